namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>An edge of a stored shape, where that shape lies.</summary>
internal sealed class StoredEdge(NodeUse use)
{
    // The most by which the chords between its points may stray from it.
    private const double Sag = 0.003;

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
    public Xyz[] Points => field ??= Divide(IsLine ? 2 : CountSteps());

    public double Length => LengthOf(Points);

    private EdgeCourse Course => course ?? throw new InvalidInputException("an edge has no curve");

    private Pose Pose => field ??= Course.Location.Pose.Then(use.Location.Pose);

    /// <param name="share">From 0 at its start to 1 at its end.</param>
    public Xyz At(double share) => Pose.Apply(Course.Curve.At(Course.First + share * (Course.Last - Course.First)));

    public double DistanceTo(Xyz point) => Points.Zip(Points.Skip(1), point.DistanceToSegment).Min();

    private static double LengthOf(Xyz[] points) => points.Zip(points.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    private Xyz[] Divide(int steps) => [.. Enumerable.Range(0, steps + 1).Select(i => At((double)i / steps))];

    // Enough for a whole circle of its length.
    private int CountSteps()
    {
        var length = LengthOf(Divide(8));
        var wanted = Math.Max(Math.Sqrt(length * Math.PI / (4 * Sag)), 4 * Course.Curve.Spans);
        return 2 * Math.Clamp((int)(wanted / 2), 8, 512);
    }
}
