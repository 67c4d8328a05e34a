namespace FeatureHistory.Topology.Shapes;

/// <summary>The exact convex hull, by wrapping a plane around each edge in turn. Coplanar points make one face.</summary>
public static class Hull
{
    /// <summary>Its faces are numbered in an order that depends on the points alone.</summary>
    public static Shape Around(params IEnumerable<Point> points) =>
        Of(points) ?? throw new ShapeException("its points lie in one plane, so their hull has no volume");

    /// <summary>Null if the points lie in one plane.</summary>
    internal static Shape? Of(IEnumerable<Point> given)
    {
        Point[] points = [.. given.Distinct().Order(Comparer<Point>.Create(Point.Compare))];
        if (points.Length < 4 || Wrap(points, points[0], points[0] + new Vector(0, 0, 1)) is not { } first) return null;

        // A plane through the least point, upright, touches the hull in a face or at least in an edge.
        var (faces, done, pending) =
            (new List<Point[]>(), new HashSet<(Point, Point)>(), new Queue<(Point, Point)>([(first[0], first[1])]));
        while (pending.TryDequeue(out var edge))
        {
            if (done.Contains(edge)) continue;
            if (Wrap(points, edge.Item1, edge.Item2) is not { } face) return null;
            faces.Add(face);
            foreach (var (from, to) in face.Zip([.. face[1..], face[0]]))
            {
                done.Add((from, to));
                pending.Enqueue((to, from));
            }
        }

        var indices = faces.SelectMany(face => face).Distinct().Index().ToDictionary(corner => corner.Item, corner => corner.Index);
        return new Shape(
            [.. indices.Keys], [.. faces.Select((face, i) => new Facet(i, Array.ConvertAll(face, corner => indices[corner])))]);
    }

    // The outline, counter-clockwise from outside, of what the plane to the left of a → b touches. Null if that is everything.
    private static Point[]? Wrap(Point[] points, Point a, Point b)
    {
        var (plane, outside) = (default(Plane), 0);
        foreach (var point in points)
            if ((plane is null || plane.Side(point) == outside) && Plane.Through(a, b, point) is { } further)
                (plane, outside) = (further, further.Turn(a, b, point));
        var touched = Array.FindAll(points, point => plane?.Side(point) is null or 0);
        return touched.Length == points.Length ? null : [.. Chain(touched), .. Chain(Enumerable.Reverse(touched))];

        IEnumerable<Point> Chain(IEnumerable<Point> sorted)
        {
            var chain = new List<Point>();
            foreach (var point in sorted)
            {
                while (chain.Count > 1 && plane!.Turn(chain[^2], chain[^1], point) != outside) chain.RemoveAt(chain.Count - 1);
                chain.Add(point);
            }

            return chain.SkipLast(1);
        }
    }
}
