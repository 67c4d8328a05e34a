using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Drafting;

/// <summary>
/// Notes which fills a draft may have put out of date, and where. A space can open or close only at a primitive that
/// changed, unless an intersection did, which also acts far from itself.
/// </summary>
internal sealed class Refilling(Design design, Model model)
{
    // Each fill to look at again, and whether everywhere or just at the suspects.
    private readonly SortedDictionary<int, bool> stale = [];
    private readonly HashSet<RegionId> suspects = [];

    public IReadOnlyCollection<int> Stale => stale.Keys;

    /// <summary>Call it both before and after a feature is edited, since it may move.</summary>
    public void Note(int key)
    {
        if (!design.Has(key))
            return;
        var within = design.Dependencies.Fills.Where(fill => design.Lineage(fill).Any(outer => outer.Key == key));
        foreach (var fill in within)
            stale[fill] = true;
        NoteReadersOf(key, everywhere: design[key].Op is BooleanOp.Intersect or BooleanOp.Touch);
    }

    public void NoteEverything()
    {
        foreach (var fill in design.Dependencies.Fills)
            stale[fill] = true;
    }

    /// <summary>
    /// Cancels primitives, and notes the regions that this joins, and those of any fill that goes with them.
    /// </summary>
    public IReadOnlyList<Operator> Cancel(List<int> keys)
    {
        keys.ForEach(Note);
        if (stale.Count > 0)
            suspects.UnionWith(keys.SelectMany(model.RegionsAt));
        var operators = model.Cancel(keys);
        var gone = operators.OfType<UnmarkPrimitive>().Select(step => step.Primitive);
        foreach (var (fill, cells) in gone.Where(primitive => stale.ContainsKey(primitive.Id)))
        {
            suspects.UnionWith(
                cells.Where(mark => mark.Cell.Kind == CellKind.Region).Select(mark => new RegionId(mark.Cell.Number))
            );
            if (design.Has(fill))
                NoteReadersOf(fill, everywhere: true);
        }

        return operators;
    }

    /// <summary>Brings a stale fill up to date, once all before it is.</summary>
    public IReadOnlyList<Operator> Run(int fill, IEnumerable<int> changed)
    {
        stale.Remove(fill, out var everywhere);
        if (!design.IsActive(fill))
            return [];
        suspects.UnionWith(changed.Except(design.Dependencies.Fills).SelectMany(model.RegionsAt));
        var operators = model.Fill(fill, everywhere ? null : suspects);
        if (operators.Count > 0)
            NoteReadersOf(fill, everywhere: true);
        return operators;
    }

    private void NoteReadersOf(int key, bool everywhere)
    {
        foreach (var fill in design.Dependencies.Fills.Where(fill => design.Expression.Precedes(key, fill)))
            stale[fill] = everywhere || design.Dependencies.Fills.Contains(key) || stale.GetValueOrDefault(fill);
    }
}
