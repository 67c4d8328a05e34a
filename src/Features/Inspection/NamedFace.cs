using FeatureHistory.Topology.Structure;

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
        var faces =
            from piece in part.Model.Result.FindFaces()
            let origins = piece
                .Origins.Where(origin => design.Has(origin.Primitive))
                .OrderBy(origin => origin.Primitive, order)
                .ToList()
            where origins.Count > 0
            group (Piece: piece, First: origins[0]) by NamesOf(origins) into same
            select Of(same.Key, same.First().First, [.. same.Select(found => found.Piece)]);
        return
        [
            .. faces
                .OrderBy(face => face.Maker.Key, order)
                .ThenBy(face => face.Names.ToString(), StringComparer.Ordinal),
        ];

        Sequence<string> NamesOf(List<Origin> origins) =>
            [.. origins.Select(origin => $"{design[origin.Primitive].Id}/{names.Of(origin)}")];

        NamedFace Of(Sequence<string> all, Origin first, List<ResultFace> pieces)
        {
            var maker = design[first.Primitive];
            return new NamedFace(
                maker,
                all,
                pieces.Sum(piece => piece.Area),
                design.AttributesOf(maker, names.Of(first)),
                pieces
            );
        }
    }

    public double DistanceTo(Point point) =>
        Pieces.SelectMany(piece => piece.Triangles).Min(triangle => triangle.DistanceTo(point));
}
