using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

internal sealed class CylinderKind() : ShapeKind("cylinder", Radius, Height, Segments)
{
    public override Shape Build(Definition feature) =>
        Solids.Frustum(
            feature[Radius].AsNumber,
            feature[Radius].AsNumber,
            feature[Height].AsNumber,
            SegmentsOf(feature)
        );

    public override Func<int, string> FaceNames(Definition feature) => EndOrSide;

    public override IEnumerable<int> Divisions(Definition feature) => [SegmentsOf(feature)];

    public override Func<int, TrueSurface> Surfaces(Definition feature) =>
        FlatEndsAnd(TrueSurface.Cylinder(feature[Radius].AsNumber), SegmentsOf(feature));

    private static int SegmentsOf(Definition feature) => Faceting.AboutAxis(feature, feature[Radius].AsNumber);
}
