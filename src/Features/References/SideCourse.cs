namespace FeatureHistory.Features.References;

/// <summary>Where a side of a profile runs, with the material to its left.</summary>
/// <param name="Name">That of its face.</param>
/// <param name="Turn">In degrees: 0 for a line.</param>
internal sealed record SideCourse(string Name, (double X, double Y) From, (double X, double Y) To, double Turn)
{
    // Lengths and directions that differ by less than this part count as equal.
    private const double Alike = 1e-6;

    /// <summary>Equal for two sides that lie in the very same place.</summary>
    public (double, double, double, double, double) Place => (From.X, From.Y, To.X, To.Y, Turn);

    /// <summary>Equal for sides that run the same way and bend the same way.</summary>
    public (double, double, int) Heading =>
        (Math.Round(Step.X / Length / Alike), Math.Round(Step.Y / Length / Alike), Math.Sign(Turn));

    public (double X, double Y) Step => (To.X - From.X, To.Y - From.Y);

    /// <summary>Its share of twice the area within its loop. An arc's bulge is taken as that of a parabola.</summary>
    public double Sweep => From.X * To.Y - From.Y * To.X + Length * Length * Turn / 270;

    private double Length => Math.Sqrt(Step.X * Step.X + Step.Y * Step.Y);

    public SideCourse Reversed() => new(Name, To, From, -Turn);

    public bool IsCongruentTo(SideCourse other) =>
        Heading == other.Heading && Turn == other.Turn && Math.Abs(Length - other.Length) < Alike * Length;

    /// <summary>Whether both are lines that have a stretch in common, and run along it the same way.</summary>
    public bool Overlaps(SideCourse other)
    {
        if (Turn != 0 || Heading != other.Heading)
            return false;
        var (x, y) = (other.From.X - From.X, other.From.Y - From.Y);
        var aside = (Step.X * y - Step.Y * x) / Length;
        var ahead = (Step.X * x + Step.Y * y) / Length;
        var slack = Alike * Length;
        return Math.Abs(aside) < slack && ahead < Length - slack && ahead + other.Length > slack;
    }
}
