namespace FeatureHistory.Topology.Structure;

/// <summary>Labels read the other way: from each primitive to its cells, as in Masuda's Figure 12.</summary>
internal sealed class Provenance
{
    // Volumes are kept apart because extraction asks for them alone.
    private readonly Dictionary<int, (HashSet<Cell> Boundary, HashSet<Cell> Volumes)> cells = [];
    private HashSet<int> arrivedOrGone = [];

    public IReadOnlyCollection<int> Primitives => cells.Keys;

    public bool Knows(int primitive) => cells.ContainsKey(primitive);

    public int CountOf(int primitive) =>
        cells.TryGetValue(primitive, out var own) ? own.Boundary.Count + own.Volumes.Count : 0;

    public IEnumerable<Cell> CellsOf(int primitive) =>
        cells.TryGetValue(primitive, out var own) ? own.Boundary.Concat(own.Volumes) : [];

    public IEnumerable<Cell> VolumesOf(int primitive) => cells.TryGetValue(primitive, out var own) ? own.Volumes : [];

    /// <summary>The primitives that were marked or unmarked since the last call.</summary>
    public HashSet<int> TakeArrivedOrGone()
    {
        var taken = arrivedOrGone;
        arrivedOrGone = [];
        return taken;
    }

    public void Add(int primitive, Cell cell)
    {
        if (!cells.TryGetValue(primitive, out var own))
        {
            own = ([], []);
            cells[primitive] = own;
            arrivedOrGone.Add(primitive);
        }

        var set = cell.Kind == CellKind.Region ? own.Volumes : own.Boundary;
        set.Add(cell);
    }

    public void Remove(int primitive, Cell cell)
    {
        var own = cells[primitive];
        var set = cell.Kind == CellKind.Region ? own.Volumes : own.Boundary;
        set.Remove(cell);
        if (own.Boundary.Count + own.Volumes.Count > 0)
            return;
        cells.Remove(primitive);
        arrivedOrGone.Add(primitive);
    }
}
