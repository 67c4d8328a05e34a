using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Operators;

/// <summary>
/// Those cells of a solid primitive whose labels change, each list ordered as in a <see cref="Marking"/>. A cell that
/// is in both becomes another part of it.
/// </summary>
public sealed record Remarking(int Id, Sequence<Mark> Before, Sequence<Mark> After)
{
    internal void Apply(Store store)
    {
        if (!store.Provenance.Knows(Id))
            throw new PreconditionException($"primitive {Id} is not in the model");
        Marking.RequireCells(store, Before);
        Marking.RequireCells(store, After);
        foreach (var (cell, part) in Before)
            Require(store.LabelOf(cell).PartOf(Id) == part, cell, "is not the recorded part of the primitive");
        var freed = Before.Select(mark => mark.Cell).ToHashSet();
        foreach (var (cell, _) in After)
            Require(
                freed.Contains(cell) || store.LabelOf(cell).PartOf(Id) is null,
                cell,
                "is of the primitive already"
            );
        if (After.Count == 0 && Before.Count == store.Provenance.CountOf(Id))
            throw new PreconditionException($"primitive {Id} would have no cell left");

        foreach (var (cell, _) in Before)
            store.RemoveOrigin(cell, Id);
        foreach (var (cell, part) in After)
        {
            store.AddOrigin(cell, new Origin(Id, part));
            if (store.ReportsAllCells)
                store.ReportWithBoundary(cell);
        }
    }
}
