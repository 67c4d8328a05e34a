namespace FeatureHistory.Topology.Structure;

/// <summary>The reversible edits of loops and coedges. Each keeps the sums of the faces concerned in step.</summary>
internal static class LoopEdits
{
    /// <summary>Adds an empty loop. A face's first loop is its outer one.</summary>
    public static LoopId AddLoop(this Store store, FaceId face)
    {
        var loop = new LoopId(store.Loops.Add(default));
        store.Enlist(loop, face);
        return loop;
    }

    /// <summary>Removes a loop that has no coedges.</summary>
    public static void RemoveLoop(this Store store, LoopId loop)
    {
        store.SetLoneVertex(loop, default);
        store.Delist(loop);
        store.Loops.Remove(loop.Value);
    }

    /// <summary>Makes the loop consist of this vertex or, with none, stop doing so.</summary>
    public static void SetLoneVertex(this Store store, LoopId loop, VertexId vertex)
    {
        if (store[loop].Vertex != default)
            store[store[loop].Vertex].Ring = default;
        store[loop].Vertex = vertex;
        if (vertex == default)
            return;
        store[vertex].Ring = loop;
        store.Place(vertex, default);
    }

    public static void MoveLoop(this Store store, LoopId loop, FaceId face)
    {
        foreach (var coedge in store.CoedgesAlong(loop))
            store.Withdraw(coedge);
        store.Delist(loop);
        store.Enlist(loop, face);
        foreach (var coedge in store.CoedgesAlong(loop))
            store.Enter(coedge);
    }

    /// <summary>
    /// Adds a coedge to a loop's count. <see cref="Link"/> and <see cref="AddToRadialCycle"/> give it its neighbours.
    /// </summary>
    public static CoedgeId AddCoedge(this Store store, EdgeId edge, bool forward, LoopId loop)
    {
        var record = new CoedgeRecord
        {
            Edge = edge,
            Forward = forward,
            Loop = loop,
        };
        var coedge = new CoedgeId(store.Coedges.Add(record));
        if (store[loop].First == default)
            store[loop].First = coedge;
        store.Enter(coedge);
        return coedge;
    }

    /// <summary>
    /// Takes a coedge out of its radial cycle and its loop's count. The caller closes the gap in the loop.
    /// </summary>
    public static void RemoveCoedge(this Store store, CoedgeId id)
    {
        var coedge = store[id];
        store.LinkRadially(coedge.RadialPrevious, coedge.RadialNext);
        store[coedge.Edge].FirstCoedge = coedge.RadialNext == id ? default : coedge.RadialNext;
        if (store[coedge.Loop].First == id)
            store[coedge.Loop].First = default;
        store.Withdraw(id);
        store.Coedges.Remove(id.Value);
    }

    /// <summary>Hangs a coedge on its edge: after the given one or, with none, last.</summary>
    public static void AddToRadialCycle(this Store store, CoedgeId coedge, CoedgeId after = default)
    {
        var edge = store[coedge].Edge;
        if (store.IsWire(edge))
        {
            store[edge].FirstCoedge = coedge;
            store.LinkRadially(coedge, coedge);
            store.Place(edge, default);
            return;
        }

        if (after == default)
            after = store[store[edge].FirstCoedge].RadialPrevious;
        var next = store[after].RadialNext;
        store.LinkRadially(after, coedge);
        store.LinkRadially(coedge, next);
    }

    public static void Link(this Store store, CoedgeId coedge, CoedgeId next)
    {
        store[coedge].Next = next;
        store[next].Previous = coedge;
    }

    /// <summary>
    /// Hands the coedges from <paramref name="first"/> up to but without <paramref name="stop"/> to a loop; all of them
    /// if the two are one.
    /// </summary>
    public static void MoveCoedges(this Store store, CoedgeId first, CoedgeId stop, LoopId loop)
    {
        var coedge = first;
        do
        {
            if (store[store[coedge].Loop].First == coedge)
                store[store[coedge].Loop].First = default;
            store.Withdraw(coedge);
            store[coedge].Loop = loop;
            store.Enter(coedge);
            coedge = store[coedge].Next;
        } while (coedge != stop);
        store[loop].First = first;
    }

