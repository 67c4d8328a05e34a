using FeatureHistory.Topology.Spatial;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// A face as a file gives it: one loop, which may be bent, reach a hole over a bridge, or touch itself. It is worked on
/// in its shadow along the axis that it faces most. There the way out and back along a bridge cancels, and what is left
/// is an outline with holes.
/// </summary>
internal sealed class LooseFace
{
    private readonly Point[] corners;

    // The shadow's x and y are these axes, reversed as needed for it to run counter-clockwise.
    private readonly int first;
    private readonly int second;
    private readonly int secondSign;

    private LooseFace(Point[] corners, int axis)
    {
        this.corners = corners;
        first = (axis + 1) % 3;
        second = (axis + 2) % 3;
        secondSign = TwiceArea([corners], first, second).Sign < 0 ? 1 : -1;
    }

    /// <summary>
    /// Planar faces, each as its loops, that together wind around every point as often as a loop does. Where nothing
    /// better can be had they are a fan, whose triangles may overlap.
    /// </summary>
    public static IEnumerable<Point[][]> PlanarFaces(Point[] corners)
    {
        if (Polygons.PlaneOf(corners) is not { } plane)
            return [];
        var isFlat = corners.Length == 3 || Array.TrueForAll(corners, corner => plane.Side(corner) == 0);
        if (corners.Length == 3 || (isFlat && Polygons.FaultOf(plane, [corners], _ => "") is null))
            return
            [
                [corners],
            ];
        var faces = isFlat ? new LooseFace(corners, plane.Axis).AreasIn(plane) : Triangles(corners)?.Select(Alone);
        return faces ?? Fan(corners).Where(triangle => Polygons.PlaneOf(triangle) is not null).Select(Alone);

        static Point[][] Alone(Point[] loop) => [loop];
    }

    /// <summary>
    /// Triangles that cover a bent loop and run as it does; null if it overlaps itself as seen along its normal. They
    /// are the ones that OpenSCAD makes: those of a sweep, and then <see cref="DiagonalFlips"/>.
    /// </summary>
    public static List<Point[]>? Triangles(Point[] corners)
    {
        if (new LooseFace(corners, AxisOfWidestTriangle(corners)).Triangulate() is { } triangles)
            return triangles;

        // OpenSCAD cuts a quad that is folded over in that view from its second corner.
        if (corners is [var a, var b, var c, var d] && Polygons.HasArea([a, b, d]) && Polygons.HasArea([b, c, d]))
            return
            [
                [a, b, d],
                [b, c, d],
            ];
        return new LooseFace(corners, Enumerable.Range(0, 3).MaxBy(AreaAlong)).Triangulate();

        double AreaAlong(int axis) => Math.Abs(TwiceArea([corners], (axis + 1) % 3, (axis + 2) % 3).ToDouble());
    }

    private static IEnumerable<Point[]> Fan(Point[] corners) =>
        Enumerable.Range(2, corners.Length - 2).Select(i => new[] { corners[0], corners[i - 1], corners[i] });

    // Of the triangles on the two corners that are farthest apart along an axis.
    private static int AxisOfWidestTriangle(Point[] corners)
    {
        var along = Enumerable.Range(0, 3).MaxBy(axis => corners.Max(at => at[axis]) - corners.Min(at => at[axis]));
        var low = corners.MinBy(at => at[along])!;
        var high = corners.MaxBy(at => at[along])!;
        var normal = corners
            .Select(at => Vector.Between(high, low).Cross(Vector.Between(high, at)))
            .MaxBy(cross => cross.Dot(cross));
        Rational[] parts = [normal.X, normal.Y, normal.Z];
        return Enumerable.Range(0, 3).MaxBy(axis => parts[axis] * parts[axis]);
    }

    private static Rational TwiceArea(IEnumerable<IReadOnlyList<Point>> loops, int x = 0, int y = 1) =>
        loops
            .SelectMany(Polygons.EdgesOf)
            .Select(edge =>
                edge.From.Coordinate(x) * edge.To.Coordinate(y) - edge.From.Coordinate(y) * edge.To.Coordinate(x)
            )
            .Aggregate(default(Rational), (sum, part) => sum + part);

