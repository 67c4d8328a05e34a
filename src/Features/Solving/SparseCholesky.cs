namespace FeatureHistory.Features.Solving;

/// <summary>
/// Factors a sparse symmetric matrix with no negative eigenvalue as LDLᵀ, again and again for one pattern. The rows are
/// eliminated by least degree, which keeps a sketch's factor about as sparse as its matrix. A row that depends on
/// earlier ones is left out. All sums run in a fixed order, so every machine gets the same bits.
/// </summary>
internal sealed class SparseCholesky
{
    // A pivot below this part of its row's diagonal is rounding noise.
    private const double Dependent = 1e-11;

    private readonly int[] order;

    // For each row: the later ones that its column of L reaches, and the earlier ones whose columns reach it.
    private readonly int[][] later;
    private readonly List<(int Row, int Place)>[] earlier;
    private readonly double[][] columns;
    private readonly double[] pivots;

    /// <param name="neighbours">For each row, the others in which it has an entry. They are used up.</param>
    public SparseCholesky(HashSet<int>[] neighbours)
    {
        order = OrderByDegree(neighbours);
        var turns = new int[order.Length];
        foreach (var (turn, row) in order.Index())
            turns[row] = turn;
        later = Array.ConvertAll(neighbours, rows => rows.OrderBy(row => turns[row]).ToArray());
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
            var diagonal = work[row];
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
    private static int[] OrderByDegree(HashSet<int>[] neighbours)
    {
        var waiting = new SortedSet<(int Degree, int Row)>(neighbours.Select((others, row) => (others.Count, row)));
        var order = new List<int>();
        while (waiting.Count > 0)
        {
            Budget.Check();
            var (degree, row) = waiting.Min;
            waiting.Remove((degree, row));
            order.Add(row);
            var areAllJoined = degree == waiting.Count;
            foreach (var other in neighbours[row])
            {
                waiting.Remove((neighbours[other].Count, other));
                if (!areAllJoined)
                    neighbours[other].UnionWith(neighbours[row]);
                neighbours[other].Remove(other);
                neighbours[other].Remove(row);
                waiting.Add((neighbours[other].Count, other));
            }
        }

        return [.. order];
    }
}
