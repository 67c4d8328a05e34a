using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Workpieces.Operators;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>Finds and kills whole sets of faces that hang together by edges or vertices.</summary>
internal static class JoinedFaces
{
    /// <summary>Each set in the order of its ids.</summary>
    public static List<List<FaceId>> FindJoinedFaces(this Store store)
    {
        var joined = new DisjointSets();
        foreach (var face in store.AllFaces)
        foreach (var cell in store.ClosureOf(face))
            joined.Join(((Cell)face).Index, cell.Index);
        return [.. store.AllFaces.GroupBy(face => joined.Find(((Cell)face).Index)).Select(set => set.ToList())];
    }

    public static List<FaceId> FacesJoinedTo(this Store store, FaceId face)
    {
        store.RequireLive(face);
        return store.FindJoinedFaces().Single(set => set.Contains(face));
    }

    /// <summary>
    /// Empties the spaces at one such set, and kills its faces, its edges and those vertices that no wire holds.
    /// </summary>
    public static void KillFaces(this Workpiece piece, List<FaceId> faces)
    {
        var store = piece.Store;
        var cells = faces.SelectMany(face => store.ClosureOf(face)).Distinct().ToLookup(cell => cell.Kind);
        var sides = faces.SelectMany(face => (Side[])[new(face, true), new(face, false)]);
        foreach (var inRegion in sides.ToLookup(store.RegionAt))
            piece.Run(new Refill([.. inRegion], [], inRegion.Key, RegionId.Outside));
        foreach (var face in Enumerable.Reverse(faces))
            piece.KillFace(face);
        foreach (var cell in cells[CellKind.Edge])
            piece.KillEdge(cell.Edge);
        foreach (var cell in cells[CellKind.Vertex])
            if (store[cell.Vertex].FirstEdge == default)
                piece.KillVertex(cell.Vertex);
    }
}
