namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>The knots of a B-spline, which give each pole its share in a point.</summary>
internal sealed class KnotVector
{
    private readonly double[] knots;
    private readonly int degree;
    private readonly int poles;
    private readonly double period;

    public KnotVector(int degree, int poles, bool isPeriodic, IReadOnlyList<(double Knot, int Times)> distinct)
    {
        this.degree = degree;
        this.poles = poles;
        var isSound =
            distinct.Count >= 2
            && poles >= 2
            && distinct.All(knot => knot.Times >= 1 && knot.Times <= degree + 1)
            && distinct.Zip(distinct.Skip(1)).All(pair => pair.First.Knot < pair.Second.Knot)
            && distinct.Sum(knot => (long)knot.Times) == poles + (isPeriodic ? distinct[^1].Times : degree + 1)
            && (isPeriodic || poles > degree);
        if (!isSound)
            throw new InvalidInputException("the knots of a spline do not fit its poles");
        knots = [.. distinct.SelectMany(knot => Enumerable.Repeat(knot.Knot, knot.Times))];
        if (!isPeriodic)
            return;

        // One period is continued both ways, so that the first span has the first poles.
        period = distinct[^1].Knot - distinct[0].Knot;
        var once = knots;
        var first = distinct[0].Times - 1 - degree;
        knots = [.. Enumerable.Range(first, poles + 2 * degree + 1).Select(Continued)];

        double Continued(int i)
        {
            var turns = (int)Math.Floor((double)i / poles);
            return once[i - turns * poles] + turns * period;
        }
    }

    public static KnotVector OfBezier(int degree) => new(degree, degree + 1, false, [(0, degree + 1), (1, degree + 1)]);

    /// <summary>The poles that have a share at a parameter, by the recurrence of Cox and de Boor.</summary>
    public (int Pole, double Share)[] At(double parameter)
    {
        if (period > 0)
            parameter -= period * Math.Floor((parameter - knots[degree]) / period);
        var span = SpanOf(parameter);
        var shares = new (int Pole, double Share)[degree + 1];
        shares[0].Share = 1;
        for (var level = 1; level <= degree; level++)
        {
            var carried = 0.0;
            for (var i = 0; i < level; i++)
            {
                var low = knots[span + 1 + i - level];
                var high = knots[span + 1 + i];
                var part = shares[i].Share / (high - low);
                shares[i].Share = carried + (high - parameter) * part;
                carried = (parameter - low) * part;
            }

            shares[level].Share = carried;
        }

        for (var i = 0; i <= degree; i++)
            shares[i].Pole = (span - degree + i) % poles;
        return shares;
    }

    private int SpanOf(double parameter)
    {
        var last = knots.Length - degree - 2;
        var found = Array.BinarySearch(knots, parameter);
        var span = Math.Clamp(found < 0 ? ~found - 1 : found, degree, last);
        while (span < last && knots[span + 1] <= Math.Max(parameter, knots[span]))
            span++;
        while (span > degree && knots[span] == knots[span + 1])
            span--;
        return span;
    }
}
