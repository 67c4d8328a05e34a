namespace FeatureHistory.Features.Kinds;

internal sealed class PointKind() : ShapeKind("point")
{
    public override Shape Build(Definition feature) => Thin.Vertex(Point.At(0, 0, 0));
}
