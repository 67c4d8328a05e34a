using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Operators;

/// <summary>The region that a new face closes off from an old one, and all that goes with it.</summary>
/// <param name="InFront">Whether it lies in front of the new face.</param>
/// <param name="Sides">Its boundary, without the new face.</param>
/// <param name="Loose">The wires and lone vertices in it.</param>
public sealed record RegionSplit(
    RegionId Id,
    bool InFront,
    int Shells,
    int Holes,
    Sequence<Side> Sides,
    Sequence<Cell> Loose
)
{
    internal void RequireSplittable(Store store, RegionId old, Sequence<PatchLoop> loops)
    {
        store.RequireUnused(Id);
        RequireAllIn(store, old);
        foreach (var cell in Loose)
        {
            var isOnFace = loops.Any(loop => cell == loop.Start || loop.Edges.Any(use => cell == use.Edge));
            Require(!isOnFace, cell, "bounds the new face");
        }
    }

    internal void RequireJoinable(Store store, FaceId face, RegionId old)
    {
        var side = new Side(face, InFront);
        Require(
            Id != old && store.RegionAt(side) == Id && store.RegionAt(side.Mate) == old,
            face,
            "does not part the recorded regions"
        );
        Require(Id != RegionId.Outside, Id, "is the outside, which cannot go");
        Require(store[Id].Shape == ShapeBeside(store, old), Id, "does not have the recorded shape");
        Require(
            store[Id].Sides.Count == Sides.Count + 1 && store[Id].Loose.Count == Loose.Count,
            Id,
            "does not have the recorded boundary"
        );
        RequireAllIn(store, Id);
        store.RequireLabel(Id, store[old].Label);
    }

    // The shell that the face is on comes to bound both regions, so together they have one more.
    internal void Make(Store store, FaceId face, RegionId old)
    {
        store.AddRegion(Id, ShapeBeside(store, old), store[old].Label);
        store.ChangeShape(old, 1 - Shells, -Holes);
        MoveTo(store, face, Id);
    }

    internal void Kill(Store store, FaceId face, RegionId old)
    {
        MoveTo(store, face, old);
        store.ChangeShape(old, Shells - 1, Holes);
        store.RemoveRegion(Id);
    }

    private RegionShape ShapeBeside(Store store, RegionId old) => new(store[old].Shape.IsVolume, Shells, Holes);

    private void RequireAllIn(Store store, RegionId region)
    {
        foreach (var side in Sides)
            Require(store[region].Sides.Contains(side), side.Face, "does not bound the recorded region");
        foreach (var cell in Loose)
            Require(store[region].Loose.Contains(cell), cell, "is not loose in the recorded region");
    }

    private void MoveTo(Store store, FaceId face, RegionId region)
    {
        store.Place(new Side(face, InFront), region);
        foreach (var side in Sides)
            store.Place(side, region);
        foreach (var cell in Loose)
            store.Place(cell, region);
    }
}

/// <summary>A closed space that becomes a volume, or empty again.</summary>
public sealed record Filling(RegionId Id)
{
    internal void Make(Store store) => Set(store, true);

    internal void Kill(Store store) => Set(store, false);

    private void Set(Store store, bool isVolume)
    {
        store.RequireRegion(Id, !isVolume);
        Require(Id != RegionId.Outside, Id, "is the outside, which is not closed");
        store.RequireLabel(Id, default);
        store.SetVolume(Id, isVolume);
    }
}
