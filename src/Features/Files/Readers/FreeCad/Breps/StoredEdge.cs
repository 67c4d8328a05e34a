namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>An edge of a stored shape, where that shape lies.</summary>
internal sealed class StoredEdge(NodeUse use)
{
    // The most by which the chords between its points may stray from it.
    private const double Sag = 0.003;
    private const int MostSteps = 1024;

    private readonly EdgeCourse? course = use.Node.Courses.Find(course => course.Surface is null);

    public NodeUse Use => use;

    /// <summary>False for one that is a single point, as at the tip of a cone.</summary>
    public bool HasCurve => course is not null;

    public bool IsLine => Course.Curve.IsLine;

    public Xyz Start => At(0);

    public Xyz End => At(1);

    public bool IsClosed => Start.DistanceTo(End) < 1e-6;

    /// <summary>Null unless it lies on a circle, on which it runs counter-clockwise about the axis.</summary>
    public (Xyz Centre, Xyz Axis, double Radius)? Circle =>
        Course.Curve.Circle is var (frame, radius)
            ? (Pose.Apply(frame.Origin), Pose.Turn(frame.X).Cross(Pose.Turn(frame.Y)), radius)
            : null;

    /// <summary>From its start to its end, at an even number of equal steps in its parameter.</summary>
    public Xyz[] Points => field ??= IsLine ? Divide(2) : Refined();

    public double Length => Points.Zip(Points.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    private EdgeCourse Course => course ?? throw new InvalidInputException("an edge has no curve");

    private Pose Pose => field ??= Course.Location.Pose.Then(use.Location.Pose);

    /// <param name="share">From 0 at its start to 1 at its end.</param>
    public Xyz At(double share) => Pose.Apply(Course.Curve.At(Course.First + share * (Course.Last - Course.First)));

    public double DistanceTo(Xyz point) => Points.Zip(Points.Skip(1), point.DistanceToSegment).Min();

    private Xyz[] Divide(int steps) => [.. Enumerable.Range(0, steps + 1).Select(i => At((double)i / steps))];

    private Xyz[] Refined()
    {
        var points = Divide(Math.Clamp(4 * Course.Curve.Spans, 16, MostSteps));
        while (points.Length <= MostSteps && Enumerable.Range(1, points.Length - 2).Any(Strays))
            points = Divide(2 * (points.Length - 1));
        return points;

        // A chord over two steps strays four times as far as one over one.
        bool Strays(int i) => points[i].DistanceToSegment(points[i - 1], points[i + 1]) > 4 * Sag;
    }
}
