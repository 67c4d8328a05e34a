using FeatureHistory.Features.Derivation;

namespace FeatureHistory.Features.Kinds;

/// <summary>Moves all faces of the material outwards or, by a negative distance, inwards.</summary>
internal sealed class OffsetKind()
    : DerivedKind("offset", Distance, ShellKind.Overrides, CommonFields.Corners, CommonFields.Segments)
{
    public override int Method => 2;

    public override bool ReadsMaterial => true;

    public override bool SetsOwnOp => true;

    private static Field Distance { get; } = new("distance", Form.Number);

    public override Plan Read(Definition feature, Surroundings around)
    {
        var distance = feature[Distance].AsNumber;
        var op = distance.Sign < 0 ? BooleanOp.Intersect : BooleanOp.Add;
        return ShellKind.Moved(
            feature,
            around,
            distance.Sign * distance,
            ShellKind.OverridesOf(feature),
            inwards: distance.Sign < 0,
            op
        );
    }
}
