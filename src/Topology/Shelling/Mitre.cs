using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// A moved plane, as the points x with Normal · x = Height, counted from the vertex that it used to pass through.
/// </summary>
/// <param name="Rays">
/// Those that cut the face's corner into angles below 180°. A step or rim, which was no face before, has none.
/// </param>
internal sealed record MovedPlane(Direction Normal, Rational Height, List<Direction> Rays)
{
    /// <summary>The rays from a corner's leaving edge round to its arriving one, less than 180° apart.</summary>
    public static List<Direction> RaysOf(Direction normal, Direction leaving, Direction arriving)
    {
        List<Direction> rays = [leaving];
        while (normal.Dot(rays[^1].Cross(arriving)).Sign <= 0)
            rays.Add(normal.Cross(rays[^1]));
        return [.. rays, arriving];
    }

    /// <summary>1 where the plane has not got to, −1 where it has passed.</summary>
    public int Side(Point x) =>
        (Normal.Dot(new Direction(x.X, x.Y, x.Z)) * Height.Denominator - Height.Numerator * x.W).Sign;
}

/// <summary>
/// What becomes of a vertex when the planes around it move. Three meet in a point again. More than three give a tree of
/// new edges, which is a triangulation of their cycle: each triangle is a point on its three planes.
/// </summary>
internal sealed class Mitre(List<MovedPlane> planes)
{
    private const int MostPlanes = 256;
    private const int MostTrials = 20_000;

    private static readonly Point Origin = Point.At(0, 0, 0);

    private readonly Dictionary<(int, int, Point?), Fork?> solved = [];
    private readonly Dictionary<Point, bool> onSurface = [];
    private bool isStrict = planes.TrueForAll(plane => plane.Rays.Count > 0);
    private int trials;

    /// <summary>For each plane, the points from its edge with the plane before to its edge with the next.</summary>
    public List<Vector>[] Paths(Point vertex)
    {
        List<Vector>[] paths = [.. planes.Select(_ => new List<Vector>())];
        if (CommonPoint() is { } common)
        {
            foreach (var path in paths)
                path.Add(Vector.To(common));
            return paths;
        }

        if (planes.Count > MostPlanes)
            throw new ShapeException($"{planes.Count} faces meet at {vertex}, and at most {MostPlanes} can be offset");
        var root = Solve(0, planes.Count - 1, null);
        if (root is null && isStrict)
        {
            isStrict = false;
            trials = 0;
            solved.Clear();
            root = Solve(0, planes.Count - 1, null);
        }

        if (root is null)
            throw new ShapeException($"the faces at {vertex} do not meet again once they are moved");
        Visit(root, 0, planes.Count - 1);
        return paths;

        void Visit(Fork fork, int first, int last)
        {
            paths[first].Add(Vector.To(fork.At));
            if (fork.Before is not null)
                Visit(fork.Before, first, fork.Middle);
            paths[fork.Middle].Add(Vector.To(fork.At));
            if (fork.After is not null)
                Visit(fork.After, fork.Middle, last);
            paths[last].Add(Vector.To(fork.At));
        }
    }

    private static Point? Meet(MovedPlane a, MovedPlane b, MovedPlane c)
    {
        var volume = a.Normal.Dot(b.Normal.Cross(c.Normal));
        if (volume.IsZero)
            return null;
        var (p, q, r) = (a.Height, b.Height, c.Height);
        var sum =
            p.Numerator * q.Denominator * r.Denominator * b.Normal.Cross(c.Normal)
            + q.Numerator * r.Denominator * p.Denominator * c.Normal.Cross(a.Normal)
            + r.Numerator * p.Denominator * q.Denominator * a.Normal.Cross(b.Normal);
        return new Point(sum.X, sum.Y, sum.Z, volume * p.Denominator * q.Denominator * r.Denominator);
    }

