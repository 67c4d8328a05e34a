namespace FeatureHistory.Topology.Geometry;

/// <summary>Exact predicates on segments that share no known plane.</summary>
internal static class Linear
{
    /// <summary>Whether a point lies on the segment ab, its ends included.</summary>
    public static bool SegmentContains(Point a, Point b, Point point) =>
        Box.Around(a, b).Overlaps(Box.Around(point))
        && Point.Compare(a, point) * Point.Compare(point, b) >= 0
        && Direction.From(a, b).Cross(Direction.From(a, point)).IsZero;

    /// <summary>The point inside both segments at which they cross, if there is one.</summary>
    public static Point? Crossing(Point a, Point b, Point p, Point q) =>
        Plane.Through(a, b, p) is { } plane && plane.Side(q) == 0 && plane.SegmentsCross(a, b, p, q)
            ? plane.CrossingOfSegments(a, b, p, q)
            : null;
}
