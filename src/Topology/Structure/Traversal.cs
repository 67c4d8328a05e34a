namespace FeatureHistory.Topology.Structure;

/// <summary>Ways to walk the structure. None of them evaluates geometry.</summary>
internal static class Traversal
{
    public static Cycle<EdgeId, AtVertex> EdgesAt(this Store store, VertexId vertex) =>
        new(store, store[vertex].FirstEdge, new AtVertex(vertex));

    public static Cycle<CoedgeId, AroundEdge> CoedgesAround(this Store store, EdgeId edge) =>
        new(store, store[edge].FirstCoedge, default);

    /// <summary>In radial order. A face that has the edge inside it comes twice.</summary>
    public static List<FaceId> FacesAround(this Store store, EdgeId edge) =>
        store.CoedgesAround(edge).ToList().ConvertAll(store.FaceOf);

    public static Cycle<CoedgeId, AlongLoop> CoedgesAlong(this Store store, LoopId loop) =>
        store.CoedgesFrom(store[loop].First);

    public static Cycle<CoedgeId, AlongLoop> CoedgesFrom(this Store store, CoedgeId first) =>
        new(store, first, default);

    /// <summary>The outer loop, then the rings.</summary>
    public static Cycle<LoopId, ThroughFace> LoopsOf(this Store store, FaceId face) =>
        new(store, store[face].Outer, default);

    /// <summary>Of all its loops.</summary>
    public static List<CoedgeId> CoedgesOf(this Store store, FaceId face)
    {
        var coedges = new List<CoedgeId>(store[face].Coedges);
        foreach (var loop in store.LoopsOf(face))
        foreach (var coedge in store.CoedgesAlong(loop))
            coedges.Add(coedge);
        return coedges;
    }

    /// <summary>The coedges that start at a vertex: one for each corner that a face has there.</summary>
    public static List<CoedgeId> CoedgesLeaving(this Store store, VertexId vertex)
    {
        var coedges = new List<CoedgeId>();
        foreach (var edge in store.EdgesAt(vertex))
        foreach (var coedge in store.CoedgesAround(edge))
            if (store.From(coedge) == vertex)
                coedges.Add(coedge);
        return coedges;
    }

    public static VertexId From(this Store store, CoedgeId coedge) =>
        store[coedge].Forward ? store[store[coedge].Edge].Start : store[store[coedge].Edge].End;

    public static VertexId To(this Store store, CoedgeId coedge) =>
        store[coedge].Forward ? store[store[coedge].Edge].End : store[store[coedge].Edge].Start;

    public static VertexId OtherEnd(this Store store, EdgeId edge, VertexId vertex) =>
        store[edge].Start == vertex ? store[edge].End : store[edge].Start;

    public static FaceId FaceOf(this Store store, CoedgeId coedge) => store[store[coedge].Loop].Face;

    /// <summary>The face in which the vertex is a ring by itself, if any.</summary>
    public static FaceId RingFaceOf(this Store store, VertexId vertex) =>
        store[vertex].Ring == default ? default : store[store[vertex].Ring].Face;

    /// <summary>Whether the edge is on no face.</summary>
    public static bool IsWire(this Store store, EdgeId edge) => store[edge].FirstCoedge == default;

    public static bool IsOuter(this Store store, LoopId loop) => store[store[loop].Face].Outer == loop;

    public static VertexId VertexOf(this Store store, LoopId loop) =>
        store[loop].First == default ? store[loop].Vertex : store.From(store[loop].First);

    public static RegionId RegionAt(this Store store, Side side) =>
        side.IsFront ? store[side.Face].Front : store[side.Face].Back;

    /// <summary>Whether the side looks into a volume.</summary>
    public static bool IsMaterial(this Store store, Side side) => store[store.RegionAt(side)].Shape.IsVolume;

    /// <summary>Whether the face has a volume on neither side.</summary>
    public static bool IsSheet(this Store store, FaceId face) =>
        !store.IsMaterial(new Side(face, true)) && !store.IsMaterial(new Side(face, false));

    public static Fin FinOf(this Store store, CoedgeId coedge) =>
        new(store[store.FaceOf(coedge)].Plane, store[coedge].Forward);

