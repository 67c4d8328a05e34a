namespace FeatureHistory.Topology.Extraction;

/// <summary>
/// The cells of the result that do not follow from its volumes: faces, edges and vertices that bound nothing else in
/// it, and sheets with material on both sides. Each belongs to a primitive that has such cells itself, or that lies
/// under a touch or a split. While there is no such primitive, nothing is tracked.
/// </summary>
internal sealed class ThinCells(Store store, Expression expression)
{
    // Keeps a cell's share of the digest apart from those that it has for merely existing.
    private const uint Salt = 9;

    // From here on, as after a load, they are looked at on all cores.
    private const int ManyPrimitives = 100;

    // The primitives that have thin cells themselves, and all those whose cells may be thin in the result.
    private readonly HashSet<int> thin = [];
    private readonly HashSet<int> sources = [];
    private readonly Dictionary<Cell, (UInt128 Hash, BigInteger Size)> shares = [];

    public IEnumerable<Cell> Cells => shares.Keys;

    public UInt128 Hash { get; private set; }

    /// <summary>Of the faces with material on neither side, in the units of <see cref="Measure"/>.</summary>
    public BigInteger Area { get; private set; }

    public BigInteger Length { get; private set; }

    public bool Contains(Cell cell) => shares.ContainsKey(cell);

    /// <summary>
    /// Looks again at the cells that changed, and at all within the primitives that came or whose terms changed.
    /// </summary>
    public void CatchUp(List<int> primitives)
    {
        var arrivals = store.Provenance.TakeArrivedOrGone();
        var found =
            arrivals.Count > ManyPrimitives
                ? arrivals.AsParallel().Where(HasThinCells).AsEnumerable()
                : arrivals.Where(HasThinCells);
        thin.ExceptWith(arrivals);
        thin.UnionWith(found);
        foreach (var primitive in arrivals.Concat(primitives))
        {
            if (thin.Contains(primitive) || (store.Provenance.Knows(primitive) && expression.MayThin(primitive)))
                sources.Add(primitive);
            else
                sources.Remove(primitive);
        }
        store.ReportsAllCells = sources.Count > 0;
        if (sources.Count == 0 && shares.Count == 0)
            return;

        foreach (var cell in arrivals.Concat(primitives).SelectMany(store.Provenance.CellsOf))
            store.ReportWithBoundary(cell);
        foreach (var index in store.ChangedForResult.Keys)
            if (Cell.At(index) is { Kind: not CellKind.Region } cell)
                Evaluate(cell);
    }

    // A cell that bounds no other of the primitive, and lies in none of its volumes.
    private bool HasThinCells(int primitive)
    {
        return store.Provenance.CellsOf(primitive).Any(cell => cell.Kind != CellKind.Region && !Bounds(cell));

        bool Has(Cell cell) => cell.Number != 0 && store.LabelOf(cell).PartOf(primitive) is not null;

        bool Bounds(Cell cell)
        {
            if (cell.Kind == CellKind.Face)
                return Has(store[cell.Face].Front) || Has(store[cell.Face].Back);
            if (cell.Kind == CellKind.Edge)
            {
                foreach (var coedge in store.CoedgesAround(cell.Edge))
                    if (Has(store.FaceOf(coedge)))
                        return true;
                return Has(store[cell.Edge].Region);
            }

            foreach (var edge in store.EdgesAt(cell.Vertex))
                if (Has(edge))
                    return true;
            return Has(store.RingFaceOf(cell.Vertex)) || Has(store[cell.Vertex].Region);
        }
    }

    private void Evaluate(Cell cell)
    {
        if (shares.Remove(cell, out var old))
            Count(cell, UInt128.Zero - old.Hash, -old.Size);
        if (!store.Contains(cell) || !HasSource(cell))
            return;
        var place = Star.Evaluate(store, expression, cell);
        if (!place.IsTop && !(place.IsSheet && place.Around == 2))
            return;
        var (hash, size) = cell.Kind switch
        {
            CellKind.Face => (store[cell.Face].BoundarySum.Hash, place.IsTop ? Measure.Area(store[cell.Face]) : 0),
            CellKind.Edge => (
                store.HashOf(cell.Edge),
                Measure.Length(store[store[cell.Edge].Start].Summary, store[store[cell.Edge].End].Summary)
            ),
            _ => (store[cell.Vertex].Summary.Hash, BigInteger.Zero),
        };
        shares[cell] = (Numbers.Hash.Of(hash, Salt), size);
        Count(cell, shares[cell].Hash, size);
    }

    private bool HasSource(Cell cell)
    {
        foreach (var origin in store.LabelOf(cell).Origins)
            if (sources.Contains(origin.Primitive))
                return true;
        return false;
    }

    private void Count(Cell cell, UInt128 hash, BigInteger size)
    {
        Hash += hash;
        if (cell.Kind == CellKind.Face)
            Area += size;
        else
            Length += size;
    }
}