    // Where the planes leave a direction free, the vertex does not move along it.
    private Point? CommonPoint()
    {
        var a = planes[0];
        var b = planes.Find(plane => !a.Normal.Cross(plane.Normal).IsZero) ?? new MovedPlane(a.Rays[0], 0, []);
        var point = planes.Select(c => Meet(a, b, c)).FirstOrDefault(found => found is not null)
            ?? Meet(a, b, new MovedPlane(a.Normal.Cross(b.Normal), 0, []))!;
        return planes.TrueForAll(plane => plane.Side(point) == 0) ? point : null;
    }

    // The planes from first to last, whose edge comes from a point. The nearest fork that lets the rest be solved wins.
    private Fork? Solve(int first, int last, Point? from)
    {
        if (solved.TryGetValue((first, last, from), out var known))
            return known;
        var forks = Enumerable
            .Range(first + 1, last - first - 1)
            .SelectMany(middle => PointsOn(first, middle, last, from).Select(at => (Middle: middle, At: at)))
            .OrderBy(fork => Distance(from ?? Origin, fork.At));
        foreach (var (middle, at) in forks)
        {
            trials++;
            if (trials > MostTrials + planes.Count * planes.Count)
                break;
            if (isStrict && !(IsOnSurface(at) && (from is null || IsOnSurface(Point.Midpoint(from, at)))))
                continue;
            if (TrySolve(first, middle, at, out var before) && TrySolve(middle, last, at, out var after))
            {
                known = new Fork(middle, at, before, after);
                break;
            }
        }

        solved[(first, last, from)] = known;
        return known;

        // It only orders the trials.
        static double Distance(Point a, Point b) =>
            Math.Abs(a[0] - b[0]) + Math.Abs(a[1] - b[1]) + Math.Abs(a[2] - b[2]);
    }

    // Neighbouring planes have their old edge between them, and need no fork.
    private bool TrySolve(int first, int last, Point from, out Fork? fork)
    {
        var areNeighbours = last == first + 1;
        fork = areNeighbours ? null : Solve(first, last, from);
        return areNeighbours || fork is not null;
    }

    // Three planes that share a line, as when two of them are one, can fork wherever a fourth crosses it.
    private IEnumerable<Point> PointsOn(int first, int middle, int last, Point? from)
    {
        var (a, b, c) = (planes[first], planes[middle], planes[last]);
        return Meet(a, b, c) is { } point
            ? [point]
            : planes
                .SelectMany(fourth => (Point?[])[Meet(a, b, fourth), Meet(b, c, fourth)])
                .Prepend(from)
                .OfType<Point>()
                .Where(x => a.Side(x) == 0 && b.Side(x) == 0 && c.Side(x) == 0)
                .Distinct();
    }

    private bool IsOnSurface(Point x)
    {
        if (onSurface.TryGetValue(x, out var known))
            return known;
        var sides = planes.ToLookup(plane => plane.Side(x));
        var isOnSurface = IsReached([.. sides[1]]) && !IsReached([.. sides[1], .. sides[0]]);
        onSurface[x] = isOnSurface;
        return isOnSurface;
    }

    // What lies behind the faces is a union of intersections of their half-spaces, and the moved surface bounds the
    // same union of the moved ones. So a point is reached if something behind the faces was ahead of all that it is
    // ahead of.
    private bool IsReached(List<MovedPlane> aheadOf) =>
        planes
            .Except(aheadOf)
            .Any(face =>
                face.Rays.Zip(face.Rays.Skip(1)).Any(angle => ReachesAhead(face, angle.First, angle.Second, aheadOf))
            );

    private static bool ReachesAhead(MovedPlane face, Direction from, Direction to, List<MovedPlane> others)
    {
        foreach (var other in others)
        {
            var start = other.Normal.Dot(from);
            var end = other.Normal.Dot(to);
            if (start.IsZero && end.IsZero && other.Normal.Dot(face.Normal).Sign < 0)
                continue;
            if (start.Sign <= 0 && end.Sign <= 0)
                return false;
            if (start.Sign < 0)
                from = ((Vector)(end * from + -start * to)).Direction;
            if (end.Sign < 0)
                to = ((Vector)(start * to + -end * from)).Direction;
        }

        return true;
    }

    private sealed record Fork(int Middle, Point At, Fork? Before, Fork? After);
}
