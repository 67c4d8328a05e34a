using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>The cut of a round tool that goes from the origin along x, downwards from z = 0.</summary>
internal sealed class SlotKind() : ReachingKind("slot", Travel, Width, Depth, Segments)
{
    private static Field Travel { get; } = new("length", Form.Positive);

    private static Field Width { get; } = new("width", Form.Positive);

    public override Func<int, string> FaceNames(Definition feature) =>
        number => EndOrSide(number < 2 ? 1 - number : number);

    public override IEnumerable<int> Divisions(Definition feature) => Outline(feature).Divisions;

    protected override Shape Rising(Definition feature) => Solids.Prism(Outline(feature).Loops, LengthOf(feature));

    protected override Func<int, TrueSurface> RisingSurfaces(Definition feature) => Outline(feature).Lifted(0);

    private static Profile Outline(Definition feature)
    {
        var x = feature[Travel].AsNumber;
        var y = feature[Width].AsNumber / 2;
        var outline = Value.Of([
            Value.Vector(0, -y),
            Value.Vector(x, -y, 180),
            Value.Vector(x, y),
            Value.Vector(0, y, 180),
        ]);
        return new Profile(Value.Of([outline]), radius => Faceting.AboutAxis(feature, radius));
    }
}
