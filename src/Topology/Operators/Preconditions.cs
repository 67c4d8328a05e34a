using System.Diagnostics.CodeAnalysis;

namespace FeatureHistory.Topology.Operators;

internal static class Preconditions
{
    public static void Require([DoesNotReturnIf(false)] bool holds, Cell cell, string complaint)
    {
        if (!holds)
            throw new PreconditionException($"{cell} {complaint}");
    }

    public static void RequireLive(this Store store, Cell cell) =>
        Require(store.Contains(cell), cell, "does not exist");

    public static void RequireUnused(this Store store, Cell cell) =>
        Require(cell.Number > 0 && !store.Contains(cell), cell, "is not a free id");

    public static void RequireRegion(this Store store, RegionId region, bool isVolume)
    {
        store.RequireLive(region);
        Require(
            store[region].Shape.IsVolume == isVolume,
            region,
            isVolume ? "is empty space, not a volume" : "is a volume, not empty space"
        );
    }

    /// <summary>
    /// A cell may go only if it is labelled as what takes its place. The inverse then gets the label back by copying.
    /// </summary>
    public static void RequireLabel(this Store store, Cell cell, Label label) =>
        Require(store.LabelOf(cell).Is(label), cell, "has other provenance than what surrounds it");

    public static void RequireVertex(this Store store, VertexId vertex, Point at)
    {
        store.RequireLive(vertex);
        Require(store[vertex].Point.Equals(at), vertex, "is not at the recorded point");
    }

    /// <summary>A vertex that nothing holds has a region, and must be used in that one.</summary>
    public static void RequireReachable(this Store store, VertexId vertex, RegionId region)
    {
        store.RequireLive(vertex);
        Require(store[vertex].Region == default || store[vertex].Region == region, vertex, "lies in another region");
    }
}