    private static Point[] Reversed(IEnumerable<Point> loop) => [.. loop.Reverse()];

    // A walk that comes back to a point has closed a loop. One of two points is a bridge or a spur.
    private static List<Point[]> WithoutBridges(Point[] walk)
    {
        var loops = new List<Point[]>();
        var path = new OrderedDictionary<Point, bool>();
        foreach (var point in walk.Append(walk[0]))
        {
            if (path.TryAdd(point, true, out var start))
                continue;
            loops.Add([.. path.Keys.Skip(start)]);
            while (path.Count > start + 1)
                path.RemoveAt(path.Count - 1);
        }

        return loops.FindAll(loop => loop.Length >= 3);
    }

    // Whether loops go round no place twice or backwards, and meet only in corners that both have.
    private static bool BoundOneArea(List<Point[]> loops)
    {
        if (loops is [var only])
            return Polygons.FaultOf(Solids.Ground, [only], _ => "") is null;
        return loops.Count > 0
            && !HasCornerOnEdge(loops)
            && Figure.Within(loops.Select(Reversed)).IsEmpty
            && TwiceArea(Figure.Within(loops).Loops) == TwiceArea(loops);
    }

    private static bool HasCornerOnEdge(List<Point[]> loops)
    {
        Point[] points = [.. loops.SelectMany(loop => loop)];
        var tree = new BoxTree(points.Select((point, i) => (i, Box.Around(point))).ToArray());
        var near = new List<int>();
        foreach (var (from, to) in loops.SelectMany(Polygons.EdgesOf))
        {
            near.Clear();
            tree.Find(Box.Around(from, to), near);
            var others = near.Select(i => points[i]).Where(point => point != from && point != to);
            if (others.Any(point => Solids.Ground.SegmentContains(from, to, point)))
                return true;
        }

        return false;
    }

    // The sweep goes by rising x, and OpenSCAD's by falling.
    private Point ShadowOf(Point corner) =>
        new(-corner.Numerator(first), secondSign * corner.Numerator(second), 0, corner.W);

    private List<Point[]>? Triangulate()
    {
        var shadows = corners.Distinct().ToDictionary(corner => corner, ShadowOf);
        if (shadows.Values.Distinct().Count() < shadows.Count)
            return null;
        var loops = WithoutBridges(Array.ConvertAll(corners, corner => shadows[corner]));
        if (!BoundOneArea(loops))
            return null;
        var cornerOf = shadows.ToDictionary(pair => pair.Value, pair => pair.Key);
        return DiagonalFlips
            .Run(Triangulation.Of(Solids.Ground, loops))
            .ConvertAll(triangle => new[] { cornerOf[triangle.A], cornerOf[triangle.B], cornerOf[triangle.C] });
    }

    // What a planar loop goes round once either way; null if it goes round some place twice.
    private IEnumerable<Point[][]>? AreasIn(Plane plane)
    {
        var shadow = Array.ConvertAll(corners, ShadowOf);
        var forwards = Figure.Within([shadow]);
        var backwards = Figure.Within([Reversed(shadow)]);
        var faces = forwards.Pieces.Concat(backwards.Pieces.Select(face => Array.ConvertAll(face, Reversed))).ToList();
        if (TwiceArea(faces.SelectMany(face => face)) != TwiceArea([shadow]))
            return null;
        return faces.Select(face => Array.ConvertAll(face, loop => Array.ConvertAll(loop, at => Lifted(at, plane))));
    }

    private Point Lifted(Point shadow, Plane plane)
    {
        BigInteger[] normal = [plane.A, plane.B, plane.C];
        var at = new Rational[3];
        at[first] = -shadow.Coordinate(0);
        at[second] = secondSign * shadow.Coordinate(1);
        var rest = new Rational(normal[first], 1) * at[first] + new Rational(normal[second], 1) * at[second];
        at[plane.Axis] = -(rest + new Rational(plane.D, 1)) / new Rational(normal[plane.Axis], 1);
        return Point.At(at[0], at[1], at[2]);
    }
}
