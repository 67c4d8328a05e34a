using FeatureHistory.Features.Derivation;
using FeatureHistory.Topology.Shelling;
using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Yan's shell. Its primitive is his offset solid O′: inward that is cut from the material, and outward the material
/// from it.
/// </summary>
internal sealed class ShellKind() : DerivedKind("shell", Thickness, Direction, Open, Overrides, Corners, Segments)
{
    public override int Method => 2;

    public override bool ReadsMaterial => true;

    public override bool SetsOwnOp => true;

    public static Field Overrides { get; } =
        new(
            "overrides",
            Form.Table("an object such as {\"base/bottom\": 5}", Form.Face, Form.NotNegative),
            new Value.Map([])
        );

    private static Field Direction { get; } =
        new("direction", Form.Choice("inward", "outward"), new Value.Text("inward"));

    private static Field Open { get; } = new("open", Form.List("a list of faces", 0, Form.Face), Value.Of([]));

    public static IEnumerable<(string Face, Rational Distance)> OverridesOf(Definition feature) =>
        ((Value.Map)feature[Overrides]).Entries.Select(entry => (entry.Name, entry.Value.AsNumber));

    /// <summary>
    /// The material with each face moved by the least distance that names it, or else by the usual one.
    /// </summary>
    public static Plan Moved(
        Definition feature,
        Surroundings around,
        Rational usual,
        IEnumerable<(string Face, Rational Distance)> named,
        bool inwards,
        BooleanOp op
    )
    {
        var solid = around.ReadMaterial(usual, named);
        var isRound = feature[Corners].AsText == "round";
        var request = new OffsetRequest(face => solid.Tags[face].Distance, face => solid.Tags[face].Surface, inwards)
        {
            MovesFacets = feature.Deviation is null,
            RoundEdges = isRound ? Faceting.OfSection(feature, Segments, solid.Tags.Max(face => face.Distance)) : null,
        };
        Faceting.RequireFew([request.RoundEdges ?? 0]);

        // The facets of one curved face share a tag, which is written once.
        var tags = new OrderedDictionary<FaceOffset, int>();
        var places = string.Join(' ', solid.Tags.Select(tag => tags.GetOrAdd(tag, () => tags.Count)));
        return new Plan(
            [solid.Shape.Fingerprint, inwards, op, request.MovesFacets, request.RoundEdges, places, .. tags.Keys],
            () =>
            {
                var moved = (request with { Memory = around.RenewPartialResults().Offsets }).ApplyTo(solid.Shape);
                return Derived.Of(
                    moved?.Shape,
                    face => solid.Tags[moved!.Tags[face].Face].Name,
                    face => moved!.Tags[face].Surface,
                    op
                );
            }
        );
    }

    public override Plan Read(Definition feature, Surroundings around)
    {
        var inwards = feature[Direction].AsText == "inward";
        var pierced = feature[Open].AsList.Select(face => (face.AsText, default(Rational)));
        return Moved(
            feature,
            around,
            feature[Thickness].AsNumber,
            pierced.Concat(OverridesOf(feature)),
            inwards,
            inwards ? BooleanOp.Cut : BooleanOp.Xor
        );
    }
}
