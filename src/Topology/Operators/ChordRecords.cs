using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Operators;

/// <summary>An edge that reaches into a face, together with the vertex at its free end.</summary>
public sealed record Spur(Chord Edge, VertexId Tip, Point At)
{
    private bool StartsAtTip => Edge.Start.Vertex == Tip;

    private Corner Root => StartsAtTip ? Edge.End : Edge.Start;

    internal void Make(Store store)
    {
        var free = StartsAtTip ? Edge.Start : Edge.End;
        Require(free == new Corner(Tip, default), Tip, "is not the free end of the edge");
        store.RequireUnused(Tip);
        store.RequireUnused(Edge.Id);
        var (loop, leaving) = Root.In(store, Edge.Face);
        store.AddVertex(Tip, At, store[Edge.Face].Label);
        Edge.Sew(store, loop, StartsAtTip ? default : leaving, StartsAtTip ? leaving : default);
    }

    internal void Kill(Store store)
    {
        var (forward, backward) = Edge.RequireRemovable(store, Edge.Face, Edge.Face);
        store.RequireVertex(Tip, At);
        Require(store.IsTipOf(Tip, Edge.Id), Tip, "is not the free end of the edge");
        store.RequireLabel(Tip, store[Edge.Face].Label);

        var loop = store[forward].Loop;
        var (atStart, atEnd) = Edge.Unsew(store, forward, backward);
        store.RemoveVertex(Tip);
        store[loop].First = StartsAtTip ? atEnd : atStart;
        if (store[loop].First == default)
            store.SetLoneVertex(loop, Root.Vertex);
    }
}

/// <summary>
/// An edge between two loops of a face. The loop at <paramref name="RingAt"/>, one of its ends, is a ring; the other
/// may be the outer one.
/// </summary>
public sealed record Bridge(Chord Edge, VertexId RingAt)
{
    internal void Make(Store store)
    {
        store.RequireUnused(Edge.Id);
        var start = Edge.Start.In(store, Edge.Face);
        var end = Edge.End.In(store, Edge.Face);
        Require(start.Loop != end.Loop, Edge.Id, "would join a loop to itself");
        RequireRingAtAnEnd();
        Require(!store.IsOuter(RingAt == Edge.Start.Vertex ? start.Loop : end.Loop), RingAt, "is on the outer loop");

        // The shorter loop's coedges move, whichever of the two is the ring.
        var startIsLonger = store[start.Loop].Coedges >= store[end.Loop].Coedges;
        var (kept, absorbed) = startIsLonger ? (start.Loop, end.Loop) : (end.Loop, start.Loop);
        if (store.IsOuter(absorbed))
            store[Edge.Face].Outer = kept;
        var first = store[absorbed].First;
        if (first != default)
            store.MoveCoedges(first, first, kept);
        store.RemoveLoop(absorbed);
        Edge.Sew(store, kept, start.Leaving, end.Leaving);
    }

    internal void Kill(Store store)
    {
        var (forward, backward) = Edge.RequireRemovable(store, Edge.Face, Edge.Face);
        RequireRingAtAnEnd();

        // The shorter part moves to a new loop, which becomes the outer one if the other part is the ring.
        var kept = store[forward].Loop;
        var (atStart, atEnd) = Edge.Unsew(store, forward, backward);
        var startMoves =
            atStart == default
            || (atEnd != default && store.FirstIsShorter(store[atStart].Next, atStart, store[atEnd].Next, atEnd));
        var (moving, staying) = startMoves ? (atStart, atEnd) : (atEnd, atStart);
        var (movingEnd, stayingEnd) = startMoves
            ? (Edge.Start.Vertex, Edge.End.Vertex)
            : (Edge.End.Vertex, Edge.Start.Vertex);

        var added = store.AddLoop(Edge.Face);
        if (moving == default)
            store.SetLoneVertex(added, movingEnd);
        else
            store.MoveCoedges(moving, moving, added);
        if (staying == default)
            store.SetLoneVertex(kept, stayingEnd);
        store[kept].First = staying;
        if (store.IsOuter(kept) && RingAt == stayingEnd)
            store[Edge.Face].Outer = added;
    }

    private void RequireRingAtAnEnd() =>
        Require(RingAt == Edge.Start.Vertex || RingAt == Edge.End.Vertex, RingAt, "is not an end of the edge");
}

/// <summary>An edge between two corners of one loop, which cuts a new face off.</summary>
/// <param name="NewOnLeft">Whether the new face lies to the left of the edge, run from start to end.</param>
/// <param name="Rings">A corner of each ring that goes to the new face.</param>
public sealed record FaceSplit(Chord Edge, FaceId NewFace, bool NewOnLeft, Sequence<Corner> Rings)
{
    internal void Make(Store store)
    {
        store.RequireUnused(Edge.Id);
        store.RequireUnused(NewFace);
        var start = Edge.Start.In(store, Edge.Face);
        var end = Edge.End.In(store, Edge.Face);
        Require(
            start.Loop == end.Loop && Edge.Start.Vertex != Edge.End.Vertex,
            Edge.Id,
            "would not join two vertices of one loop"
        );
        var rings = RingsIn(store, Edge.Face, start.Loop);

        var face = store[Edge.Face];
        var (forward, backward) = Edge.Sew(store, start.Loop, start.Leaving, end.Leaving);
        var (moving, staying) = NewOnLeft ? (forward, backward) : (backward, forward);
        store.AddFace(NewFace, face.Plane, face.Label, face.Front, face.Back);
        store.MoveCoedges(moving, moving, store.AddLoop(NewFace));
        store[start.Loop].First = staying;
        foreach (var ring in rings)
            store.MoveLoop(ring, NewFace);
        if (store.IsOuter(start.Loop))
            store.Reshaped(Edge.Face);
    }

    internal void Kill(Store store)
    {
        Require(NewFace != Edge.Face, NewFace, "cannot be joined to itself");
        var (forward, backward) = NewOnLeft
            ? Edge.RequireRemovable(store, NewFace, Edge.Face)
            : Edge.RequireRemovable(store, Edge.Face, NewFace);
        var (moving, staying) = NewOnLeft ? (forward, backward) : (backward, forward);
        var absorbed = store[moving].Loop;
        var kept = store[staying].Loop;
        Require(store.IsOuter(absorbed), NewFace, "surrounds the face that it would be joined to");
        var rings = RingsIn(store, NewFace, absorbed);
        Require(rings.Length == store[NewFace].Loops - 1, NewFace, "has other rings than those recorded");
        store.RequireLabel(NewFace, store[Edge.Face].Label);

        foreach (var ring in rings)
            store.MoveLoop(ring, Edge.Face);
        store.MoveCoedges(moving, moving, kept);
        store.RemoveLoop(absorbed);
        store.RemoveFace(NewFace);
        store[kept].First = Edge.Unsew(store, forward, backward).AtStart;
        if (store.IsOuter(kept))
            store.Reshaped(Edge.Face);
    }

    private LoopId[] RingsIn(Store store, FaceId face, LoopId cut)
    {
        if (Rings.Count == 0)
            return [];
        LoopId[] rings =
        [
            .. Rings
                .Select(corner => corner.In(store, face).Loop)
                .Where(loop => loop != cut && !store.IsOuter(loop))
                .Distinct(),
        ];
        Require(rings.Length == Rings.Count, face, "does not have the recorded rings");
        return rings;
    }
}
