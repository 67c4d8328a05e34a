namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>
/// How finely OpenSCAD facets by <c>$fn</c>, <c>$fa</c> and <c>$fs</c>. Its rules are in doubles, and use no function here whose
/// result depends on the machine.
/// </summary>
internal sealed class Resolution(double count, double angle, double length)
{
    private const double Smallest = 1.0 / (1 << 20),
        Finest = 0.01,
        Most = 1e15;
    private const int SpiralSteps = 1000;

    private readonly double angle = Math.Max(angle, Finest),
        length = Math.Max(length, Finest);

    /// <summary>The edges of a full circle.</summary>
    public long Fragments(Rational radius) =>
        (long)
            Math.Min(
                Most,
                radius.ToDouble() < Smallest ? 3
                    : count > 0 ? Math.Max(count, 3)
                    : Math.Ceiling(Math.Max(Math.Min(360 / angle, radius.ToDouble() * 2 * Math.PI / length), 5))
            );

    /// <summary>The layers of an extrusion of some points, which follow from the longest way that one of them goes.</summary>
    public long Slices(IReadOnlyList<Point> points, double height, double twist, double scaleX, double scaleY)
    {
        var wanted =
            twist == 0
                ? Stretched(points.Max(point => Length(point[0] * (scaleX - 1), point[1] * (scaleY - 1))), height)
                : Twisted(
                    points.Max(point => Length(point[0], point[1])),
                    height,
                    Math.Abs(twist),
                    scaleX == scaleY ? scaleX : 1
                );
        return (long)Math.Clamp(Math.Ceiling(wanted), 1, Most);
    }

    private static double Length(double a, double b) => Math.Sqrt(a * a + b * b);

    private double Stretched(double drift, double height) =>
        drift < Smallest ? 1
        : count > 0 ? Math.Floor(count)
        : Length(drift, height) / length;

    // OpenSCAD takes the profile's radius for the wide end of the spiral, even if it grows from there.
    private double Twisted(double radius, double height, double turn, double scale)
    {
        var growth = Math.Min(scale, 1 / scale) - 1;
        var spiral = Enumerable
            .Range(0, SpiralSteps)
            .Average(i => radius * Length(growth, (1 + growth * (i + 0.5) / SpiralSteps) * turn * Math.PI / 180));
        return Math.Max(
            turn / 120,
            count > 0 ? turn / 360 * count : Math.Min(turn / angle, Length(spiral, height) / length)
        );
    }
}
