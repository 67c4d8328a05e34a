namespace FeatureHistory.Topology.Geometry;

internal enum Containment
{
    Outside,
    Inside,
    OnBoundary,
}

/// <summary>
/// Locates a point among a face's edges, given in any order, by counting those that a ray along U crosses.
/// </summary>
internal struct ContainmentTest(Plane plane, Point point)
{
    private bool inside;
    private bool onBoundary;

    public readonly Containment Result =>
        onBoundary ? Containment.OnBoundary
        : inside ? Containment.Inside
        : Containment.Outside;

    /// <summary>
    /// Returns whether the ray crosses this edge. The ray passes just above any vertex that it would hit.
    /// </summary>
    public bool Add(Point a, Point b)
    {
        if (a[plane.U] < point[plane.U] && b[plane.U] < point[plane.U])
            return false;
        var heightA = Point.Compare(a, point, plane.V);
        var heightB = Point.Compare(b, point, plane.V);
        if (heightA * heightB > 0)
            return false;
        if (heightA == 0 && heightB == 0)
        {
            onBoundary |= Point.Compare(a, point, plane.U) * Point.Compare(b, point, plane.U) <= 0;
            return false;
        }

        var turn = plane.Turn(a, b, point);
        onBoundary |= turn == 0;
        var startsAbove = heightA > 0;
        var endsAbove = heightB > 0;
        var passesAhead = endsAbove ? turn > 0 : turn < 0;
        var crosses = startsAbove != endsAbove && passesAhead;
        inside ^= crosses;
        return crosses;
    }
}
