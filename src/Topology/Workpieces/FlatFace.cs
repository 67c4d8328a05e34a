using FeatureHistory.Topology.Merging;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Spatial;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>
/// A workpiece's face as a sheet of its own, once its points are known to make it planar and free of crossings.
/// </summary>
/// <param name="FacesAsItsPlane">Whether the face's front is that of its plane.</param>
internal sealed record FlatFace(Shape Shape, bool FacesAsItsPlane)
{
    public static FlatFace Of(Store store, FaceId face, int number)
    {
        // From here on, equal points are the same object.
        var indices = new OrderedDictionary<Point, int>();
        var loops = store.LoopsOf(face).ToList().ConvertAll(loop => Array.ConvertAll(store.PointsOf(loop), Intern));
        Point[] points = [.. indices.Keys];
        var plane = Polygons.PlaneOf(points) ?? throw new ShapeException($"{face} has no area");
        if (Array.Find(points, point => plane.Side(point) != 0) is { } stray)
            throw new ShapeException($"{face} is not planar: {stray} is off the plane of its first points");

        var forwards = Orientation.Normal(loops).Dot(plane.Normal).Sign > 0;
        var arcs = loops
            .SelectMany(Polygons.EdgesOf)
            .Where(arc => arc.From != arc.To)
            .Select(arc => forwards ? arc : (From: arc.To, To: arc.From))
            .ToList();
        Point[] lone = [.. points.Except(arcs.Select(arc => arc.From))];
        RequireApart(face, plane, arcs, lone);
        var traced = Trace(face, plane, arcs)
            .Concat(lone.Select(point => (Point[])[point]))
            .ToLookup(loop => plane.RunsCounterClockwise(loop));
        if (traced[true].ToList() is not [var outer])
            throw new ShapeException($"{face} is not one piece, or a ring of it runs the wrong way");
        foreach (var ring in traced[false])
            if (!Surrounds(outer, ring) || traced[false].Any(other => other != ring && Surrounds(other, ring)))
                throw new ShapeException($"the ring of {face} through {ring[0]} does not lie in it");

        int[][] rims =
        [
            .. traced[false].Prepend(outer).Select(loop => Array.ConvertAll(loop, point => indices[point])),
        ];
        return new FlatFace(new Shape(points, [new IndexedFacet(number, rims) { Encloses = false }]), forwards);

        bool Surrounds(Point[] loop, Point[] ring) => plane.Locate(loop, ring[0]) == Containment.Inside;

        Point Intern(Point point)
        {
            indices.TryAdd(point, indices.Count);
            return indices.GetAt(indices[point]).Key;
        }
    }

    // Edges may meet in their ends only.
    private static void RequireApart(FaceId face, Plane plane, List<(Point From, Point To)> arcs, Point[] lone)
    {
        List<(Point From, Point To)> all = [.. arcs, .. lone.Select(point => (point, point))];
        var tree = new BoxTree([.. all.Select((arc, i) => (i, Box.Around(arc.From, arc.To)))]);
        var near = new List<int>();
        foreach (var (index, (a, b)) in arcs.Index())
        {
            near.Clear();
            tree.Find(Box.Around(a, b), near);
            foreach (var (p, q) in near.Where(other => other != index).Select(other => all[other]))
            {
                if (plane.SegmentsCross(a, b, p, q))
                    throw new ShapeException($"{face} crosses itself at {plane.CrossingOfSegments(a, b, p, q)}");
                var isSameArc = p == a && q == b;
                var startsInside = p != a && p != b && plane.SegmentContains(a, b, p);
                if (isSameArc || startsInside)
                    throw new ShapeException($"{face} touches itself along an edge at {p}");
            }
        }
    }

    // Loops that touch at a point are one loop in a model, so they are traced afresh, by the sharpest turn to the left.
    private static List<Point[]> Trace(FaceId face, Plane plane, List<(Point From, Point To)> arcs)
    {
        var leaving = arcs.ToLookup(arc => arc.From, arc => arc.To);
        var traced = new HashSet<(Point, Point)>();
        var loops = new List<Point[]>();
        foreach (var first in arcs.Where(arc => !traced.Contains(arc)))
        {
            var loop = new List<Point>();
            var arc = first;
            while (traced.Add(arc))
            {
                loop.Add(arc.From);
                arc = (arc.To, SharpestLeft(arc.From, arc.To));
            }
            if (arc != first)
                throw new ShapeException($"{face} crosses itself at {arc.From}");
            loops.Add([.. loop]);
        }

        return loops;

        Point SharpestLeft(Point from, Point at) =>
            leaving[at].Aggregate((best, next) => plane.CornerContains(from, at, best, next) ? next : best);
    }
}
