using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Topology.Geometry;

/// <summary>
/// Cuts a face into triangles by one exact sweep over its points. Every point becomes a corner, and no triangle is
/// flat. Loops may touch themselves, run along an edge and back, or be a single point.
/// </summary>
/// <remarks>
/// Between two edges that the sweep line crosses, the triangles made so far end in two chains that bend away from it.
/// Each new point takes all the triangles that it can see of the chains beside it, and becomes their end.
/// </remarks>
internal sealed class Triangulation(Plane plane)
{
    // The edges that the sweep line crosses, from right to left as seen along the sweep.
    private readonly List<Active> active = [];
    private readonly List<Triangle> triangles = [];

    /// <summary>The loops have the face to their left, and points that are equal are the same object.</summary>
    public static List<Triangle> Of(Plane plane, IEnumerable<Point[]> loops)
    {
        var leaving = new Dictionary<Point, List<Active>>();
        foreach (var loop in loops)
        {
            foreach (var point in loop)
                leaving.TryAdd(point, []);
            if (loop.Length == 1)
                continue;
            for (var i = 0; i < loop.Length; i++)
                AddEdge(leaving, loop[i], loop[(i + 1) % loop.Length]);
        }

        var sweep = new Triangulation(plane);
        foreach (var (point, edges) in leaving.OrderBy(pair => pair.Key, Point.ByPlace))
            sweep.Pass(point, edges);
        return sweep.triangles;
    }

    // An edge that a loop runs along and back is entered once.
    private static void AddEdge(Dictionary<Point, List<Active>> leaving, Point from, Point to)
    {
        var forward = Point.Compare(from, to) < 0;
        var (start, end) = forward ? (from, to) : (to, from);
        var edge = leaving[start].Find(other => other.End == end);
        if (edge is null)
        {
            edge = new Active(start, end);
            leaving[start].Add(edge);
        }

        if (forward)
            edge.Gap = new Gap([start], [start]);
    }

    private void Pass(Point point, List<Active> leaving)
    {
        var first = 0;
        var last = active.Count;
        while (first < last)
        {
            var middle = (first + last) / 2;
            if (plane.Turn(active[middle].Start, active[middle].End, point) > 0)
                first = middle + 1;
            else
                last = middle;
        }

        while (last < active.Count && active[last].End == point)
            last++;

        // The point touches the gap before the edges that end in it, and the gap beyond each of them.
        for (var i = Math.Max(first - 1, 0); i < last; i++)
            if (active[i].Gap is { } gap)
                Advance(gap, point);
        var right = first > 0 ? active[first - 1].Gap?.Right : null;
        var left = last > 0 ? active[last - 1].Gap?.Left : null;

        leaving.Sort((a, b) => plane.Turn(point, b.End, a.End));
        if (right is not null)
            active[first - 1].Gap = new Gap(right, leaving.Count == 0 ? left! : [point]);
        if (left is not null && leaving.Count > 0)
            leaving[^1].Gap = new Gap([point], left);
        active.RemoveRange(first, last - first);
        active.InsertRange(first, leaving);
    }

    private void Advance(Gap gap, Point point)
    {
        var (right, left) = gap;
        while (right.Count > 1 && plane.Turn(right[^2], point, right[^1]) > 0)
        {
            triangles.Add(new Triangle(right[^2], point, right[^1]));
            right.RemoveAt(right.Count - 1);
        }

        while (left.Count > 1 && plane.Turn(left[^1], point, left[^2]) > 0)
        {
            triangles.Add(new Triangle(left[^1], point, left[^2]));
            left.RemoveAt(left.Count - 1);
        }

        right.Add(point);
        left.Add(point);
    }

    /// <summary>
    /// The front of the triangles between two edges: a chain from the start of each edge to the latest point between
    /// them.
    /// </summary>
    private sealed record Gap(List<Point> Right, List<Point> Left);

    private sealed class Active(Point start, Point end)
    {
        public Point Start => start;

        public Point End => end;

        /// <summary>The part of the face to its left, if the face is there.</summary>
        public Gap? Gap { get; set; }
    }
}
