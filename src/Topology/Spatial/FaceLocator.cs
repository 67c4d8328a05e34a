namespace FeatureHistory.Topology.Spatial;

/// <summary>
/// Locates points of a face's plane in the face, at a cost that does not grow with the number of its rings.
/// </summary>
internal sealed class FaceLocator(Store store, SpatialIndex index)
{
    // Up to here, looking at every edge is cheaper than asking the index.
    private const int FewCoedges = 96;

    /// <summary>A vertex that is a ring by itself counts as inside.</summary>
    public Containment Locate(FaceId face, Point point)
    {
        if (store[face].Coedges > FewCoedges)
            return LocateByNearestEdge(face, point);
        var test = new ContainmentTest(store[face].Plane, point);
        foreach (var loop in store.LoopsOf(face))
        foreach (var coedge in store.CoedgesAlong(loop))
            test.Add(store[store[store[coedge].Edge].Start].Point, store[store[store[coedge].Edge].End].Point);
        return test.Result;
    }

    /// <summary>Some point strictly inside the face.</summary>
    public Point InteriorPoint(FaceId face)
    {
        // The corner at the least point is convex, so points close enough to it between its edges are inside.
        var outer = store.PointsOf(store[face].Outer);
        var least = Planar.IndexOfLeast(outer);
        var point = Point.Midpoint(outer[(least + 1) % outer.Length], outer[(least + outer.Length - 1) % outer.Length]);
        do point = Point.Midpoint(outer[least], point);
        while (Locate(face, point) != Containment.Inside || IsRingVertex(face, point));
        return point;
    }

    private bool IsRingVertex(FaceId face, Point point)
    {
        foreach (var loop in store.LoopsOf(face))
            if (store[loop].Vertex != default && store[store[loop].Vertex].Point.Equals(point))
                return true;
        return false;
    }

    // Follows the ray of ContainmentTest only as far as the first edge of the face that it crosses, which tells by the
    // hand that the face is on. The index is asked for a short stretch of the ray, and then for ever longer ones.
    private Containment LocateByNearestEdge(FaceId face, Point point)
    {
        var plane = store[face].Plane;
        var bounds = index.BoxOf(face);
        if (!bounds.Overlaps(Box.Around(point)))
            return Containment.Outside;
        var reach = Math.Max(bounds.Girth / store[face].Loops, float.Epsilon);
        while (true)
        {
            var ray = RayBounds(plane, point, reach);
            var test = new ContainmentTest(plane, point);
            var nearest = default(EdgeId);
            foreach (var cell in index.Near(ray))
            {
                if (cell.Kind != CellKind.Edge || !Bounds(cell.Edge, face))
                    continue;
                var (from, to) = store.PointsOf(cell.Edge);
                var isCrossed = test.Add(from, to);
                if (isCrossed && (nearest == default || IsBefore(plane, cell.Edge, nearest)))
                    nearest = cell.Edge;
            }

            if (test.Result == Containment.OnBoundary)
                return Containment.OnBoundary;
            var end = point[plane.U] + reach;
            var leavesFace = end > bounds.High[plane.U] + Math.Abs(bounds.High[plane.U]) / (1 << 20);
            if (nearest != default && (leavesFace || EndsBefore(plane, nearest, end)))
                return HasFaceToLeftGoingUp(nearest, face) ? Containment.Inside : Containment.Outside;
            if (leavesFace)
                return Containment.Outside;
            reach *= 4;
        }
    }

    // Then no edge beyond the stretch that was searched can be nearer.
    private bool EndsBefore(Plane plane, EdgeId edge, double u)
    {
        var (start, end) = store.PointsOf(edge);
        return Math.Max(start[plane.U], end[plane.U]) < u;
    }

    private bool HasFaceToLeftGoingUp(EdgeId edge, FaceId face)
    {
        var (start, end) = store.PointsOf(edge);
        var upwardsIsForward = Point.Compare(start, end, store[face].Plane.V) < 0;
        return store.CoedgeOf(edge, face, upwardsIsForward) != default;
    }

    private static Box RayBounds(Plane plane, Point point, double reach)
    {
        Span<double> low = [point[0], point[1], point[2]],
            high = [point[0], point[1], point[2]];
        high[plane.U] += reach;
        var margin = 4 * Rounding.Slack * (Math.Abs(point[plane.U]) + Math.Abs(point[plane.Axis]) + reach);
        var drift = reach * Math.Abs(plane.Slope(plane.U)) + margin;
        low[plane.Axis] -= drift;
        high[plane.Axis] += drift;
        high[plane.U] += margin;
        return new Box(low, high);
    }

    private bool Bounds(EdgeId edge, FaceId face)
    {
        foreach (var coedge in store.CoedgesAround(edge))
            if (store.FaceOf(coedge) == face)
                return true;
        return false;
    }

    private (Point Low, Point High) Ends(Plane plane, EdgeId edge)
    {
        var (start, end) = store.PointsOf(edge);
        return Point.Compare(start, end, plane.V) < 0 ? (start, end) : (end, start);
    }

    // The two edges do not cross, so at least one lies wholly to one side of the other's line.
    private bool IsBefore(Plane plane, EdgeId edge, EdgeId other)
    {
        var (a, b) = Ends(plane, edge);
        var (p, q) = Ends(plane, other);
        var turnA = plane.Turn(p, q, a);
        var turnB = plane.Turn(p, q, b);
        return turnA * turnB >= 0 ? turnA + turnB > 0 : plane.Turn(a, b, p) + plane.Turn(a, b, q) < 0;
    }
}
