using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.SealedGroups;
using static FeatureHistory.Features.Definitions.GroupFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Features that are folded by themselves, then combined by the group's op. Its placement applies to all of them. A
/// sealed group is evaluated in a model of its own, and only its material enters the design's, as one derived
/// primitive.
/// </summary>
internal sealed class GroupKind() : DerivedKind("group", Sealed, Combine)
{
    public override bool HasMembers => true;

    public override bool Derives(Definition feature) =>
        feature[Sealed] != Sealed.Default || feature[Combine] != Combine.Default;

    public override Plan Read(Definition feature, Surroundings around)
    {
        var members = around.Members();
        var way = feature[Combine].AsText;
        if (way == "minkowski" && members.Find(member => member.Definition.Op != BooleanOp.Add) is { } odd)
            throw new FeatureFailure(
                $"its member '{odd.Definition.Id}' has an op, and those of a Minkowski sum take none"
            );
        var described = Sealing.Describe(members);
        return new Plan([way, Outcome.Write(around.Map), described], () =>
        {
            var partials = around.RenewPartialResults();
            var made = partials.Step([way, described], () => Make(way, members, partials));
            if (partials.Fresh == 0)
                partials.KeepEarlier();
            return made.Solid.Mapped(around.Map);
        });
    }

    // In the group's own frame, so that a new placement needs no new fold.
    private static Derived Make(string way, List<FeatureTree> members, PartialResults partials) =>
        way switch
        {
            "hull" => Derived.Of(HullOf(members), _ => "side"),
            "minkowski" => Derived.Of(SumOf(members), _ => "side"),
            _ => Sealing.Fold(members, partials),
        };

    private static Shape? HullOf(List<FeatureTree> members) =>
        Sealing.Corners(members) is { Count: > 0 } corners ? Hull.Around(corners) : null;

    private static Shape? SumOf(List<FeatureTree> members)
    {
        var solids = members.Select(member => Sealing.Solid(member)).OfType<Shape>();
        return solids.Aggregate(default(Shape), (sum, solid) => sum is null ? solid : Minkowski.Sum(sum, solid));
    }
}
