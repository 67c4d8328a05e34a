using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Operators;

/// <summary>An edge of a new face, and the face's place around it.</summary>
/// <param name="After">The side of the face before it in radial order that looks at it. Null if the face before it is the
/// new face itself.</param>
public readonly record struct EdgeUse(EdgeId Edge, Side? After);

/// <summary>
/// A closed walk from a vertex along edges, with the face to its left. With no edges it is the vertex alone.
/// </summary>
public sealed record PatchLoop(VertexId Start, Sequence<EdgeUse> Edges);

/// <summary>A face stretched over existing edges and vertices, inside one region.</summary>
/// <param name="Loops">The outer loop, then the rings.</param>
/// <param name="ShellsJoined">How many fewer shells its loops lie on afterwards than before.</param>
/// <param name="Split">The region that it closes off, if it does.</param>
public sealed record Patch(
    FaceId Id,
    Plane Plane,
    RegionId Region,
    Sequence<PatchLoop> Loops,
    int ShellsJoined,
    RegionSplit? Split = null
)
{
    // The face adds 1 − rings to the Euler characteristic. What joined shells and a new region leave over must be
    // holes.
    private int HolesAdded => Loops.Count - 2 - ShellsJoined + (Split is null ? 0 : 1);

    internal static EdgeUse UseOf(Store store, CoedgeId coedge)
    {
        var before = store.SideAhead(store[coedge].RadialPrevious);
        return new EdgeUse(store[coedge].Edge, before.Face == store.FaceOf(coedge) ? null : before);
    }

    /// <summary>
    /// The precondition of the four operators that Masuda names, all of which make a face without rings.
    /// </summary>
    internal Patch AsDisc(Store store, bool inVolume, bool splits)
    {
        store.RequireRegion(Region, inVolume);
        Require(Loops.Count == 1 && ShellsJoined == 0, Id, "has rings");
        var hasSplit = Split is not null;
        Require(hasSplit == splits, Id, splits ? "closes off no region" : "closes off a region");
        return this;
    }

    internal void Make(Store store)
    {
        RequireRoom(store);
        Split?.RequireSplittable(store, Region, Loops);
        store.AddFace(Id, Plane, default, Region, Region);
        Stretch(store, Id, Loops);
        store.ChangeShape(Region, -ShellsJoined, HolesAdded);
        Split?.Make(store, Id, Region);
    }

    internal void Kill(Store store)
    {
        RequireAsRecorded(store);
        if (Split is null)
            Require(
                store[Id].Front == Region && store[Id].Back == Region,
                Id,
                "does not lie within the recorded region"
            );
        else
            Split.RequireJoinable(store, Id, Region);

        Split?.Kill(store, Id, Region);
        store.ChangeShape(Region, ShellsJoined, -HolesAdded);
        foreach (var loop in store.LoopsOf(Id).ToList())
        {
            var lone = store[loop].Vertex;
            foreach (var coedge in store.CoedgesAlong(loop).ToList())
            {
                var edge = store[coedge].Edge;
                store.RemoveCoedge(coedge);
                if (store.IsWire(edge))
                    store.Place(edge, Region);
            }

            store.RemoveLoop(loop);
            if (lone != default)
                store.Release(lone, Region);
        }

        store.RemoveFace(Id);
    }

    private static void Stretch(Store store, FaceId face, Sequence<PatchLoop> loops)
    {
        // A face can use an edge twice, and then one use may have to wait for the other that it comes after.
        List<CoedgeId> waiting = [];
        foreach (var (start, uses) in loops)
        {
            var loop = store.AddLoop(face);
            if (uses.Count == 0)
                store.SetLoneVertex(loop, start);
            var at = start;
            var previous = default(CoedgeId);
            foreach (var (edge, after) in uses)
            {
                var coedge = store.AddCoedge(edge, store[edge].Start == at, loop);
                if (after is { } side)
                    store.AddToRadialCycle(coedge, store.CoedgeOf(edge, side.Face, side.IsFront));
                else if (store.IsWire(edge))
                    store.AddToRadialCycle(coedge);
                else
                    waiting.Add(coedge);
                if (previous != default)
                    store.Link(previous, coedge);
                at = store.OtherEnd(edge, at);
                previous = coedge;
            }

            if (previous != default)
                store.Link(previous, store[loop].First);
        }

        foreach (var coedge in waiting)
            store.AddToRadialCycle(coedge, store.CoedgeOf(store[coedge].Edge, face, !store[coedge].Forward));
    }

    private void RequireRoom(Store store)
    {
        store.RequireUnused(Id);
        store.RequireLive(Region);
        Require(Loops.Count > 0 && Loops[0].Edges.Count >= 3, Id, "has no outer loop");
        foreach (var (start, uses) in Loops)
        {
            store.RequireReachable(start, Region);
            Require(uses.Count > 0 || store[start].Ring == default, start, "is a ring of another face");
            var at = start;
            foreach (var (edge, after) in uses)
            {
                store.RequireLive(edge);
                Require(store[edge].Start == at || store[edge].End == at, edge, "does not continue the loop");
                var fits = after is { } side
                    ? store.CoedgeOf(edge, side.Face, side.IsFront) != default && store.RegionAt(side) == Region
                    : store[edge].Region == Region || uses.Any(twin => twin.Edge == edge && twin.After is not null);
                Require(fits, edge, "has no such place around it in the recorded region");
                at = store.OtherEnd(edge, at);
            }

            Require(at == start, Id, "has a loop that does not close");
        }
    }

    private void RequireAsRecorded(Store store)
    {
        store.RequireLive(Id);
        store.RequireLabel(Id, default);
        Require(store[Id].Plane.Equals(Plane) && store[Id].Loops == Loops.Count, Id, "is not the recorded face");
        for (var i = 0; i < Loops.Count; i++)
        {
            var (start, uses) = Loops[i];
            var (loop, coedge) = new Corner(start, uses.Count == 0 ? default : uses[0].Edge).In(store, Id);
            Require(
                store[loop].Coedges == uses.Count && store.IsOuter(loop) == (i == 0),
                Id,
                "does not have the recorded loops"
            );
            foreach (var use in uses)
            {
                Require(UseOf(store, coedge) == use, Id, "does not have the recorded edges");
                coedge = store[coedge].Next;
            }
        }
    }
}
