using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Operators;

/// <summary>An edge that runs through a region, on no face. Its start is the lesser point.</summary>
public sealed record Wire(EdgeId Id, VertexId Start, VertexId End, RegionId Region)
{
    internal void Make(Store store, bool inVolume, bool joinsShells)
    {
        store.RequireRegion(Region, inVolume);
        store.RequireUnused(Id);
        store.RequireReachable(Start, Region);
        store.RequireReachable(End, Region);
        Require(Start != End, Id, "would end where it starts");
        Add(store);
        store.ChangeShape(Region, shells: joinsShells ? -1 : 0, holes: joinsShells ? 0 : 1);
    }

    internal void Kill(Store store, bool inVolume, bool joinsShells)
    {
        store.RequireRegion(Region, inVolume);
        RequireRemovable(store);
        Remove(store);
        store.ChangeShape(Region, shells: joinsShells ? 1 : 0, holes: joinsShells ? 0 : -1);
    }

    internal void Add(Store store)
    {
        store.AddEdge(Id, Start, End, default);
        store.Place(Id, Region);
    }

    internal void Remove(Store store)
    {
        store.RemoveEdge(Id);
        store.Release(Start, Region);
        store.Release(End, Region);
    }

    internal void RequireRemovable(Store store)
    {
        store.RequireLive(Id);
        Require(store.IsWire(Id), Id, "bounds a face");
        Require(
            store[Id].Start == Start && store[Id].End == End && store[Id].Region == Region,
            Id,
            "is not the recorded wire"
        );
        store.RequireLabel(Id, default);
    }
}

/// <summary>A wire together with the vertex at its free end.</summary>
public sealed record WireTip(Wire Edge, VertexId Tip, Point At)
{
    internal void Make(Store store)
    {
        var startsAtTip = Tip == Edge.Start;
        var endsAtTip = Tip == Edge.End;
        Require(startsAtTip != endsAtTip, Tip, "is not one end of the wire");
        store.RequireUnused(Tip);
        store.RequireUnused(Edge.Id);
        store.RequireLive(Edge.Region);
        store.RequireReachable(startsAtTip ? Edge.End : Edge.Start, Edge.Region);
        store.AddVertex(Tip, At, default);
        Edge.Add(store);
    }

    internal void Kill(Store store)
    {
        Edge.RequireRemovable(store);
        store.RequireVertex(Tip, At);
        Require(store.IsTipOf(Tip, Edge.Id), Tip, "is not a free end of the wire");
        store.RequireLabel(Tip, default);
        Edge.Remove(store);
        store.RemoveVertex(Tip);
    }
}
