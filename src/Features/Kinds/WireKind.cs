namespace FeatureHistory.Features.Kinds;

internal sealed class WireKind() : ShapeKind("wire", Points)
{
    private static Field Points { get; } = new("points", Form.Polyline);

    public override Shape Build(Definition feature) => Thin.Wire(feature[Points].AsPoints());
}
