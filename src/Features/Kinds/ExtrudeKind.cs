using static FeatureHistory.Features.Kinds.CommonFields;

namespace FeatureHistory.Features.Kinds;

internal sealed class ExtrudeKind() : ShapeKind("extrude", Profile.Field, Height, Taper, Twist, Slices, Segments)
{
    public static Field Taper { get; } = new("taper", Form.Number, Value.Of(0));

    private static Field Twist { get; } = new("twist", Form.Number, Value.Of(0));

    private static Field Slices { get; } = new("slices", Form.Whole(1, 1_000), Value.Of(16));

    public override Shape Build(Definition feature) => Lofts.Extrusion(
        Profile.Of(feature).Loops, feature[Height].AsNumber, feature[Taper].AsNumber, feature[Twist].AsNumber, feature[Slices].AsInteger);

    public override Func<int, string> FaceNames(Definition feature) => Profile.Of(feature).FaceNames("bottom", "top");
}
