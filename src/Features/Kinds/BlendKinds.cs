using FeatureHistory.Features.Derivation;
using FeatureHistory.Topology.Blending;

namespace FeatureHistory.Features.Kinds;

/// <summary>A kind that cuts from convex edges of the material, or adds to concave ones.</summary>
internal abstract class BlendKind(string name, params Field[] fields) : DerivedKind(name, [Edges, .. fields])
{
    public override bool ReadsMaterial => true;

    public override bool SetsOwnOp => true;

    private static Field Edges { get; } =
        new("edges", Form.List("a list of 1 edge or more", 1, Form.Tuple("an edge, as its two faces", 2, Form.Face)));

    public override Plan Read(Definition feature, Surroundings around)
    {
        var edges = feature[Edges]
            .AsList.Select(edge => (One: edge.AsList[0].AsText, Other: edge.AsList[1].AsText))
            .ToList();
        try
        {
            var blend = Make(
                feature,
                around.Material,
                edges.ConvertAll(edge => (around.Face(edge.One), around.Face(edge.Other)))
            );
            var op = blend.Cuts ? BooleanOp.Cut : BooleanOp.Add;
            return Plan.Of(Derived.Of(blend.Shape, face => face % 2 == 0 ? $"edge{face / 2}" : "end", op));
        }
        catch (BlendException fault)
        {
            throw new FeatureFailure(
                $"the edge between '{edges[fault.Pair].One}' and '{edges[fault.Pair].Other}' {fault.Message}"
            );
        }
    }

    protected abstract Blend Make(Definition feature, Material material, List<(FaceSet, FaceSet)> edges);
}

internal sealed class ChamferKind() : BlendKind("chamfer", Distance)
{
    private static Field Distance { get; } = new("distance", Form.Positive);

    protected override Blend Make(Definition feature, Material material, List<(FaceSet, FaceSet)> edges) =>
        Blend.Chamfer(material, edges, feature[Distance].AsNumber);
}

internal sealed class FilletKind() : BlendKind("fillet", CommonFields.Radius, Facets)
{
    private static Field Facets { get; } = new("facets", Form.Whole(1, 100), Value.Of(4));

    protected override Blend Make(Definition feature, Material material, List<(FaceSet, FaceSet)> edges) =>
        Blend.Fillet(material, edges, feature[CommonFields.Radius].AsNumber, feature[Facets].AsInteger);
}
