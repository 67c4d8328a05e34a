namespace FeatureHistory.Features.Inspection;

/// <summary>All the pieces of the result that lie in the same faces of features.</summary>
/// <param name="Maker">The first of those features.</param>
/// <param name="Names">Of each of those faces, in the design's order.</param>
/// <param name="Attributes">Those of the first.</param>
internal sealed record NamedFace(
    Feature Maker,
    Sequence<string> Names,
    double Area,
    Value.Map Attributes,
    List<ResultFace> Pieces
)
{
    public static List<NamedFace> AllOf(Part part)
    {
        var design = part.Design;
        var names = new FaceNames(part.Design);
        var order = Comparer<int>.Create(design.Expression.Compare);
        return
        [
            .. part
                .Model.Result.FindFaces()
                .Select(face =>
                    (
                        Face: face,
                        Origins: face.Origins.Where(origin => design.Has(origin.Primitive))
                            .OrderBy(origin => origin.Primitive, order)
                            .ToList()
                    )
                )
                .Where(piece => piece.Origins.Count > 0)
                .GroupBy(piece =>
                    Sequence.Of<string>([
                        .. piece.Origins.Select(origin => $"{design[origin.Primitive].Id}/{names.Of(origin)}"),
                    ])
                )
                .Select(same =>
                    (Names: same.Key, First: same.First().Origins[0], Pieces: same.Select(piece => piece.Face).ToList())
                )
                .Select(face => new NamedFace(
                    design[face.First.Primitive],
                    face.Names,
                    face.Pieces.Sum(piece => piece.Area),
                    design.AttributesOf(design[face.First.Primitive], names.Of(face.First)),
                    face.Pieces
                ))
                .OrderBy(face => face.Maker.Key, order)
                .ThenBy(face => face.Names.ToString(), StringComparer.Ordinal),
        ];
    }

    public double DistanceTo(Point point) =>
        Pieces.SelectMany(piece => piece.Triangles).Min(triangle => triangle.DistanceTo(point));
}
