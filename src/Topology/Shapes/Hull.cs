using FeatureHistory.Topology.Merging;
using FeatureHistory.Topology.Spatial;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// The exact convex hull. It grows from a tetrahedron by the farthest point beyond each triangle, so it needs no list
/// of its points, only a way to find that one. Coplanar triangles then make one face.
/// </summary>
public sealed class Hull
{
    private static readonly Direction[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    private readonly Extremes[] summands;
    private readonly Dictionary<(Point, Point), Face> toTheLeftOf = [];
    private readonly Queue<Face> pending = [];

    private Hull(Extremes[] summands) => this.summands = summands;

    /// <summary>Its faces are numbered in an order that depends on the points alone.</summary>
    public static Shape Around(params IEnumerable<Point> points) =>
        Of(points) ?? throw new ShapeException("its points lie in one plane, so their hull has no volume");

    /// <summary>Null if the points lie in one plane.</summary>
    internal static Shape? Of(IEnumerable<Point> given)
    {
        Point[] points = [.. given];
        Shape.RequireWithinLimit(points);
        return points.Length >= 4 ? OfSums(new Extremes(points)) : null;
    }

    /// <summary>Of all the sums of one point from each set.</summary>
    internal static Shape? OfSums(params Extremes[] summands) => new Hull(summands).Grow();

    /// <summary>
    /// The corners of the hull of some points of a plane, from the least, counter-clockwise as seen from one side.
    /// </summary>
    /// <param name="side">1 for its front, −1 for its back.</param>
    internal static Point[] Outline(Plane plane, int side, IEnumerable<Point> points)
    {
        Point[] sorted = [.. points.Distinct().Order(Point.ByPlace)];
        return [.. Chain(sorted), .. Chain(Enumerable.Reverse(sorted))];

        IEnumerable<Point> Chain(IEnumerable<Point> inOrder)
        {
            var chain = new List<Point>();
            foreach (var point in inOrder)
            {
                while (chain.Count > 1 && plane.Turn(chain[^2], chain[^1], point) != side)
                    chain.RemoveAt(chain.Count - 1);
                chain.Add(point);
            }

            return chain.SkipLast(1);
        }
    }

    private Shape? Grow()
    {
        var a = Across(Axes).First();
        if (Across(Axes).FirstOrDefault(point => !point.Equals(a)) is not { } b)
            return null;
        var sideways = Axes.Select(Direction.From(a, b).Cross).Where(way => !way.IsZero);
        if (Across(sideways).FirstOrDefault(point => Plane.Through(a, b, point) is not null) is not { } c)
            return null;
        var front = Add(a, b, c);
        var back = Add(a, c, b);
        if (!Raise(front) && !Raise(back))
            return null;
        while (pending.TryDequeue(out var face))
            if (!face.IsGone)
                Raise(face);

        var outlines = toTheLeftOf
            .ToLookup(use => (use.Value.Plane, use.Value.Outside), use => use.Key.Item1)
            .Select(flat => Outline(flat.Key.Plane, flat.Key.Outside, flat))
            .OrderBy(outline => outline[0], Point.ByPlace)
            .ThenBy(outline => outline[1], Point.ByPlace)
            .ToList();
        var indices = outlines
            .SelectMany(face => face)
            .Distinct()
            .Index()
            .ToDictionary(corner => corner.Item, corner => corner.Index);
        return new Shape(
            [.. indices.Keys],
            [.. outlines.Select((face, i) => new IndexedFacet(i, Array.ConvertAll(face, at => indices[at])))]
        );
    }

    private IEnumerable<Point> Across(IEnumerable<Direction> ways) =>
        ways.Select(way => new Plane(way.X, way.Y, way.Z, 0))
            .SelectMany(plane => (Point[])[Farthest(plane, 1), Farthest(plane, -1)]);

    private Point Farthest(Plane plane, int way) =>
        summands.Select(summand => summand.Farthest(plane, way)).Aggregate(Point.Sum);

    // Of one set, any point beyond will do. A sum is certain to be beyond only if each of its terms is the farthest.
    private Point? Beyond(Face face)
    {
        if (summands is [var only])
            return only.Beyond(face.Plane, face.Outside);
        var farthest = Farthest(face.Plane, face.Outside);
        return face.Faces(farthest) ? farthest : null;
    }

    // Replaces the triangles that the farthest point beyond one can see with a cone to that point, if there is such a
    // point.
    private bool Raise(Face first)
    {
        Budget.Check();
        if (Beyond(first) is not { } apex)
            return false;
        var seen = new List<Face> { first };
        var horizon = new List<(Point From, Point To)>();
        first.IsGone = true;
        for (var i = 0; i < seen.Count; i++)
        {
            foreach (var (from, to) in seen[i].Edges)
            {
                var beyond = toTheLeftOf[(to, from)];
                if (beyond.IsGone)
                    continue;
                beyond.IsGone = beyond.Faces(apex);
                if (beyond.IsGone)
                    seen.Add(beyond);
                else
                    horizon.Add((from, to));
            }
        }

        foreach (var edge in seen.SelectMany(face => face.Edges))
            toTheLeftOf.Remove(edge);
        foreach (var (from, to) in horizon)
            Add(from, to, apex);
        return true;
    }

    private Face Add(Point a, Point b, Point c)
    {
        var plane = Plane.Through(a, b, c)!;
        var face = new Face(plane, plane.Turn(a, b, c), [(a, b), (b, c), (c, a)]);
        foreach (var (from, to) in face.Edges)
        {
            from.RememberLyingOn(plane);
            toTheLeftOf.Add((from, to), face);
        }

        pending.Enqueue(face);
        return face;
    }

    private sealed record Face(Plane Plane, int Outside, (Point, Point)[] Edges)
    {
        public bool IsGone { get; set; }

        public bool Faces(Point point) => Plane.Side(point) == Outside;
    }
}
