using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>The cut of a round tool that goes from the origin along x, downwards from z = 0.</summary>
internal sealed class SlotKind() : ShapeKind("slot", Length, Width, Depth, Segments)
{
    public override BooleanOp DefaultOp => BooleanOp.Cut;

    private static Field Length { get; } = new("length", Form.Positive);

    private static Field Width { get; } = new("width", Form.Positive);

    public override Shape Build(Definition feature) => PocketKind.Sunk(Outline(feature), DepthOf(feature), 0);

    public override Func<int, string> FaceNames(Definition feature) =>
        number => EndOrSide(number < 2 ? 1 - number : number);

    public override IEnumerable<int> Divisions(Definition feature) => Outline(feature).Divisions;

    public override Func<int, TrueSurface> Surfaces(Definition feature) => PocketKind.SurfacesOf(Outline(feature), 0);

    private static Profile Outline(Definition feature)
    {
        var x = feature[Length].AsNumber;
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
