using FeatureHistory.Features.Derivation;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Inspection;

/// <summary>All the pieces of the result that lie in the same faces of features.</summary>
/// <param name="Maker">The first of those features.</param>
/// <param name="Names">Of each of those faces, in the design's order.</param>
/// <param name="Attributes">Those of the first.</param>
/// <param name="Surfaces">Those that its pieces lie in, the largest first. The wall of a slot has several.</param>
internal sealed record NamedFace(
    Feature Maker,
    Sequence<string> Names,
    double Area,
    Value.Map Attributes,
    List<ResultFace> Pieces,
    List<(TrueSurface Surface, double Area)> Surfaces
)
{
    public static List<NamedFace> AllOf(Part part)
    {
        var design = part.Design;
        var names = new FaceNames(part.Design);
        var surfaces = new Evaluation(part).Surfaces;
        var order = Comparer<int>.Create(design.Expression.Compare);
        var faces =
            from piece in part.Model.Result.FindFaces()
            let origins = piece
                .Origins.Where(origin => design.Has(origin.Primitive))
                .OrderBy(origin => origin.Primitive, order)
                .ToList()
            where origins.Count > 0
            group (Piece: piece, First: origins[0]) by NamesOf(origins) into same
            select Of(same.Key, [.. same]);
        return
        [
            .. faces
                .OrderBy(face => face.Maker.Key, order)
                .ThenBy(face => face.Names.ToString(), StringComparer.Ordinal),
        ];

        Sequence<string> NamesOf(List<Origin> origins) =>
            [.. origins.Select(origin => $"{design[origin.Primitive].Id}/{names.Of(origin)}")];

        NamedFace Of(Sequence<string> all, List<(ResultFace Piece, Origin First)> found)
        {
            var first = found[0].First;
            var pieces = found.ConvertAll(one => one.Piece);
            var areas = found
                .GroupBy(
                    one => surfaces.Of(one.First),
                    (surface, same) => (surface, area: same.Sum(one => one.Piece.Area))
                )
                .OrderByDescending(one => Math.Round(one.area, 6))
                .ThenBy(one => one.surface, FaceTag.SurfaceOrder);
            var maker = design[first.Primitive];
            return new NamedFace(
                maker,
                all,
                pieces.Sum(piece => piece.Area),
                design.AttributesOf(maker, names.Of(first)),
                pieces,
                [.. areas]
            );
        }
    }

    public double DistanceTo(Point point) =>
        Pieces.SelectMany(piece => piece.Triangles).Min(triangle => triangle.DistanceTo(point));
}
