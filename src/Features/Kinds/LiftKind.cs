namespace FeatureHistory.Features.Kinds;

/// <summary>Masuda's lift: polygons become solids, wires sheets, and points wires.</summary>
internal sealed class LiftKind() : ShapeKind("lift", Polygons, Wires, Points, By)
{
    private static Field Polygons { get; } =
        new("polygons", Form.List("a list of polygons", 0, Form.Polygon), Value.Of([]));

    private static Field Wires { get; } =
        new("wires", Form.List("a list of polylines", 0, Form.Polyline), Value.Of([]));

    private static Field Points { get; } = new("points", Form.List("a list of points", 0, Form.Vector), Value.Of([]));

    private static Field By { get; } = new("by", Form.Vector);

    public override Shape Build(Definition feature) =>
        Sweep.Lift(
            [.. feature[Polygons].AsList.Select(polygon => polygon.AsPoints())],
            [.. feature[Wires].AsList.Select(wire => wire.AsPoints())],
            feature[Points].AsPoints(),
            feature[By].AsVector()
        );
}
