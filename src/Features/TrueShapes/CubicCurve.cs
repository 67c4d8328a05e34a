namespace FeatureHistory.Features.TrueShapes;

/// <summary>The cubic spline through points, with the lengths of the chords as its parameter.</summary>
internal sealed record CubicCurve : TrueCurve
{
    private readonly Xyz[] points;
    private readonly double[] knots;
    private readonly Xyz[] slopes;

    /// <param name="through">At least three, and no two neighbours equal.</param>
    public CubicCurve(IReadOnlyList<Xyz> through)
    {
        points = [.. through];
        knots = new double[points.Length];
        for (var i = 1; i < points.Length; i++)
            knots[i] = knots[i - 1] + points[i].DistanceTo(points[i - 1]);
        slopes = SlopesOf(knots, points);
    }

    public IReadOnlyList<double> Knots => knots;

    /// <summary>As a B-spline whose first and last knots count four times.</summary>
    public List<Xyz> Poles => PolesOf(knots, points);

    /// <summary>Of the B-spline that passes through points at given knots.</summary>
    public static List<Xyz> PolesOf(double[] knots, Xyz[] points)
    {
        var slopes = SlopesOf(knots, points);
        var last = points.Length - 1;
        List<Xyz> poles = [points[0]];
        for (var i = 0; i < last; i++)
        {
            var before = i == 0 ? 0 : knots[i] - knots[i - 1];
            var after = knots[i + 1] - knots[i];
            var bend = (6 * (points[i + 1] - points[i]) / after - 4 * slopes[i] - 2 * slopes[i + 1]) / after;
            poles.Add(points[i] + (after - before) / 3 * slopes[i] - before * after / 6 * bend);
        }

        return [.. poles, points[last] - (knots[last] - knots[last - 1]) / 3 * slopes[last], points[last]];
    }

    public override Xyz At(double t)
    {
        var (i, width, s) = SpanOf(t);
        return points[i]
            + s * s * (3 - 2 * s) * (points[i + 1] - points[i])
            + width * s * (1 - s) * ((1 - s) * slopes[i] - s * slopes[i + 1]);
    }

    public override Xyz Velocity(double t)
    {
        var (i, width, s) = SpanOf(t);
        return 6 * s * (1 - s) / width * (points[i + 1] - points[i])
            + (1 - s) * (1 - 3 * s) * slopes[i]
            + s * (3 * s - 2) * slopes[i + 1];
    }

    public override double ParameterOf(Xyz point, double near = 0)
    {
        var span = Enumerable.Range(1, points.Length - 1).MinBy(i => point.DistanceToSegment(points[i - 1], points[i]));
        var t = (knots[span - 1] + knots[span]) / 2;
        for (var step = 0; step < 8; step++)
        {
            var velocity = Velocity(t);
            t = Math.Clamp(t + (point - At(t)).Dot(velocity) / velocity.Dot(velocity), 0, knots[^1]);
        }

        return t;
    }

    public override IEnumerable<double> Stations(double from, double to)
    {
        var inner = knots.Where(t => t > from + Accuracy.Length && t < to - Accuracy.Length).ToList();
        return inner.Count < 3 ? Evenly(from, to, 4) : [from, .. inner, to];
    }

    // The curvature is continuous, and the first and last spans are parabolas. That is a tridiagonal system.
    private static Xyz[] SlopesOf(double[] knots, Xyz[] points)
    {
        var last = points.Length - 1;
        var upper = new double[last + 1];
        var slopes = new Xyz[last + 1];
        upper[0] = 1;
        slopes[0] = 2 * Chord(0);
        for (var i = 1; i < last; i++)
        {
            var before = knots[i] - knots[i - 1];
            var after = knots[i + 1] - knots[i];
            var pivot = 2 * (before + after) - after * upper[i - 1];
            upper[i] = before / pivot;
            slopes[i] = (3 * (after * Chord(i - 1) + before * Chord(i)) - after * slopes[i - 1]) / pivot;
        }

        slopes[last] = (2 * Chord(last - 1) - slopes[last - 1]) / (1 - upper[last - 1]);
        for (var i = last - 1; i >= 0; i--)
            slopes[i] -= upper[i] * slopes[i + 1];
        return slopes;

        Xyz Chord(int i) => (points[i + 1] - points[i]) / (knots[i + 1] - knots[i]);
    }

    private (int Index, double Width, double Share) SpanOf(double t)
    {
        var found = Array.BinarySearch(knots, t);
        var i = Math.Clamp(found < 0 ? ~found - 1 : found, 0, knots.Length - 2);
        var width = knots[i + 1] - knots[i];
        return (i, width, (t - knots[i]) / width);
    }
}
