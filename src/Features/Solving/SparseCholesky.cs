namespace FeatureHistory.Features.Solving;

/// <summary>
/// Factors a sparse symmetric matrix with no negative eigenvalue as LDLᵀ, many times for one pattern. The rows are
/// eliminated by least degree, which keeps a sketch's factor about as sparse as its matrix. A row that depends on
/// earlier ones is left out. All sums run in a fixed order, so every machine gets the same bits.
/// </summary>
internal sealed class SparseCholesky
{
    // A pivot below this part of its row's diagonal is rounding noise.
    private const double Dependent = 1e-11;

    // Rows are about 1 long. One that is all noise must not be scaled up to that.
    private const double LeastDiagonal = 1e-2;

    // The work grows with the power 1.5 of this.
    private const long MostEntries = 1_000_000;

    private readonly int[] order;

    // For each row: the later ones that its column of L reaches, and the earlier ones whose columns reach it.
    private readonly int[][] later;
    private readonly List<(int Row, int Place)>[] earlier;
    private readonly double[][] columns;
    private readonly double[] pivots;

    /// <param name="neighbours">For each row, the others in which it has an entry. They are used up.</param>
    public SparseCholesky(List<int>[] neighbours)
    {
        order = OrderByDegree(neighbours);
        var turns = new int[order.Length];
        foreach (var (turn, row) in order.Index())
            turns[row] = turn;
        later = Array.ConvertAll(neighbours, rows => rows.ToArray());
        foreach (var rows in later)
            Array.Sort(Array.ConvertAll(rows, row => turns[row]), rows);
        earlier = Array.ConvertAll(later, _ => new List<(int, int)>());
        foreach (var row in order)
        {
            foreach (var (place, other) in later[row].Index())
                earlier[other].Add((row, place));
        }

        columns = Array.ConvertAll(later, rows => new double[rows.Length]);
        pivots = new double[order.Length];
    }

    /// <summary>Of the matrix that was last factored.</summary>
    public int Rank => pivots.Count(pivot => pivot > 0);

    /// <summary>Refuses a factor of too many entries.</summary>
    public static void RequireSparse(long entries)
    {
        if (entries > MostEntries)
            throw new InvalidInputException(
                "too many constraints bear on the same few entities; chain them, or divide the sketch"
            );
    }

    /// <param name="addRow">Adds the entries of a row to an array.</param>
    /// <param name="damping">Each diagonal entry grows by this part. With any, no row counts as dependent.</param>
    public void Factor(Action<int, double[]> addRow, double damping)
    {
        var work = new double[order.Length];
        foreach (var row in order)
        {
            Budget.Check();
            work[row] = 0;
            foreach (var other in later[row])
                work[other] = 0;
            addRow(row, work);
            var diagonal = Math.Max(work[row], LeastDiagonal);
            foreach (var (before, place) in earlier[row])
            {
                var column = columns[before];
                var reached = later[before];
                var factor = column[place] * pivots[before];
                for (var i = place; i < column.Length; i++)
                    work[reached[i]] -= factor * column[i];
            }

            var rest = Math.Max(work[row], 0);
            var isDependent = damping == 0 && rest <= Dependent * diagonal;
            pivots[row] = isDependent ? 0 : rest + damping * diagonal;
            for (var i = 0; i < later[row].Length; i++)
                columns[row][i] = pivots[row] == 0 ? 0 : work[later[row][i]] / pivots[row];
        }
    }

    /// <summary>Replaces a right-hand side by the solution.</summary>
    public void Solve(double[] side)
    {
        foreach (var row in order)
        {
            for (var i = 0; i < later[row].Length; i++)
                side[later[row][i]] -= columns[row][i] * side[row];
        }

        foreach (var row in Enumerable.Reverse(order))
        {
            side[row] = pivots[row] == 0 ? 0 : side[row] / pivots[row];
            for (var i = 0; i < later[row].Length; i++)
                side[row] -= columns[row][i] * side[later[row][i]];
        }
    }

    // Afterwards each row's neighbours are those that it had when it was eliminated.
    private static int[] OrderByDegree(List<int>[] neighbours)
    {
        var waiting = new PriorityQueue<int, long>();
        for (var row = 0; row < neighbours.Length; row++)
            waiting.Enqueue(row, PriorityOf(row));
        var order = new List<int>();
        var entries = 0L;
        var isGone = new bool[neighbours.Length];
        var isNear = new bool[neighbours.Length];
        while (waiting.TryDequeue(out var row, out var priority))
        {
            if (isGone[row] || priority != PriorityOf(row))
                continue;
            Budget.Check();
            entries += neighbours[row].Count;
            RequireSparse(entries);
            order.Add(row);
            isGone[row] = true;
            Mark(row, true);
            foreach (var other in neighbours[row])
            {
                Join(other, row, isNear, neighbours);
                waiting.Enqueue(other, PriorityOf(other));
            }

            Mark(row, false);
        }

        return [.. order];

        long PriorityOf(int row) => (long)neighbours[row].Count * neighbours.Length + row;

        void Mark(int row, bool mark)
        {
            isNear[row] = mark;
            foreach (var other in neighbours[row])
                isNear[other] = mark;
        }
    }

    // A row loses a neighbour, and gains all of that one's.
    private static void Join(int row, int gone, bool[] isNearGone, List<int>[] neighbours)
    {
        var own = neighbours[row];
        var kept = 0;
        for (var i = 0; i < own.Count; i++)
        {
            if (!isNearGone[own[i]])
                own[kept++] = own[i];
        }

        own.RemoveRange(kept, own.Count - kept);
        own.AddRange(neighbours[gone]);
        own.Remove(row);
    }
}
