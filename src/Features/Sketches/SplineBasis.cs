namespace FeatureHistory.Features.Sketches;

/// <summary>
/// All of a rational B-spline but its poles. Its parameter runs from 0 to 1. An open one starts at its first pole and
/// ends at its last; a closed one repeats.
/// </summary>
internal sealed class SplineBasis
{
    private readonly int degree;
    private readonly double[] weights;

    // The full vector. A closed spline's goes on for a degree's worth of knots at either end.
    private readonly double[] knots;

    /// <exception cref="InvalidInputException">The numbers of poles, knots and weights do not fit.</exception>
    public SplineBasis(int poles, int degree, bool isClosed, double[]? knots, double[]? weights)
    {
        if (poles <= (isClosed ? 2 : degree))
            throw new InvalidInputException($"it needs {(isClosed ? 3 : degree + 1)} points or more");
        if (weights is not null && weights.Length != poles)
            throw new InvalidInputException($"it needs {poles} weights, one for each point");
        var count = isClosed ? poles + 1 : poles + degree + 1;
        var clamped = isClosed ? 0 : degree;
        knots ??= [.. Enumerable.Range(0, count).Select(i => (double)Math.Clamp(i, clamped, count - 1 - clamped))];
        if (knots.Length != count || !knots.SequenceEqual(knots.Order()) || knots[0] == knots[^1])
            throw new InvalidInputException($"it needs {count} knots that rise");
        if (knots[clamped] != knots[0] || knots[^(clamped + 1)] != knots[^1])
            throw new InvalidInputException($"its first and its last knot must each come {degree + 1} times");
        var inner = isClosed ? knots[..^1] : knots[(degree + 1)..^(degree + 1)];
        if (inner.CountBy(knot => knot).Any(run => run.Value > degree) || (!isClosed && inner.Any(IsEnd)))
            throw new InvalidInputException("a knot comes so often that the curve falls apart there");

        this.degree = degree;
        this.weights = weights ?? [.. Enumerable.Repeat(1.0, poles)];
        IsClosed = isClosed;
        var scaled = Array.ConvertAll(knots, knot => (knot - knots[0]) / (knots[^1] - knots[0]));
        this.knots = isClosed ? [.. Enumerable.Range(-degree, poles + 2 * degree + 1).Select(Repeated)] : scaled;
        Breaks = [.. scaled.Distinct()];

        bool IsEnd(double knot) => knot == knots[0] || knot == knots[^1];

        double Repeated(int i)
        {
            var turns = (int)Math.Floor((double)i / poles);
            return scaled[i - turns * poles] + turns;
        }
    }

    public bool IsClosed { get; }

    /// <summary>The parameters at which one polynomial piece ends and the next begins, with 0 and 1.</summary>
    public IReadOnlyList<double> Breaks { get; }

    /// <summary>The share of each pole in the point at a parameter, by Cox and de Boor's recursion.</summary>
    public (int Pole, double Share)[] SharesAt(double parameter)
    {
        var at = IsClosed ? parameter - Math.Floor(parameter) : parameter;
        var span = degree;
        while (span < knots.Length - degree - 2 && knots[span + 1] <= at)
            span++;
        var values = new double[degree + 1];
        values[0] = 1;
        for (var order = 1; order <= degree; order++)
        {
            for (var i = order - 1; i >= 0; i--)
            {
                var low = knots[span - order + 1 + i];
                var rise = (at - low) / (knots[span + 1 + i] - low);
                values[i + 1] += rise * values[i];
                values[i] *= 1 - rise;
            }
        }

        var poles = Enumerable.Range(span - degree, degree + 1).Select(pole => pole % weights.Length).ToArray();
        var total = 0.0;
        for (var i = 0; i <= degree; i++)
            total += values[i] * weights[poles[i]];
        return [.. poles.Select((pole, i) => (pole, values[i] * weights[pole] / total))];
    }

    public Xy PointAt(double parameter, IReadOnlyList<Xy> poles) =>
        SharesAt(parameter).Aggregate(default(Xy), (sum, part) => sum + part.Share * poles[part.Pole]);
}
