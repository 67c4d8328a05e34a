using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>A cone or a frustum. Either end may be a point.</summary>
internal sealed class ConeKind() : ShapeKind("cone", BottomRadius, TopRadius, Height, Segments)
{
    public static Field BottomRadius { get; } = Radius with { Form = Form.NotNegative };

    public static Field TopRadius { get; } = new("topRadius", Form.NotNegative, Value.Of(0));

    public override Shape Build(Definition feature) =>
        Solids.Frustum(
            feature[BottomRadius].AsNumber,
            feature[TopRadius].AsNumber,
            feature[Height].AsNumber,
            SegmentsOf(feature)
        );

    public override Func<int, string> FaceNames(Definition feature) => EndOrSide;

    public override IEnumerable<int> Divisions(Definition feature) => [SegmentsOf(feature)];

    public override Func<int, TrueSurface> Surfaces(Definition feature)
    {
        var bottom = feature[BottomRadius].AsNumber;
        var slope = (feature[TopRadius].AsNumber - bottom) / feature[Height].AsNumber;
        return FlatEndsAnd(TrueSurface.Cone(bottom, slope), SegmentsOf(feature));
    }

    private static int SegmentsOf(Definition feature) =>
        Faceting.AboutAxis(feature, new[] { BottomRadius, TopRadius }.Max(end => feature[end].AsNumber));
}
