namespace FeatureHistory.Topology.Extraction;

/// <summary>The least and the greatest of each coordinate of some points.</summary>
internal readonly record struct Extent(double X0, double Y0, double Z0, double X1, double Y1, double Z1)
{
    public static Extent Empty { get; } =
        new(double.MaxValue, double.MaxValue, double.MaxValue, double.MinValue, double.MinValue, double.MinValue);

    public Extent With(Point p) => With(new Extent(p[0], p[1], p[2], p[0], p[1], p[2]));

    public Extent With(in Extent other) =>
        new(
            double.MinNative(X0, other.X0),
            double.MinNative(Y0, other.Y0),
            double.MinNative(Z0, other.Z0),
            double.MaxNative(X1, other.X1),
            double.MaxNative(Y1, other.Y1),
            double.MaxNative(Z1, other.Z1)
        );
}

/// <summary>
/// The extent of the result's cells. It is kept for each run of ids and each run of such runs, so after an edit only a
/// few are measured again, and nothing is kept for a single cell.
/// </summary>
/// <param name="isInResult">Takes a live cell. Those that only bound others may be left out.</param>
internal sealed class ResultBounds(Store store, Func<Cell, bool> isInResult)
{
    private const int RunBits = 7;
    private const int Levels = 2;

    // Runs with no cell of the result have no entry.
    private readonly Dictionary<int, Extent>[] extents =
    [
        [],
        [],
    ];
    private readonly IndexMap stale = new();

    public void Note(Cell cell) => stale.Add(cell.Index >> RunBits);

    public Extent Find()
    {
        var runs = stale.Keys.ToArray();
        stale.Clear();
        for (var level = 0; level < Levels; level++)
        {
            foreach (var run in runs)
                Measure(level, run);
            runs = [.. runs.Select(run => run >> RunBits).Distinct()];
        }

        return extents[^1].Values.Aggregate(Extent.Empty, (whole, part) => whole.With(part));
    }

    // A run of level 0 consists of cells, and any other of runs of the level below.
    private void Measure(int level, int run)
    {
        var extent = Extent.Empty;
        for (var i = run << RunBits; i < (run + 1) << RunBits; i++)
        {
            if (level == 0)
                Include(ref extent, Cell.At(i));
            else if (extents[level - 1].TryGetValue(i, out var part))
                extent = extent.With(part);
        }

        if (extent == Extent.Empty)
            extents[level].Remove(run);
        else
            extents[level][run] = extent;
    }

    private void Include(ref Extent extent, Cell cell)
    {
        if (cell.Kind == CellKind.Region || !store.Contains(cell) || !isInResult(cell))
            return;
        if (cell.Kind == CellKind.Vertex)
            extent = extent.With(store[cell.Vertex].Point);
        if (cell.Kind == CellKind.Edge)
            extent = extent.With(store.PointsOf(cell.Edge).Start).With(store.PointsOf(cell.Edge).End);
        if (cell.Kind != CellKind.Face)
            return;
        foreach (var coedge in store.CoedgesAlong(store[cell.Face].Outer))
            extent = extent.With(store[store.From(coedge)].Point);
    }
}
