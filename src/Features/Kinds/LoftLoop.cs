namespace FeatureHistory.Features.Kinds;

/// <summary>
/// One loop of one section of a loft, with a parameter that goes once round from 0 to 1. Points of different sections
/// with one parameter are joined.
/// </summary>
/// <param name="Sides">For each point, the side on which its edge lies.</param>
internal sealed record LoftLoop(Point[] Points, ProfileSide[] Sides)
{
    /// <summary>Parameters that differ by less are one.</summary>
    public const double Alike = 1e-6;

    private const int Samples = 48;

    public bool IsPoint => Points.Length == 1;

    public int SideCount => Sides.Distinct().Count();

    /// <summary>The middle of its length.</summary>
    public Xyz Middle =>
        IsPoint
            ? Corner(0)
            : (1 / Sum(Length))
                * Edges.Aggregate(default(Xyz), (sum, i) => sum + Length(i) / 2 * (Corner(i) + Corner(i + 1)));

    /// <summary>It runs counter-clockwise about this.</summary>
    public Xyz Normal =>
        Edges.Aggregate(default(Xyz), (sum, i) => sum + (Corner(i) - Corner(0)).Cross(Corner(i + 1) - Corner(0)));

    /// <summary>Half its greatest width, roughly.</summary>
    public double Reach => Edges.Max(i => Corner(i).DistanceTo(Corner(0))) / 2;

    /// <summary>The parameter of each point.</summary>
    public IEnumerable<double> Breaks => Starts.SkipLast(1).Select(start => Wrapped(start - Shift));

    // Where each point lies from the first, and then 1; and where the parameter starts.
    private double[] Starts { get; init; } = [0, 1];

    private double Shift { get; init; }

    private IEnumerable<int> Edges => Enumerable.Range(0, Points.Length);

    public static LoftLoop At(Point tip) => new([tip], []);

    public static LoftLoop Of(List<ProfileSide> sides, Func<(Rational X, Rational Y), Point> place) =>
        new(
            [.. sides.SelectMany(side => side.Points()).Select(place)],
            [.. sides.SelectMany(side => Enumerable.Repeat(side, side.Steps))]
        );

    public bool LiesIn(AffineMap plane) => Points.Select(plane.Inverse().Apply).All(point => Math.Abs(point[2]) < 1e-9);

    public LoftLoop Reversed() => new([Points[0], .. Points.Skip(1).Reverse()], [.. Enumerable.Reverse(Sides)]);

    /// <summary>With its parameter, turned so that it twists least against another loop.</summary>
    /// <param name="bySides">Whether each side gets an equal share, so that corners meet corners.</param>
    public LoftLoop Measured(bool bySides, LoftLoop? neighbour)
    {
        if (IsPoint)
            return this;
        var lengths = Edges
            .GroupBy(i => bySides ? Sides[i] : Sides[0], Length)
            .ToDictionary(side => side.Key, side => side.Aggregate((a, b) => a + b));
        var starts = new double[Points.Length + 1];
        foreach (var i in Edges)
            starts[i + 1] = starts[i] + Length(i) / lengths[bySides ? Sides[i] : Sides[0]] / lengths.Count;
        var loop = this with { Starts = starts };
        if (neighbour is null)
            return loop;

        var shifts =
            bySides && lengths.Count > 1
                ? Enumerable.Range(0, lengths.Count).Select(side => (double)side / lengths.Count)
                : starts
                    .SkipLast(1)
                    .Select(start => start - neighbour.Breaks.First())
                    .Concat(neighbour.Breaks.Select(other => -other));
        var middle = neighbour.Middle;
        var samples = Enumerable.Range(0, Samples).Select(i => (double)i / Samples).ToList();
        var spokes = samples.ConvertAll(sample => neighbour.Near(sample) - middle);
        return loop with { Shift = Wrapped(shifts.MaxBy(Likeness)) };

        double Likeness(double shift) =>
            samples.Zip(spokes, (sample, spoke) => loop.Near(sample + shift).Dot(spoke)).Aggregate((a, b) => a + b);
    }

    public Point PointAt(double parameter)
    {
        var (edge, part) = Locate(parameter);
        var width = Starts[edge + 1] - Starts[edge];
        var from = Points[edge];
        var to = Points[(edge + 1) % Points.Length];
        if (part * width <= Alike || (1 - part) * width <= Alike)
            return part < 0.5 ? from : to;
        var share = Decimals.Round(Decimals.Of(part), 6);
        return LoftWalls.Mix([from, to], [1 - share, share]);
    }

    public ProfileSide SideAt(double parameter) => Sides[Locate(parameter).Edge];

    public Xyz Near(double parameter)
    {
        var (edge, part) = Locate(parameter);
        return (1 - part) * Corner(edge) + part * Corner(edge + 1);
    }

    private static double Wrapped(double parameter) => parameter - Math.Floor(parameter);

    private (int Edge, double Part) Locate(double parameter)
    {
        var at = Wrapped(parameter + Shift);
        var found = Array.BinarySearch(Starts, at);
        var edge = Math.Min(found >= 0 ? found : ~found - 1, Points.Length - 1);
        return (edge, (at - Starts[edge]) / (Starts[edge + 1] - Starts[edge]));
    }

    private Xyz Corner(int i) => Xyz.Of(Points[i % Points.Length]);

    private double Length(int edge) => Corner(edge).DistanceTo(Corner(edge + 1));

    private double Sum(Func<int, double> term) => Edges.Aggregate(0.0, (sum, i) => sum + term(i));
}
