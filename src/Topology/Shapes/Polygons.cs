using FeatureHistory.Topology.Spatial;

namespace FeatureHistory.Topology.Shapes;

/// <summary>Checks and repairs of polygons that come from outside.</summary>
public static class Polygons
{
    /// <summary>
    /// The face as it is if it is planar, or else the triangles that OpenSCAD makes of it, running the same way.
    /// </summary>
    public static IReadOnlyList<IReadOnlyList<int>> PlanarPieces(IReadOnlyList<Point> points, IReadOnlyList<int> face)
    {
        var corners = WithoutRepeats(face.Select(index => points[index]));
        if (PlaneOf(corners) is not { } plane || corners.All(corner => plane.Side(corner) == 0))
            return [face];
        var triangles = LooseFace.Triangles(corners)
            ?? throw new ShapeException($"the face at {corners[0]} is not planar, and overlaps itself");
        var indices = face.DistinctBy(index => points[index]).ToDictionary(index => points[index]);
        return [.. triangles.Select(triangle => Array.ConvertAll(triangle, corner => indices[corner]))];
    }

    /// <summary>False if all the points are in line.</summary>
    public static bool HasArea(IEnumerable<Point> points) => PlaneOf([.. points.Distinct()]) is not null;

    /// <summary>
    /// Whether loops in the plane z = 0 are an outline and then its holes, none of them crossing or touching.
    /// </summary>
    public static bool AreSimple(IEnumerable<IEnumerable<Point>> loops) =>
        FaultOf(Solids.Ground, [.. loops.Select(WithoutRepeats)], _ => "") is null;

    /// <summary>The edges of a loop, the last one back to its start.</summary>
    internal static IEnumerable<(T From, T To)> EdgesOf<T>(IReadOnlyList<T> loop) =>
        loop.Select((at, i) => (at, loop[(i + 1) % loop.Count]));

    /// <summary>Where in a loop of indices the least pair of neighbours starts.</summary>
    internal static int StartOfLeastEdge(ReadOnlySpan<int> loop)
    {
        var start = 0;
        for (var i = 1; i < loop.Length; i++)
            if (loop[i] < loop[start] || (loop[i] == loop[start] && loop[(i + 1) % loop.Length] < loop[start + 1]))
                start = i;
        return start;
    }

    /// <summary>The same loop of indices, whichever of them it started with.</summary>
    internal static int[] FromLeastEdge(ReadOnlySpan<int> loop)
    {
        var start = StartOfLeastEdge(loop);
        return [.. loop[start..], .. loop[..start]];
    }

    /// <summary>
    /// What lies on one side of a plane or in it. Of a concave loop, that may run along the plane and back.
    /// </summary>
    internal static Point[] Clip(Point[] loop, Plane plane, int side)
    {
        var kept = new List<Point>();
        foreach (var (from, to) in EdgesOf(loop))
        {
            var here = plane.Side(from);
            if (here != -side)
                kept.Add(from);
            if (here * plane.Side(to) < 0)
                kept.Add(plane.Crossing(from, to));
        }

        return [.. kept];
    }

    /// <summary>
    /// Drops each point that equals the one after it, as the last does in a loop that is written closed.
    /// </summary>
    internal static Point[] WithoutRepeats(IEnumerable<Point> loop)
    {
        var points = loop.ToArray();
        return [.. points.Where((point, i) => !point.Equals(points[(i + 1) % points.Length]))];
    }

    /// <summary>The plane of the first three points that are not in line, if there are such.</summary>
    internal static Plane? PlaneOf(Point[] loop) =>
        loop.Skip(2).Select(third => Plane.Through(loop[0], loop[1], third)).FirstOrDefault(plane => plane is not null);

    /// <summary>The plane of a loop without repeats, if the loop is planar and simple.</summary>
    internal static Plane RequirePolygon(Point[] corners, string name)
    {
        var plane = PlaneOf(corners) ?? throw new ShapeException($"{name} has no area: its points are in line");
        if (corners.Length == 3)
            return plane;
        if (Array.Find(corners, corner => plane.Side(corner) != 0) is { } stray)
            throw new ShapeException(
                $"{name} is not planar: {stray} is off the plane of its first points; give it as triangles"
            );
        RequireSimple(plane, [corners], _ => name);
        return plane;
    }

    /// <summary>Refuses loops that cross or touch, and holes that are not directly inside the first loop.</summary>
    internal static void RequireSimple(Plane plane, Point[][] loops, Func<int, string> name)
    {
        if (FaultOf(plane, loops, name) is { } fault)
            throw new ShapeException(fault);
    }

    /// <summary>Why <see cref="RequireSimple"/> would refuse the loops, if it would.</summary>
    internal static string? FaultOf(Plane plane, Point[][] loops, Func<int, string> name)
    {
        if (loops.Length == 0)
            return "it has no outline";
        for (var loop = 0; loop < loops.Length; loop++)
            if (PlaneOf(loops[loop]) is null)
                return $"{name(loop)} encloses no area";

        return FindContact(plane, loops, name) ?? FindStrayHole(plane, loops, name);
    }

    // Each edge is tried against those whose boxes overlap its own.
    private static string? FindContact(Plane plane, Point[][] loops, Func<int, string> name)
    {
        var edges = loops
            .SelectMany(
                (loop, number) =>
                    loop.Select((point, i) => (Loop: number, Index: i, A: point, B: loop[(i + 1) % loop.Length]))
            )
            .ToArray();
        var tree = new BoxTree(edges.Select((edge, i) => (i, Box.Around(edge.A, edge.B))).ToArray());
        var near = new List<int>();
        foreach (var (loop, index, a, b) in edges)
        {
            Budget.Check();
            near.Clear();
            tree.Find(Box.Around(a, b), near);
            foreach (var other in near.Select(i => edges[i]).Where(other => (other.Loop, other.Index) != (loop, index)))
            {
                // Every point starts one edge, so testing starts finds every touch.
                var follows = other.Loop == loop && other.Index == (index + 1) % loops[loop].Length;
                var touches = !follows && plane.SegmentContains(a, b, other.A);
                if (!touches && !plane.SegmentsCross(a, b, other.A, other.B))
                    continue;
                var where = touches ? other.A : plane.CrossingOfSegments(a, b, other.A, other.B);
                var whom = other.Loop == loop ? "itself" : name(other.Loop);
                return $"{name(loop)} {(touches ? "touches" : "crosses")} {whom} at {where}";
            }
        }

        return null;
    }

    // The loops do not meet, so one point of each tells what it lies in.
    private static string? FindStrayHole(Plane plane, Point[][] loops, Func<int, string> name)
    {
        var bounds = Array.ConvertAll(loops, loop => Box.Around(loop));
        for (var hole = 1; hole < loops.Length; hole++)
        {
            Budget.Check();
            for (var other = 0; other < loops.Length; other++)
            {
                var inside =
                    other != hole
                    && bounds[other].Contains(bounds[hole])
                    && plane.Locate(loops[other], loops[hole][0]) == Containment.Inside;
                if (inside != (other == 0))
                    return $"{name(hole)} lies {(inside ? "inside" : "outside")} {name(other)}";
            }
        }

        return null;
    }
}
