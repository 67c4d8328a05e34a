using FeatureHistory.Topology.Cancelling;
using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Fills;

/// <summary>
/// Keeps a fill equal to the spaces that the terms before it close off. A fill has no cells of its own making: it
/// labels regions and their boundary, all as one part, so it divides nothing.
/// </summary>
internal sealed class ClosedSpaces(Editor editor, Expression expression, int fill)
{
    private readonly Store store = editor.Store;
    private readonly Scope before = expression.Before(fill);
    private readonly HashSet<RegionId> closed = [];
    private readonly HashSet<RegionId> open = [RegionId.Outside];

    /// <summary>Runs no operator if all the suspects are as they should be.</summary>
    public void Update(IReadOnlyCollection<RegionId> suspects)
    {
        foreach (var region in suspects)
            Settle(region);
        if (closed.All(IsFilled) && suspects.All(region => closed.Contains(region) || !IsFilled(region)))
            return;

        foreach (var volume in store.Provenance.VolumesOf(fill))
            Settle(volume.Region);
        if (store.Provenance.Knows(fill))
            new Cancellation(editor).Run([fill]);
        if (closed.Count == 0)
            return;
        foreach (var region in closed.Where(region => !store[region].Shape.IsVolume).OrderBy(region => region.Value))
            editor.Run(new MakeVolumeKillComplexCavity(new Filling(region)));
        var boundary = closed
            .SelectMany(region => store[region].Sides)
            .Where(side => !closed.Contains(store.RegionAt(side.Mate)))
            .SelectMany(side => store.ClosureOf(side.Face))
            .Distinct();
        var cells = closed.Select(region => (Cell)region).Concat(boundary);
        editor.Run(new MarkPrimitive(Marking.Of(fill, cells.Select(cell => new Mark(cell, Origin.Material)))));
    }

    private bool IsFilled(RegionId region) => store[region].Label.PartOf(fill) is not null;

    // Spreads through the faces that are not in the result so far, and stops as soon as it gets out.
    private void Settle(RegionId first)
    {
        if (closed.Contains(first) || open.Contains(first) || expression.Selects(store[first].Label, before))
            return;
        var space = new HashSet<RegionId> { first };
        var pending = new Queue<RegionId>([first]);
        while (pending.TryDequeue(out var region))
        {
            foreach (var side in store[region].Sides)
            {
                var beyond = store.RegionAt(side.Mate);
                if (space.Contains(beyond) || Star.Evaluate(store, expression, side.Face, before).IsIn)
                    continue;
                if (open.Contains(beyond))
                {
                    open.UnionWith(space);
                    return;
                }

                space.Add(beyond);
                pending.Enqueue(beyond);
            }
        }

        closed.UnionWith(space);
    }
}
