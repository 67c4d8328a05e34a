namespace FeatureHistory.Topology.Geometry;

/// <summary>
/// A half-plane that hangs on an edge: the part of a plane to the left of the edge, run forwards or backwards.
/// </summary>
internal readonly record struct Fin(Plane Plane, bool Forward);

/// <summary>
/// The order of fins around the edge from a lesser point to a greater: counter-clockwise, seen from the greater.
/// </summary>
internal readonly struct RadialOrder
{
    private readonly int u,
        v;

    public RadialOrder(Point start, Point end)
    {
        var axis =
            Point.Compare(start, end, 0) != 0 ? 0
            : Point.Compare(start, end, 1) != 0 ? 1
            : 2;
        u = (axis + 1) % 3;
        v = (axis + 2) % 3;
    }

    /// <summary>
    /// Whether, turning from <paramref name="from"/>, one meets <paramref name="fin"/> before <paramref name="to"/>.
    /// </summary>
    public bool IsBetween(Fin from, Fin fin, Fin to) => Turn(from, fin) + Turn(fin, to) + Turn(to, from) > 0;

    // A fin's normal is the fin turned by a right angle. The cross product of two normals lies along the edge, so one
    // of its components has the sign of the turn.
    private int Turn(Fin from, Fin to)
    {
        var p = from.Plane;
        var q = to.Plane;
        if (p.Equals(q))
            return 0;
        var left = p.Slope(u) * q.Slope(v);
        var right = p.Slope(v) * q.Slope(u);

        // Three roundoffs in each product, and one in the difference.
        var error = Rounding.Slack * (Math.Abs(left) + Math.Abs(right)) + Rounding.Underflow;
        var sign =
            Math.Abs(left - right) > error
                ? Math.Sign(left - right)
                : (p.Normal[u] * q.Normal[v] - p.Normal[v] * q.Normal[u]).Sign;
        return from.Forward == to.Forward ? sign : -sign;
    }
}
