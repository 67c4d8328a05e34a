namespace FeatureHistory.Topology.Geometry;

/// <summary>Exact predicates on points of one plane, seen from its front.</summary>
internal static class Planar
{
    /// <summary>
    /// 1 if <paramref name="c"/> is to the left of the line from a to b, −1 if to the right, 0 if on it.
    /// </summary>
    public static int Turn(this Plane plane, Point a, Point b, Point c)
    {
        var (u, v) = (plane.U, plane.V);
        var (au, av) = (a[u], a[v]);
        var (bu, bv) = (b[u], b[v]);
        var (cu, cv) = (c[u], c[v]);
        var d1 = bu - au;
        var d2 = cv - av;
        var d3 = bv - av;
        var d4 = cu - au;
        var m1 = Math.Abs(bu) + Math.Abs(au);
        var m2 = Math.Abs(cv) + Math.Abs(av);
        var m3 = Math.Abs(bv) + Math.Abs(av);
        var m4 = Math.Abs(cu) + Math.Abs(au);

        // A difference dᵢ is off by two roundoffs of mᵢ ≥ |dᵢ|; a product and the final difference add one each.
        var firstOrder = m1 * Math.Abs(d2) + m2 * Math.Abs(d1) + m3 * Math.Abs(d4) + m4 * Math.Abs(d3);
        var error = Rounding.Slack * (firstOrder + Rounding.Slack * (m1 * m2 + m3 * m4)) + Rounding.Underflow;
        var value = d1 * d2 - d3 * d4;
        if (Math.Abs(value) > error)
            return value > 0 ? 1 : -1;
        if (ReferenceEquals(a, b) || ReferenceEquals(a, c) || ReferenceEquals(b, c))
            return 0;
        return Determinant(plane, a, b, c).Sign;
    }

    /// <summary>
    /// Whether the direction from <paramref name="at"/> to <paramref name="target"/> lies strictly inside the corner to
    /// the left of the path previous → at → next. A path that turns back on itself has a full turn to its left.
    /// </summary>
    public static bool CornerContains(this Plane plane, Point previous, Point at, Point next, Point target)
    {
        if (ReferenceEquals(target, next) || ReferenceEquals(target, previous))
            return false;
        var afterNext = plane.Turn(at, next, target) > 0;
        var beforePrevious = plane.Turn(at, target, previous) > 0;
        if (afterNext && beforePrevious)
            return true;
        if (afterNext || beforePrevious)
            return plane.Turn(at, next, previous) <= 0;
        return ReferenceEquals(previous, next) && Point.Compare(at, target) != Point.Compare(at, next);
    }

    /// <summary>Whether the segments ab and pq cross at a point inside both.</summary>
    public static bool SegmentsCross(this Plane plane, Point a, Point b, Point p, Point q) =>
        plane.Turn(a, b, p) * plane.Turn(a, b, q) < 0 && plane.Turn(p, q, a) * plane.Turn(p, q, b) < 0;

    public static Point CrossingOfSegments(this Plane plane, Point a, Point b, Point p, Point q) =>
        Point.Between(a, Determinant(plane, p, q, a), b, Determinant(plane, p, q, b));

    /// <summary>Whether a point lies on the segment ab, its ends included.</summary>
    public static bool SegmentContains(this Plane plane, Point a, Point b, Point point) =>
        Box.Around(a, b).Overlaps(Box.Around(point))
        && plane.Turn(a, b, point) == 0
        && Point.Compare(a, point) * Point.Compare(point, b) >= 0;

    /// <summary>
    /// Whether a closed walk around a face is its outline rather than a ring in it. The walk may visit a point twice.
    /// </summary>
    public static bool RunsCounterClockwise(this Plane plane, ReadOnlySpan<Point> loop)
    {
        if (loop.Length < 3)
            return false;

        // Nothing lies beyond the least point, so only a ring has a corner there that is not convex.
        var least = loop[IndexOfLeast(loop)];
        for (var i = 0; i < loop.Length; i++)
        {
            if (!ReferenceEquals(loop[i], least))
                continue;
            var previous = loop[(i + loop.Length - 1) % loop.Length];
            var next = loop[(i + 1) % loop.Length];
            if (plane.Turn(previous, least, next) <= 0)
                return false;
        }
        return true;
    }

    public static int IndexOfLeast(ReadOnlySpan<Point> points)
    {
        var least = 0;
        for (var i = 1; i < points.Length; i++)
            if (Point.Compare(points[i], points[least]) < 0)
                least = i;
        return least;
    }

    public static Containment Locate(this Plane plane, ReadOnlySpan<Point> loop, Point point)
    {
        var test = new ContainmentTest(plane, point);
        for (var i = 0; i < loop.Length; i++)
            test.Add(i == 0 ? loop[^1] : loop[i - 1], loop[i]);
        return test.Result;
    }

    // The turn times a.W · b.W · c.W: linear in each point's homogeneous coordinates.
    private static BigInteger Determinant(Plane plane, Point a, Point b, Point c)
    {
        var au = a.Numerator(plane.U);
        var av = a.Numerator(plane.V);
        var bu = b.Numerator(plane.U);
        var bv = b.Numerator(plane.V);
        return (av * b.W - bv * a.W) * c.Numerator(plane.U)
            + (bu * a.W - au * b.W) * c.Numerator(plane.V)
            + (au * bv - av * bu) * c.W;
    }
}
