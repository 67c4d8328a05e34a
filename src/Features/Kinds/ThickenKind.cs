using FeatureHistory.Features.Derivation;
using FeatureHistory.Topology.Shelling;
using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>A solid of even thickness on a sheet.</summary>
internal sealed class ThickenKind() : DerivedKind("thicken", Sheet, Thickness, Direction)
{
    private static Field Sheet { get; } = new("of", Form.Feature);

    private static Field Direction { get; } =
        new("direction", Form.Choice("front", "back", "both"), new Value.Text("front"));

    public override bool IsPlaced => false;

    public override Plan Read(Definition feature, Surroundings around)
    {
        var sheet = around.Source(feature[Sheet].AsText);
        var thickness = feature[Thickness].AsNumber;
        var front = feature[Direction].AsText switch
        {
            "front" => thickness,
            "back" => 0,
            _ => thickness / 2,
        };
        return new Plan([sheet.Fingerprint, thickness, front], () =>
            Derived.Of(Offsets.Thickened(sheet.Shape, front, thickness - front), sheet.NameOf)
        );
    }
}