    /// <summary>The side of the coedge's face that looks towards the next face around the edge.</summary>
    public static Side SideAhead(this Store store, CoedgeId coedge) => new(store.FaceOf(coedge), store[coedge].Forward);

    public static Side SideOf(this Store store, HalfEdge half) => new(store.FaceOf(half.Coedge), half.IsFront);

    public static VertexId From(this Store store, HalfEdge half) =>
        half.IsFront ? store.From(half.Coedge) : store.To(half.Coedge);

    /// <summary>
    /// The half-edge across the wedge of space that this one faces. The two are Higashi's edge cycle.
    /// </summary>
    public static HalfEdge Mate(this Store store, HalfEdge half)
    {
        ref var coedge = ref store[half.Coedge];
        return half.IsFront == coedge.Forward
            ? new HalfEdge(coedge.RadialNext, !store[coedge.RadialNext].Forward)
            : new HalfEdge(coedge.RadialPrevious, store[coedge.RadialPrevious].Forward);
    }

    /// <summary>The next in Higashi's face cycle.</summary>
    public static HalfEdge Next(this Store store, HalfEdge half) =>
        half with
        {
            Coedge = half.IsFront ? store[half.Coedge].Next : store[half.Coedge].Previous,
        };

    /// <summary>
    /// The next in Higashi's vertex cycle: it starts at the same vertex and faces the same zone of space.
    /// </summary>
    public static HalfEdge NextAtVertex(this Store store, HalfEdge half) => store.Next(store.Mate(half));

    public static EdgeId EdgeBetween(this Store store, VertexId a, VertexId b)
    {
        foreach (var edge in store.EdgesAt(a))
            if (store.OtherEnd(edge, a) == b)
                return edge;
        return default;
    }

    /// <summary>The use of an edge by a face in one direction, if there is one. There cannot be two.</summary>
    public static CoedgeId CoedgeOf(this Store store, EdgeId edge, FaceId face, bool forward)
    {
        foreach (var coedge in store.CoedgesAround(edge))
            if (store[coedge].Forward == forward && store.FaceOf(coedge) == face)
                return coedge;
        return default;
    }

    /// <summary>Whether the edge is all that holds the vertex.</summary>
    public static bool IsTipOf(this Store store, VertexId vertex, EdgeId edge) =>
        store[vertex].Ring == default
        && store[vertex].FirstEdge == edge
        && new AtVertex(vertex).After(store, edge) == default;

    /// <summary>A face, edge or vertex with the cells that bound it, some of them more than once.</summary>
    public static List<Cell> ClosureOf(this Store store, Cell cell)
    {
        if (cell.Kind == CellKind.Edge)
            return [cell, store[cell.Edge].Start, store[cell.Edge].End];
        List<Cell> cells = [cell];
        if (cell.Kind == CellKind.Vertex)
            return cells;
        foreach (var loop in store.LoopsOf(cell.Face))
        {
            if (store[loop].First == default)
                cells.Add(store[loop].Vertex);
            foreach (var coedge in store.CoedgesAlong(loop))
                cells.AddRange([store[coedge].Edge, store.From(coedge)]);
        }

        return cells;
    }

    public static List<VertexId> VerticesOf(this Store store, LoopId loop) =>
        store[loop].First == default ? [store[loop].Vertex] : store.CoedgesAlong(loop).ToList().ConvertAll(store.From);

    public static Point[] PointsOf(this Store store, LoopId loop)
    {
        if (store[loop].First == default)
            return [store[store[loop].Vertex].Point];
        var points = new Point[store[loop].Coedges];
        var count = 0;
        foreach (var coedge in store.CoedgesAlong(loop))
            points[count++] = store[store.From(coedge)].Point;
        return points;
    }

    public static (Point Start, Point End) PointsOf(this Store store, EdgeId edge) =>
        (store[store[edge].Start].Point, store[store[edge].End].Point);

    /// <summary>
    /// Of the stretches of coedges from a until b and from c until d, whether the first is no longer. Both are walked
    /// in step, so it costs the shorter.
    /// </summary>
    public static bool FirstIsShorter(this Store store, CoedgeId a, CoedgeId b, CoedgeId c, CoedgeId d)
    {
        while (a != b && c != d)
        {
            a = store[a].Next;
            c = store[c].Next;
        }
        return a == b;
    }
}
