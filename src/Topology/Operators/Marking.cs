using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Operators;

/// <summary>A cell of the model, and the cell of a primitive that contains it.</summary>
public readonly record struct Mark(Cell Cell, Cell Part);

/// <summary>All the cells that one primitive consists of, ordered by number and then by dimension.</summary>
public sealed record Marking(int Id, Sequence<Mark> Cells)
{
    internal static Marking Of(int primitive, IEnumerable<Mark> marks) =>
        new(primitive, new Sequence<Mark>([.. marks.OrderBy(mark => mark.Cell.Index)]));

    internal void Make(Store store)
    {
        if (store.Provenance.Knows(Id))
            throw new PreconditionException($"primitive {Id} is in the model already");
        RequireCells(store, Cells);
        foreach (var (cell, part) in Cells)
            store.AddOrigin(cell, new Origin(Id, part));
    }

    internal void Kill(Store store)
    {
        if (store.Provenance.CountOf(Id) != Cells.Count)
            throw new PreconditionException($"primitive {Id} has other cells than those recorded");
        RequireCells(store, Cells);
        foreach (var (cell, part) in Cells)
            Require(store.LabelOf(cell).PartOf(Id) == part, cell, "is not the recorded part of the primitive");
        foreach (var (cell, _) in Cells)
            store.RemoveOrigin(cell, Id);
    }

    internal static void RequireCells(Store store, Sequence<Mark> marks)
    {
        var previous = 0;
        foreach (var (cell, _) in marks)
        {
            Require(cell.Index > previous, cell, "is listed twice or out of order");
            if (cell.Kind == CellKind.Region)
                store.RequireRegion(cell.Region, isVolume: true);
            else
                store.RequireLive(cell);
            previous = cell.Index;
        }
    }
}
