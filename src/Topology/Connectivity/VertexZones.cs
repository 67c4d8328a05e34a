namespace FeatureHistory.Topology.Connectivity;

/// <summary>
/// Higashi's vertex cycle: the corners that a walk around a vertex passes, named by one half-edge that leaves it. A
/// vertex that is a ring by itself has a cycle with no half-edge on each side of that face.
/// </summary>
internal readonly record struct VertexCycle(Side Side, HalfEdge Start)
{
    public bool IsOfLoneRing => Start == default;
}

/// <summary>Counts the zones at a vertex: the pieces into which its faces cut a small sphere around it.</summary>
/// <remarks>
/// On that sphere each vertex cycle is a closed curve, which looks at the zone on one of its hands. Mostly a zone has
/// one such curve for its border. But where two cones touch at their tips, the zone between them has two, and no link
/// says so. So geometry decides: two cycles border the same zone exactly when the same cycles look at them.
/// </remarks>
internal static class VertexZones
{
    // No edge has this id, so it can stand for the face in which the vertex is a ring by itself.
    private const int LoneRingFan = 0;

    /// <summary>How many zones are bordered by these cycles, which are all that one region has at the vertex.</summary>
    public static int Count(Store store, VertexId vertex, List<VertexCycle> cycles)
    {
        if (cycles.Count <= 1)
            return 1;

        // The cycles of one fan border different zones.
        var fans = FansOf(store, vertex, cycles);
        if (fans.TrueForAll(fan => fan == fans[0]))
            return cycles.Count;

        var all = Enumerable.Range(0, cycles.Count).ToArray();
        return all.Select(CyclesLookingAt).Distinct().Count();

        // Of its own fan, a cycle counts as looked at by itself alone.
        Sequence<int> CyclesLookingAt(int seen)
        {
            var target = PointAlong(store, vertex, cycles[seen]);
            return [.. all.Where(i => fans[i] == fans[seen] ? i == seen : LooksAt(store, cycles[i], target))];
        }
    }

    // For each cycle, a number for its fan: the set of faces that hang together at the vertex by edges.
    private static List<int> FansOf(Store store, VertexId vertex, List<VertexCycle> cycles)
    {
        var fans = new DisjointSets();
        foreach (var leaving in store.CoedgesLeaving(vertex))
            fans.Join(store[leaving].Edge.Value, store[store[leaving].Previous].Edge.Value);
        return cycles.ConvertAll(cycle =>
            cycle.IsOfLoneRing ? LoneRingFan : fans.Find(store[cycle.Start.Coedge].Edge.Value)
        );
    }

    // A point whose direction from the vertex lies on the cycle's curve.
    private static Point PointAlong(Store store, VertexId vertex, VertexCycle cycle)
    {
        var far = cycle.IsOfLoneRing
            ? store.VertexOf(store[cycle.Side.Face].Outer)
            : store.OtherEnd(store[cycle.Start.Coedge].Edge, vertex);
        return store[far].Point;
    }

    // Whether the direction to a point lies on the hand of the cycle that its faces look at. Go from the point straight
    // into one of the cycle's corners, and count the others on the way: each crossing changes the hand.
    private static bool LooksAt(Store store, VertexCycle cycle, Point target)
    {
        if (cycle.IsOfLoneRing)
            return IsOnSide(store[cycle.Side.Face].Plane, cycle.Side.IsFront, target);
        var corners = PartingCorners(store, cycle);
        if (corners.Count == 0)
            return true;

        var goal = corners.First(corner => corner.Plane.Side(target) != 0);
        corners.Remove(goal);
        var arrivesOnSeenHand = IsOnSide(goal.Plane, goal.IsFront, target);
        var crossesEvenly = CountCrossingsTo(goal, target, corners) % 2 == 0;
        return arrivesOnSeenHand == crossesEvenly;
    }

    private static bool IsOnSide(Plane plane, bool isFront, Point point)
    {
        var isInFront = plane.Side(point) > 0;
        return isInFront == isFront;
    }

    // A corner that the cycle passes on both its sides parts nothing, and is left out.
    private static List<Sector> PartingCorners(Store store, VertexCycle cycle)
    {
        var isFrontOf = new Dictionary<CoedgeId, bool>();
        var half = cycle.Start;
        do
        {
            var leaving = half.IsFront ? half.Coedge : store[half.Coedge].Next;
            if (!isFrontOf.Remove(leaving))
                isFrontOf.Add(leaving, half.IsFront);
            half = store.NextAtVertex(half);
        } while (half != cycle.Start);
        return [.. isFrontOf.Select(corner => new Sector(store, corner.Key, corner.Value))];
    }

    // Tries points ever closer to one edge of the goal, until one is inside it and the way there grazes nothing.
    private static int CountCrossingsTo(Sector goal, Point from, List<Sector> others)
    {
        for (BigInteger closeness = 1; ; closeness *= 2)
        {
            var to = goal.PointBesideLeavingEdge(closeness);
            if (goal.Contains(to) && CountCrossings(others, from, to) is { } count)
                return count;
        }
    }

    // Null if the way grazes an edge or runs within a corner's plane.
    private static int? CountCrossings(List<Sector> corners, Point from, Point to)
    {
        var count = 0;
        foreach (var corner in corners)
        {
            var before = corner.Plane.Side(from);
            var after = corner.Plane.Side(to);
            if (before == 0 && after == 0)
                return null;
            if (before * after >= 0)
                continue;
            var crossing = corner.Plane.Crossing(from, to);
            if (corner.IsAlongAnEdge(crossing))
                return null;
            if (corner.Contains(crossing))
                count++;
        }

        return count;
    }

    /// <summary>A corner of a face as seen from one side, with its two edges drawn out without end.</summary>
    private sealed class Sector(Store store, CoedgeId leaving, bool isFront)
    {
        private readonly Point previous = store[store.From(store[leaving].Previous)].Point;
        private readonly Point at = store[store.From(leaving)].Point;
        private readonly Point next = store[store.To(leaving)].Point;

        public Plane Plane { get; } = store[store.FaceOf(leaving)].Plane;

        public bool IsFront => isFront;

        public bool Contains(Point point) => Plane.CornerContains(previous, at, next, point);

        public bool IsAlongAnEdge(Point point) => IsAlong(previous, point) || IsAlong(next, point);

        /// <summary>To the left of that edge, at an angle that shrinks as the closeness grows.</summary>
        public Point PointBesideLeavingEdge(BigInteger closeness)
        {
            var along = Direction.From(at, next);
            var leftwards = Plane.Normal.Cross(along);
            return at.Moved(closeness * along + leftwards, 1);
        }

        private bool IsAlong(Point end, Point point) =>
            Plane.Turn(at, end, point) == 0 && Point.Compare(at, end) == Point.Compare(at, point);
    }
}
