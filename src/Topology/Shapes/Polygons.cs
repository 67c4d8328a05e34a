using FeatureHistory.Topology.Meshing;
using FeatureHistory.Topology.Spatial;

namespace FeatureHistory.Topology.Shapes;

/// <summary>Checks and repairs of polygons that come from outside.</summary>
public static class Polygons
{
    /// <summary>The face as it is if it is planar, or else triangles that cover it, running the same way.</summary>
    public static IReadOnlyList<IReadOnlyList<int>> PlanarPieces(IReadOnlyList<Point> points, IReadOnlyList<int> face)
    {
        var corners = WithoutRepeats(face.Select(index => points[index]));
        if (PlaneOf(corners) is not { } plane || corners.All(corner => plane.Side(corner) == 0)) return [face];

        // Any view in which the face does not overlap itself will do, so an inexact normal may choose it.
        var axis = Enumerable.Range(0, 3).MaxBy(k => Math.Abs(corners
            .Select((p, i) => (p, q: corners[(i + 1) % corners.Length]))
            .Sum(edge => (edge.p[(k + 1) % 3] - edge.q[(k + 1) % 3]) * (edge.p[(k + 2) % 3] + edge.q[(k + 2) % 3]))));
        var view = new Plane(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, 0);
        var shadow = Array.ConvertAll(corners, p => new Point(axis == 0 ? 0 : p.X, axis == 1 ? 0 : p.Y, axis == 2 ? 0 : p.Z, p.W));
        RequireSimple(view, [shadow], _ => "a face that is not planar");

        var indexOf = shadow.Zip(corners).ToDictionary(pair => pair.First, pair => face.First(index => points[index].Equals(pair.Second)));
        var turned = !view.RunsCounterClockwise(shadow);
        if (turned) Array.Reverse(shadow);
        return [.. Triangulation.Of(view, [shadow])
            .Select(t => (int[])[indexOf[t.A], indexOf[turned ? t.C : t.B], indexOf[turned ? t.B : t.C]])];
    }

    /// <summary>Drops each point that equals the one after it, as the last does in a loop that is written closed.</summary>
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
        if (corners.Length == 3) return plane;
        if (Array.Find(corners, corner => plane.Side(corner) != 0) is { } stray)
            throw new ShapeException($"{name} is not planar: {stray} is off the plane of its first points; give it as triangles");
        RequireSimple(plane, [corners], _ => name);
        return plane;
    }

    /// <summary>Refuses loops that cross or touch, and holes that are not directly inside the first loop.</summary>
    internal static void RequireSimple(Plane plane, Point[][] loops, Func<int, string> name)
    {
        if (FaultOf(plane, loops, name) is { } fault) throw new ShapeException(fault);
    }

    /// <summary>Why <see cref="RequireSimple"/> would refuse the loops, if it would.</summary>
    internal static string? FaultOf(Plane plane, Point[][] loops, Func<int, string> name)
    {
        if (loops.Length == 0) return "it has no outline";
        for (var loop = 0; loop < loops.Length; loop++)
            if (PlaneOf(loops[loop]) is null) return $"{name(loop)} encloses no area";

        var edges = loops.SelectMany(
            (loop, number) => loop.Select((point, i) => (Loop: number, Index: i, A: point, B: loop[(i + 1) % loop.Length]))).ToArray();
        var tree = new BoxTree(edges.Select((edge, i) => (i, Box.Around(edge.A, edge.B))).ToArray());
        var near = new List<int>();
        foreach (var (loop, index, a, b) in edges)
        {
            near.Clear();
            tree.Find(Box.Around(a, b), near);
            foreach (var other in near.Select(i => edges[i]).Where(other => (other.Loop, other.Index) != (loop, index)))
            {
                // Every point starts one edge, so testing starts finds every touch.
                var follows = other.Loop == loop && other.Index == (index + 1) % loops[loop].Length;
                var touches = !follows && plane.SegmentContains(a, b, other.A);
                if (!touches && !plane.SegmentsCross(a, b, other.A, other.B)) continue;
                var where = touches ? other.A : plane.CrossingOfSegments(a, b, other.A, other.B);
                return $"{name(loop)} {(touches ? "touches" : "crosses")} {(other.Loop == loop ? "itself" : name(other.Loop))} at {where}";
            }
        }

        var bounds = Array.ConvertAll(loops, loop => Box.Around(loop));
        for (var hole = 1; hole < loops.Length; hole++)
        {
            for (var other = 0; other < loops.Length; other++)
            {
                var inside = other != hole && bounds[other].Contains(bounds[hole])
                    && plane.Locate(loops[other], loops[hole][0]) == Containment.Inside;
                if (inside != (other == 0)) return $"{name(hole)} lies {(inside ? "inside" : "outside")} {name(other)}";
            }
        }

        return null;
    }
}
