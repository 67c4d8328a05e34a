namespace FeatureHistory.Topology.Spatial;

/// <summary>
/// Finds exactly the farthest of some points in a direction. Doubles only rule out those that are certainly nearer.
/// </summary>
/// <remarks>
/// The points are in a tree of boxes. The search takes the box that reaches farther first, and skips any that falls
/// short.
/// </remarks>
internal sealed class Extremes
{
    private const int FewPoints = 16;

    private readonly Point[] points;
    private readonly Node root;
    private readonly double margin;

    /// <param name="given">At least one.</param>
    public Extremes(IEnumerable<Point> given)
    {
        points = [.. given];
        root = Build(0, points.Length);

        // A height has five roundoffs, each of the sum of its terms at most, and a comparison has two heights.
        var size = Enumerable.Range(0, 3).Sum(axis => Math.Max(root.High[axis], -root.Low[axis]));
        margin = 2 * Rounding.Slack * size + Rounding.Underflow;
    }

    /// <param name="way">1 for the farthest along the plane's normal, −1 for the farthest against it.</param>
    public Point Farthest(Plane plane, int way) =>
        NearlyFarthest(plane, way)
            .Aggregate((best, point) => plane.Normal.Dot(Direction.From(best, point)).Sign == way ? point : best);

    /// <summary>A point on one side of a plane that is all but the farthest there; null if that side has none.</summary>
    public Point? Beyond(Plane plane, int side) => NearlyFarthest(plane, side).Find(point => plane.Side(point) == side);

    // Those that doubles cannot tell from the farthest, which is among them.
    private List<Point> NearlyFarthest(Plane plane, int way)
    {
        var x = way * plane.Slope(0);
        var y = way * plane.Slope(1);
        var z = way * plane.Slope(2);
        var near = new List<Point>();
        var top = double.NegativeInfinity;
        Search(root);
        near.RemoveAll(point => Height(point) < top - margin);
        return near;

        double Height(Point point) => x * point[0] + y * point[1] + z * point[2];

        double Reach(Node node) =>
            x * (x > 0 ? node.High : node.Low)[0]
            + y * (y > 0 ? node.High : node.Low)[1]
            + z * (z > 0 ? node.High : node.Low)[2];

        void Search(Node node)
        {
            if (Reach(node) < top - margin)
                return;
            if (node.Halves is var (one, other))
            {
                if (Reach(one) < Reach(other))
                    (one, other) = (other, one);
                Search(one);
                Search(other);
                return;
            }

            foreach (var point in points.AsSpan(node.Start..node.End))
            {
                if (Height(point) < top - margin)
                    continue;
                top = Math.Max(top, Height(point));
                near.Add(point);
            }
        }
    }

    private Node Build(int start, int end)
    {
        double[] low = [double.MaxValue, double.MaxValue, double.MaxValue],
            high = [double.MinValue, double.MinValue, double.MinValue];
        foreach (var point in points.AsSpan(start..end))
        {
            for (var axis = 0; axis < 3; axis++)
            {
                low[axis] = Math.Min(low[axis], point[axis]);
                high[axis] = Math.Max(high[axis], point[axis]);
            }
        }

        if (end - start <= FewPoints)
            return new Node(start, end, low, high, null);
        var widest = Enumerable.Range(0, 3).MaxBy(axis => high[axis] - low[axis]);
        points.AsSpan(start..end).Sort((a, b) => a[widest].CompareTo(b[widest]));
        var middle = (start + end) / 2;
        return new Node(start, end, low, high, (Build(start, middle), Build(middle, end)));
    }

    private sealed record Node(int Start, int End, double[] Low, double[] High, (Node, Node)? Halves);
}
