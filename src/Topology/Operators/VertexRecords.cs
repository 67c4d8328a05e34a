using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Operators;

/// <summary>A vertex that floats in a region, as a shell of its own.</summary>
public sealed record LoneVertex(VertexId Id, Point At, RegionId Region)
{
    internal void Make(Store store, bool inVolume)
    {
        store.RequireUnused(Id);
        store.RequireRegion(Region, inVolume);
        store.AddVertex(Id, At, default);
        store.Place(Id, Region);
        store.ChangeShape(Region, shells: 1, holes: 0);
    }

    internal void Kill(Store store, bool inVolume)
    {
        store.RequireVertex(Id, At);
        store.RequireRegion(Region, inVolume);
        Require(store[Id].Region == Region, Id, "does not float in the recorded region");
        store.RequireLabel(Id, default);
        store.RemoveVertex(Id);
        store.ChangeShape(Region, shells: -1, holes: 0);
    }
}

/// <summary>A vertex inside a face, as a ring of its own.</summary>
public sealed record RingVertex(VertexId Id, Point At, FaceId Face)
{
    internal void Make(Store store)
    {
        store.RequireUnused(Id);
        store.RequireLive(Face);
        store.AddVertex(Id, At, store[Face].Label);
        store.SetLoneVertex(store.AddLoop(Face), Id);
    }

    internal void Kill(Store store)
    {
        store.RequireVertex(Id, At);
        store.RequireLive(Face);
        Require(
            store.RingFaceOf(Id) == Face && store[Id].FirstEdge == default,
            Id,
            "does not lie alone in the recorded face"
        );
        store.RequireLabel(Id, store[Face].Label);
        store.RemoveLoop(store[Id].Ring);
        store.RemoveVertex(Id);
    }
}

/// <summary>
/// A vertex that divides an edge. The edge keeps the part before it, and the new edge is the part after it.
/// </summary>
public sealed record EdgeSplit(EdgeId Edge, VertexId Vertex, Point At, EdgeId NewEdge)
{
    internal void Make(Store store)
    {
        store.RequireLive(Edge);
        store.RequireUnused(Vertex);
        store.RequireUnused(NewEdge);
        var edge = store[Edge];
        store.AddVertex(Vertex, At, edge.Label);
        store.MoveEnds(Edge, edge.Start, Vertex);
        store.AddEdge(NewEdge, Vertex, edge.End, edge.Label);
        store.Place(NewEdge, edge.Region);
        foreach (var coedge in store.CoedgesAround(Edge))
        {
            var old = store[coedge];
            var added = store.AddCoedge(NewEdge, old.Forward, old.Loop);
            store.AddToRadialCycle(added);
            store.Link(old.Forward ? coedge : old.Previous, added);
            store.Link(added, old.Forward ? old.Next : coedge);
        }
    }

    internal void Kill(Store store)
    {
        store.RequireVertex(Vertex, At);
        store.RequireLive(Edge);
        store.RequireLive(NewEdge);
        Require(
            store[Edge].End == Vertex && store[NewEdge].Start == Vertex,
            Vertex,
            "does not lie between the recorded edges"
        );
        Require(store[Vertex].Ring == default, Vertex, "is a ring of a face");
        foreach (var edge in store.EdgesAt(Vertex))
            Require(edge == Edge || edge == NewEdge, Vertex, "has more than two edges");
        foreach (var edge in (ReadOnlySpan<EdgeId>)[Edge, NewEdge])
        foreach (var coedge in store.CoedgesAround(edge))
            Require(
                store.To(coedge) != Vertex || store[store[coedge].Next].Edge != edge,
                Vertex,
                "is where a face's boundary turns back"
            );
        store.RequireLabel(Vertex, store[Edge].Label);
        store.RequireLabel(NewEdge, store[Edge].Label);

        while (!store.IsWire(NewEdge))
        {
            var coedge = store[NewEdge].FirstCoedge;
            var old = store[coedge];
            store.Link(old.Previous, old.Next);
            store.RemoveCoedge(coedge);
            store[old.Loop].First = old.Next;
        }

        var end = store[NewEdge].End;
        store.RemoveEdge(NewEdge);
        store.MoveEnds(Edge, store[Edge].Start, end);
        store.RemoveVertex(Vertex);
    }
}
