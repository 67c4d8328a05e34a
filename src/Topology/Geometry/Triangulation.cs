using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Topology.Geometry;

/// <summary>
/// Cuts a face into triangles by one exact sweep over its points. Every point becomes a corner, and no triangle is
/// flat. Loops may touch themselves, run along an edge and back, or be a single point.
/// </summary>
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
            for (var i = 0; i < loop.Length && loop.Length > 1; i++)
            {
                var forward = Point.Compare(loop[i], loop[(i + 1) % loop.Length]) < 0;
                var (start, end) = forward
                    ? (loop[i], loop[(i + 1) % loop.Length])
                    : (loop[(i + 1) % loop.Length], loop[i]);
                var edge = leaving[start].Find(other => other.End == end);
                if (edge is null)
                    leaving[start].Add(edge = new Active(start, end));
                if (forward)
                    edge.Gap = new Gap([start], [start]);
            }
        }

        var sweep = new Triangulation(plane);
        foreach (var (point, edges) in leaving.OrderBy(pair => pair.Key, Comparer<Point>.Create(Point.Compare)))
            sweep.Pass(point, edges);
        return sweep.triangles;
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
        for (
            var chain = gap.Right;
            chain.Count > 1 && plane.Turn(chain[^2], point, chain[^1]) > 0;
            chain.RemoveAt(chain.Count - 1)
        )
            triangles.Add(new Triangle(chain[^2], point, chain[^1]));
        for (
            var chain = gap.Left;
            chain.Count > 1 && plane.Turn(chain[^1], point, chain[^2]) > 0;
            chain.RemoveAt(chain.Count - 1)
        )
            triangles.Add(new Triangle(chain[^1], point, chain[^2]));
        gap.Right.Add(point);
        gap.Left.Add(point);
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
