using FeatureHistory.Features.Derivation;
using FeatureHistory.Topology.Blending;

namespace FeatureHistory.Features.Kinds;

/// <summary>A kind that cuts from convex edges of the material, and adds to concave ones.</summary>
internal abstract class BlendKind(string name, params Field[] fields)
    : DerivedKind(name, [Edges, .. fields, Chain, CommonFields.Corners, Near])
{
    public override int Method => 2;

    public override bool ReadsMaterial => true;

    public override bool SetsOwnOp => true;

    private static Field Edges { get; } =
        new("edges", Form.List("a list of 1 edge or more", 1, Form.Tuple("an edge, as its two faces", 2, Form.Face)));

    private static Field Chain { get; } = new("chain", Form.Flag, new Value.Flag(false));

    private static Field Near { get; } =
        new("near", Form.List("a list of points [x, y, z]", 0, Form.Vector), Value.Of([]));

    public static string NameOf(BlendFace face) => face.IsEnd ? "end" : $"edge{face.Pair}";

    public static int CountPairs(Definition feature) => feature[Edges].AsList.Count;

    public BlendRequest RequestOf(Definition feature, Surroundings around)
    {
        var edges = feature[Edges]
            .AsList.Select(edge => (around.Face(edge.AsList[0].AsText), around.Face(edge.AsList[1].AsText)));
        return Sized(feature, [.. edges]) with
        {
            FollowsChains = feature[Chain].AsFlag,
            HasRoundCorners = feature[CommonFields.Corners].AsText == "round",
            Near = Array.ConvertAll(feature[Near].AsPoints(), around.Map.Apply),
            Identify = around.Identify,
        };
    }

    public override Plan Read(Definition feature, Surroundings around)
    {
        try
        {
            var (change, op, warnings, reach) = RequestOf(feature, around).ApplyTo(around.Material);
            var faces = change?.Tags ?? [];
            var made = Derived.Of(change?.Shape, face => NameOf(faces[face]), face => faces[face].Surface, op);
            return Plan.Of(
                made with
                {
                    Reach = [.. reach.Select(Outcome.Write)],
                    Warnings = [.. warnings.Select(Describe)],
                }
            );
        }
        catch (BlendException fault)
        {
            throw new FeatureFailure($"{EdgeOf(fault.Pair)} {fault.Message}");
        }

        string EdgeOf(int pair)
        {
            var faces = feature[Edges].AsList[pair].AsList;
            return $"the edge between '{faces[0].AsText}' and '{faces[1].AsText}'";
        }

        string Describe(BlendWarning warning) =>
            $"the {Name} of {EdgeOf(warning.Pair)} {warning.Message}"
            + (warning.Face is { } face ? $" '{around.NameOf(face)}'" : "")
            + (warning.OtherPair is { } other ? $" {EdgeOf(other)}" : "");
    }

    protected abstract BlendRequest Sized(Definition feature, List<(FaceSet, FaceSet)> edges);
}

internal sealed class ChamferKind() : BlendKind("chamfer", Distance, Angle)
{
    private static Field Distance { get; } = new("distance", Form.Positive.OrTwo());

    private static Field Angle { get; } = new("angle", Form.Positive, Value.Null);

    protected override BlendRequest Sized(Definition feature, List<(FaceSet, FaceSet)> edges)
    {
        var distances = feature[Distance] is Value.List two ? two.Items : [feature[Distance]];
        var angle = feature.Optional(Angle)?.AsNumber;
        if (angle is not null && distances.Count > 1)
            throw new FeatureFailure("it takes two distances, or one and an angle, but not both");
        if (angle >= 180)
            throw new FeatureFailure("its angle must be less than 180");
        return new BlendRequest(edges, distances[0].AsNumber)
        {
            IsChamfer = true,
            SecondDistance = distances.ElementAtOrDefault(1)?.AsNumber,
            Angle = angle,
        };
    }
}

internal sealed class FilletKind() : BlendKind("fillet", CommonFields.Radius, Facets)
{
    private static Field Facets { get; } = new("facets", Form.Whole(1, 100), Value.Of(4));

    protected override BlendRequest Sized(Definition feature, List<(FaceSet, FaceSet)> edges)
    {
        var radius = feature[CommonFields.Radius].AsNumber;
        var count = Faceting.OfSection(feature, Facets, radius);
        Faceting.RequireFew([count]);
        var isOfCircle = feature.Deviation is not null && feature.Optional(Facets) is null;
        return new BlendRequest(edges, radius) { Facets = degrees => isOfCircle ? ShareOf(count, degrees) : count };
    }

    private static int ShareOf(int ofCircle, Rational degrees) =>
        Math.Max(2, -(int)(-degrees * ofCircle / 360).Floor());
}