    /// <summary>Turns an edge end for end. Every face keeps its boundary and its neighbours.</summary>
    public static void Reverse(this Store store, EdgeId edge)
    {
        store.MoveEnds(edge, store[edge].End, store[edge].Start);
        foreach (var id in store.CoedgesAround(edge).ToList())
        {
            store.Turn(id);
            (store[id].RadialNext, store[id].RadialPrevious) = (store[id].RadialPrevious, store[id].RadialNext);
        }
    }

    /// <summary>Makes a face's front its back. Each side keeps its region.</summary>
    public static void Reverse(this Store store, FaceId face)
    {
        foreach (var id in store.CoedgesOf(face))
        {
            store.Turn(id);
            (store[id].Next, store[id].Previous) = (store[id].Previous, store[id].Next);
        }

        var front = store[face].Front;
        var back = store[face].Back;
        store.Place(new Side(face, true), back);
        store.Place(new Side(face, false), front);
    }

    /// <summary>
    /// Exchanges what follows two coedges around their edges, which joins two radial cycles or parts one.
    /// </summary>
    public static void SwapRadialNext(this Store store, CoedgeId a, CoedgeId b)
    {
        var afterA = store[a].RadialNext;
        var afterB = store[b].RadialNext;
        store.LinkRadially(a, afterB);
        store.LinkRadially(b, afterA);
    }

    /// <summary>Hands a whole radial cycle to a wire with the same ends as its edge, or to its own edge.</summary>
    public static void Hang(this Store store, CoedgeId first, EdgeId edge)
    {
        foreach (var coedge in new Cycle<CoedgeId, AroundEdge>(store, first, default))
            store[coedge].Edge = edge;
        store[edge].FirstCoedge = first;
    }

    public static BoundarySum BoundarySumOf(this Store store, CoedgeId coedge) =>
        BoundarySum.Of(
            store[store.FaceOf(coedge)].Plane,
            store[store.From(coedge)].Summary,
            store[store.To(coedge)].Summary
        );

    /// <summary>Counts a coedge in its loop and face.</summary>
    public static void Enter(this Store store, CoedgeId coedge) => store.Count(coedge, 1);

    public static void Withdraw(this Store store, CoedgeId coedge) => store.Count(coedge, -1);

    private static void LinkRadially(this Store store, CoedgeId coedge, CoedgeId next)
    {
        store[coedge].RadialNext = next;
        store[next].RadialPrevious = coedge;
    }

    private static void LinkLoops(this Store store, LoopId loop, LoopId next)
    {
        store[loop].Next = next;
        store[next].Previous = loop;
    }

    private static void Turn(this Store store, CoedgeId coedge)
    {
        store.Withdraw(coedge);
        store[coedge].Forward = !store[coedge].Forward;
        store.Enter(coedge);
    }

    private static void Count(this Store store, CoedgeId coedge, int sign)
    {
        ref var loop = ref store[store[coedge].Loop];
        ref var face = ref store[loop.Face];
        var share = store.BoundarySumOf(coedge);
        face.BoundarySum = sign > 0 ? face.BoundarySum + share : face.BoundarySum - share;
        face.Coedges += sign;
        loop.Coedges += sign;
        store.ChangedForResult.Add(((Cell)loop.Face).Index);
    }

    private static void Enlist(this Store store, LoopId loop, FaceId face)
    {
        if (store[face].Loops == 0)
        {
            store[face].Outer = loop;
            store.LinkLoops(loop, loop);
        }

        var outer = store[face].Outer;
        store.LinkLoops(store[outer].Previous, loop);
        store.LinkLoops(loop, outer);
        store[loop].Face = face;
        store[face].Loops++;
    }

    private static void Delist(this Store store, LoopId id)
    {
        var loop = store[id];
        store.LinkLoops(loop.Previous, loop.Next);
        store[loop.Face].Loops--;
    }
}
