namespace FeatureHistory.Topology.Connectivity;

/// <summary>
/// Higashi's vertex cycle: the corners that a walk around a vertex passes, named by one half-edge that leaves it. A
/// vertex that is a ring by itself has a cycle with no half-edge on each side of that face.
/// </summary>
internal readonly record struct VertexCycle(Side Side, HalfEdge Start);

/// <summary>
/// The pieces into which faces cut a small sphere around a vertex. A zone has one vertex cycle as its border, unless
/// things touch at that vertex alone; then only geometry tells which cycles border the same zone.
/// </summary>
internal static class VertexZones
{
    /// <summary>How many zones are bordered by these cycles, which are all that one region has at the vertex.</summary>
    public static int Count(Store store, VertexId vertex, List<VertexCycle> cycles)
    {
        if (cycles.Count <= 1)
            return 1;

        // A fan is a set of faces that hang together at the vertex by edges. Its cycles border different zones.
        var fans = new DisjointSets();
        foreach (var edge in store.EdgesAt(vertex))
        foreach (var coedge in store.CoedgesAround(edge))
            if (store.From(coedge) == vertex)
                fans.Join(edge.Value, store[store[coedge].Previous].Edge.Value);
        var fanOf = cycles.ConvertAll(cycle =>
            fans.Find(cycle.Start == default ? 0 : store[cycle.Start.Coedge].Edge.Value)
        );
        if (fanOf.TrueForAll(fan => fan == fanOf[0]))
            return cycles.Count;

        // Two cycles border one zone exactly when the same cycles face them.
        var all = Enumerable.Range(0, cycles.Count).ToArray();
        return all.Select(i =>
                Sequence.Of<int>([
                    .. all.Where(j => fanOf[i] == fanOf[j] ? i == j : Faces(store, cycles[j], Towards(cycles[i]))),
                ])
            )
            .Distinct()
            .Count();

        Point Towards(VertexCycle cycle) =>
            store[
                cycle.Start == default
                    ? store.VertexOf(store[cycle.Side.Face].Outer)
                    : store.OtherEnd(store[cycle.Start.Coedge].Edge, vertex)
            ].Point;
    }

    // Whether the direction to a point lies on the side of the cycle that its faces look at.
    private static bool Faces(Store store, VertexCycle cycle, Point target)
    {
        if (cycle.Start == default)
            return store[cycle.Side.Face].Plane.Side(target) > 0 == cycle.Side.IsFront;

        // A corner that the cycle passes on both sides parts nothing.
        var border = new Dictionary<CoedgeId, bool>();
        var half = cycle.Start;
        do
        {
            var leaving = half.IsFront ? half.Coedge : store[half.Coedge].Next;
            if (!border.Remove(leaving))
                border.Add(leaving, half.IsFront);
            half = store.NextAtVertex(half);
        } while (half != cycle.Start);
        if (border.Count == 0)
            return true;

        // Go from the target to some point inside one corner, and count the others on the way.
        var corners = border.Select(pair => new Sector(store, pair.Key, pair.Value)).ToList();
        var goal = corners.First(corner => corner.Plane.Side(target) != 0);
        corners.Remove(goal);
        for (BigInteger lean = 1; ; lean *= 2)
        {
            var inside = goal.Leaning(lean);
            if (goal.Contains(inside) && Crossings(corners, target, inside) is { } count)
                return goal.Plane.Side(target) > 0 == goal.IsFront == (count % 2 == 0);
        }
    }

    // Null if the way grazes an edge or runs within a corner's plane.
    private static int? Crossings(List<Sector> corners, Point from, Point to)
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

    private sealed class Sector(Store store, CoedgeId leaving, bool isFront)
    {
        private readonly Point previous = store[store.From(store[leaving].Previous)].Point;
        private readonly Point at = store[store.From(leaving)].Point;
        private readonly Point next = store[store.To(leaving)].Point;

        public Plane Plane { get; } = store[store.FaceOf(leaving)].Plane;

        public bool IsFront => isFront;

        public bool Contains(Point point) => Plane.CornerContains(previous, at, next, point);

        public bool IsAlongAnEdge(Point point) => IsAlong(previous, point) || IsAlong(next, point);

        /// <summary>A point to the left of the leaving edge; the greater the lean, the closer in angle.</summary>
        public Point Leaning(BigInteger lean) =>
            at.Moved(lean * Direction.From(at, next) + Plane.Normal.Cross(Direction.From(at, next)), 1);

        private bool IsAlong(Point end, Point point) =>
            Plane.Turn(at, end, point) == 0 && Point.Compare(at, end) == Point.Compare(at, point);
    }
}
