namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>
/// How finely OpenSCAD facets. Its rules are in doubles, and use no function here whose result depends on the machine.
/// </summary>
/// <param name="count"><c>$fn</c>: the edges of a circle. If it is positive, it overrides the others.</param>
/// <param name="angle"><c>$fa</c>: the least angle of an edge.</param>
/// <param name="length"><c>$fs</c>: the least length of an edge.</param>
/// <param name="error">
/// <c>$fe</c>: how far an edge may lie from its circle. If it is positive, it overrides the angle and the length. The
/// versions that write it also round a fractional count up, where earlier ones round it down.
/// </param>
internal sealed class Resolution(double count, double angle, double length, double? error)
{
    private const double Smallest = 1.0 / (1 << 20);
    private const double Finest = 0.01;
    private const double Most = 1e15;
    private const int FewestFragments = 5;
    private const int WidestTwist = 120;
    private const int SpiralSteps = 1000;

    private readonly double angle = Math.Max(angle, Finest);
    private readonly double length = Math.Max(length, Finest);

    /// <summary>The edges that <c>$fn</c> asks of a twisted loop, if it is given.</summary>
    public long? GivenEdges => count > 0 ? Whole(Math.Max(count, 3)) : null;

    /// <summary>The most edges that <c>$fa</c> asks of a loop.</summary>
    public long MostEdges => Whole(Math.Ceiling(360 / angle));

    public static double Length(double a, double b) => Math.Sqrt(a * a + b * b);

    /// <summary>The edges of a full circle.</summary>
    public long Fragments(Rational radius) => Whole(Math.Ceiling(Circle(radius.ToDouble())));

    /// <summary>The edges of an arc of so many degrees, before they are rounded.</summary>
    public Rational Fragments(Rational radius, Rational turn) => Decimals.Of(Circle(radius.ToDouble())) * turn / 360;

    /// <summary>Into how many pieces <c>$fs</c> divides an edge.</summary>
    public long PiecesOf(double edge) => Math.Max(1, Whole(Math.Ceiling(edge / length)));

    /// <summary>The layers of an extrusion in which a point drifts so far sideways.</summary>
    public long StretchedSlices(double drift, double height)
    {
        if (drift < Smallest)
            return 1;
        return count > 0 ? Math.Max(1, Whole(count)) : PiecesOf(Length(drift, height));
    }

    /// <summary>The layers of an extrusion that turns by so many degrees, and scales both axes alike.</summary>
    public long TwistedSlices(double radius, double height, double turn, double scale)
    {
        var wanted =
            count > 0 ? turn / 360 * count
            : error > 0 && scale == 1 ? turn / AngleWithinError(radius)
            : Math.Min(turn / angle, Length(SpiralLength(radius, turn, scale), height) / length);
        return Math.Max(1, Whole(Math.Ceiling(Math.Max(turn / WidestTwist, wanted))));
    }

    private static long Whole(double number) => (long)Math.Min(number, Most);

    // OpenSCAD takes the profile's radius for the wide end of the spiral, even if it grows from there.
    private static double SpiralLength(double radius, double turn, double scale)
    {
        var growth = Math.Min(scale, 1 / scale) - 1;
        return Enumerable
            .Range(0, SpiralSteps)
            .Average(i => radius * Length(growth, (1 + growth * (i + 0.5) / SpiralSteps) * turn * Math.PI / 180));
    }

    private double Circle(double radius)
    {
        if (radius < Smallest)
            return 3;
        if (count > 0)
            return Math.Clamp(error is null ? Math.Floor(count) : Math.Ceiling(count), 3, Most);
        if (error >= Smallest)
            return Math.Max(
                Math.Min(360 / AngleWithinError(radius), Math.Min(360, 2 * Math.PI * radius) / Finest),
                FewestFragments
            );
        return Math.Ceiling(Math.Max(Math.Min(360 / angle, radius * 2 * Math.PI / length), FewestFragments));
    }

    // The angle of a chord whose middle is $fe from the circle.
    private double AngleWithinError(double radius)
    {
        var cosine = 1 - error!.Value / radius;
        return cosine <= 0 ? 180
            : cosine >= 1 ? 0
            : 2 * Trigonometry.Acos(Decimals.Of(cosine)).ToDouble();
    }
}
