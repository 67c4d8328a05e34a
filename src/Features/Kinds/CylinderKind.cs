using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

internal sealed class CylinderKind() : ShapeKind("cylinder", Radius, Height, Segments)
{
    public override Shape Build(Definition feature) =>
        Solids.Frustum(
            feature[Radius].AsNumber,
            feature[Radius].AsNumber,
            feature[Height].AsNumber,
            feature[Segments].AsInteger
        );

    public override Func<int, string> FaceNames(Definition feature) => EndOrSide;
}
