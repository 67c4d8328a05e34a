using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Operators;

/// <summary>
/// A place on a face's boundary: a vertex, and the edge by which the boundary leaves it. A vertex with no edge in the
/// face has none.
/// </summary>
public readonly record struct Corner(VertexId Vertex, EdgeId Edge)
{
    public static implicit operator Corner(VertexId vertex) => new(vertex, default);

    internal static Corner Before(Store store, CoedgeId coedge) => new(store.From(coedge), store[coedge].Edge);

    internal static Corner On(Store store, LoopId loop) =>
        store[loop].First == default ? new Corner(store[loop].Vertex, default) : Before(store, store[loop].First);

    /// <summary>The corner's loop, and the coedge that leaves it, if any.</summary>
    internal (LoopId Loop, CoedgeId Leaving) In(Store store, FaceId face)
    {
        store.RequireLive(face);
        store.RequireLive(Vertex);
        if (Edge == default)
        {
            Require(store.RingFaceOf(Vertex) == face, Vertex, "is not a ring of the recorded face");
            return (store[Vertex].Ring, default);
        }

        store.RequireLive(Edge);
        var leaving = store.CoedgeOf(Edge, face, forward: store[Edge].Start == Vertex);
        Require(leaving != default && store.From(leaving) == Vertex, Vertex, "has no such corner in the recorded face");
        return (store[leaving].Loop, leaving);
    }
}

/// <summary>
/// An edge across a face, between two corners that the face has without it. Its start is the lesser point.
/// </summary>
public sealed record Chord(EdgeId Id, FaceId Face, Corner Start, Corner End)
{
    /// <summary>The coedges of an edge that lies between two coplanar faces or within one, and on no other.</summary>
    internal static (CoedgeId Forward, CoedgeId Backward) CoedgesOf(Store store, EdgeId edge)
    {
        store.RequireLive(edge);
        var one = store[edge].FirstCoedge;
        Require(one != default, edge, "is a wire");
        var other = store[one].RadialNext;
        var flat =
            store[other].RadialNext == one
            && store.FinOf(other) == store.FinOf(one) with { Forward = !store[one].Forward };
        Require(flat, edge, "does not lie flat between two faces");
        return store[one].Forward ? (one, other) : (other, one);
    }

    /// <summary>The record of an existing edge, as a chord of the face that would remain without it.</summary>
    internal static Chord Of(Store store, EdgeId edge, FaceId face)
    {
        var (forward, backward) = CoedgesOf(store, edge);
        return new Chord(edge, face, CornerAfter(backward, forward), CornerAfter(forward, backward));

        Corner CornerAfter(CoedgeId arriving, CoedgeId twin) =>
            new(store.To(arriving), store[arriving].Next == twin ? default : store[store[arriving].Next].Edge);
    }

    internal (CoedgeId Forward, CoedgeId Backward) RequireRemovable(Store store, FaceId left, FaceId right)
    {
        var (forward, backward) = CoedgesOf(store, Id);
        Require(
            store.FaceOf(forward) == left && store.FaceOf(backward) == right,
            Id,
            "does not lie between the recorded faces"
        );
        Require(Of(store, Id, Face) == this, Id, "does not join the recorded corners");
        store.RequireLabel(Id, store[Face].Label);
        return (forward, backward);
    }

    /// <summary>
    /// Adds the edge to a loop, before the coedges that leave its two ends. Where none does, the loop turns back.
    /// </summary>
    internal (CoedgeId Forward, CoedgeId Backward) Sew(Store store, LoopId loop, CoedgeId atStart, CoedgeId atEnd)
    {
        store.SetLoneVertex(loop, default);
        store.AddEdge(Id, Start.Vertex, End.Vertex, store[Face].Label);
        var forward = store.AddCoedge(Id, true, loop);
        var backward = store.AddCoedge(Id, false, loop);
        store.AddToRadialCycle(forward);
        store.AddToRadialCycle(backward);
        Splice(backward, forward, atStart);
        Splice(forward, backward, atEnd);
        return (forward, backward);

        void Splice(CoedgeId arriving, CoedgeId leaving, CoedgeId old)
        {
            if (old != default)
                store.Link(store[old].Previous, leaving);
            store.Link(arriving, old == default ? leaving : old);
        }
    }

    /// <summary>
    /// The reverse of <see cref="Sew"/>. The caller gives the loops their first coedges or lone vertices.
    /// </summary>
    internal (CoedgeId AtStart, CoedgeId AtEnd) Unsew(Store store, CoedgeId forward, CoedgeId backward)
    {
        var atStart = Unsplice(backward, forward);
        var atEnd = Unsplice(forward, backward);
        store.RemoveCoedge(forward);
        store.RemoveCoedge(backward);
        store.RemoveEdge(Id);
        return (atStart, atEnd);

        CoedgeId Unsplice(CoedgeId arriving, CoedgeId leaving)
        {
            var old = store[arriving].Next;
            if (old == leaving)
                return default;
            store.Link(store[leaving].Previous, old);
            return old;
        }
    }
}
