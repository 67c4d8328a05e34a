namespace FeatureHistory.Features.Solving;

/// <summary>
/// Terms that should all be 0, with their Jacobian J at one point. There may be more of them than unknowns, or fewer.
/// </summary>
internal sealed class EquationSystem
{
    private readonly Quantity[] equations;

    // J by rows, and for each unknown its places in them.
    private readonly int[][] uses;
    private readonly double[][] slopes;
    private readonly List<(int Row, int Place)>[] users;
    private readonly SparseCholesky normal;

    public EquationSystem(IEnumerable<Quantity> terms, int unknowns)
    {
        equations = [.. terms];
        uses = Array.ConvertAll(equations, UnknownsOf);
        slopes = Array.ConvertAll(uses, used => new double[used.Length]);
        users = [.. Enumerable.Range(0, unknowns).Select(_ => new List<(int, int)>())];
        foreach (var (row, used) in uses.Index())
        {
            foreach (var (place, unknown) in used.Index())
                users[unknown].Add((row, place));
        }

        SparseCholesky.RequireSparse(users.Sum(rows => (long)rows.Count * rows.Count / 8));
        var seenBy = new int[equations.Length];
        normal = new SparseCholesky([
            .. Enumerable.Range(0, equations.Length).Select(row => NeighboursOf(row, seenBy)),
        ]);
    }

    /// <summary>Of J, after <see cref="Linearise"/> without damping.</summary>
    public int Rank => normal.Rank;

    public double[] Residuals(double[] point) => Array.ConvertAll(equations, equation => equation.Evaluate(point));

    /// <summary>Finds J at a point, and factors JJᵀ.</summary>
    public void Linearise(double[] point, double damping)
    {
        var gradient = new double[point.Length];
        for (var row = 0; row < equations.Length; row++)
        {
            equations[row].Evaluate(point);
            equations[row].AddGradient(1, gradient);
            for (var place = 0; place < uses[row].Length; place++)
            {
                slopes[row][place] = gradient[uses[row][place]];
                gradient[uses[row][place]] = 0;
            }
        }

        normal.Factor(AddRowOfNormal, damping);
    }

    /// <summary>The shortest step s for which Js + r is least.</summary>
    public double[] StepAgainst(double[] residuals)
    {
        double[] weights = [.. residuals];
        normal.Solve(weights);
        var step = new double[users.Length];
        for (var row = 0; row < equations.Length; row++)
        {
            for (var place = 0; place < uses[row].Length; place++)
                step[uses[row][place]] -= slopes[row][place] * weights[row];
        }

        return step;
    }

    /// <summary>The part of a movement that changes no equation, to first order.</summary>
    public double[] FreePartOf(double[] movement) =>
        [.. StepAgainst(ChangesBy(movement)).Zip(movement, (back, forth) => back + forth)];

    /// <summary>J times a movement.</summary>
    public double[] ChangesBy(double[] movement)
    {
        var changes = new double[equations.Length];
        for (var row = 0; row < equations.Length; row++)
        {
            for (var place = 0; place < uses[row].Length; place++)
                changes[row] += slopes[row][place] * movement[uses[row][place]];
        }

        return changes;
    }

    private static int[] UnknownsOf(Quantity term)
    {
        var found = new List<int>();
        term.ListUnknowns(found);
        return [.. found];
    }

    private List<int> NeighboursOf(int row, int[] seenBy)
    {
        var found = new List<int>();
        seenBy[row] = row + 1;
        foreach (var unknown in uses[row])
        {
            foreach (var (other, _) in users[unknown])
            {
                if (seenBy[other] != row + 1)
                    found.Add(other);
                seenBy[other] = row + 1;
            }
        }

        return found;
    }

    private void AddRowOfNormal(int row, double[] sum)
    {
        for (var place = 0; place < uses[row].Length; place++)
        {
            foreach (var (other, there) in users[uses[row][place]])
                sum[other] += slopes[row][place] * slopes[other][there];
        }
    }
}
