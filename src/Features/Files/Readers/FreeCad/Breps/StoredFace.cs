namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// A face of a stored shape, where that shape lies. Its boundary is followed in the parameters of its surface, which
/// gives points inside it by counting crossings, and its measures by Green's theorem.
/// </summary>
internal sealed class StoredFace
{
    private static readonly double[] Heights = [0.47, 0.19, 0.83];

    // Gauss and Legendre's rule of three points, on the interval from 0 to 1.
    private static readonly (double At, double Weight)[] Rule =
    [
        (0.5 - Math.Sqrt(0.15), 5.0 / 18),
        (0.5, 8.0 / 18),
        (0.5 + Math.Sqrt(0.15), 5.0 / 18),
    ];

    private readonly NodeUse use;
    private readonly BrepSurface surface;
    private readonly BrepLocation location;

    public StoredFace(NodeUse use)
    {
        this.use = use;
        surface = use.Node.Surface ?? throw new InvalidInputException("a face has no surface");
        location = use.Node.SurfaceLocation.Then(use.Location);
    }

    /// <summary>Null unless it is flat. The normal points out of the solid.</summary>
    public (Xyz Point, Xyz Normal)? Plane =>
        surface.Plane is { } plane ? (location.Pose.Apply(plane.Origin), NormalAt(default(Xyz))) : null;

    public List<StoredEdge> Edges => field ??= use.Find(NodeKind.Edge).ConvertAll(edge => new StoredEdge(edge));

    /// <summary>A few points inside it, each with the normal there. Those with the most room come first.</summary>
    public List<(Xyz Point, Xyz Normal)> Probes => field ??= FindProbes();

    // Each edge as an odd number of points, in the order in which the boundary runs.
    private List<Xyz[]> Boundary =>
        field ??= [
            .. (use with { Sense = 1 })
                .Children.Where(wire => wire.Node.Kind == NodeKind.Wire)
                .SelectMany(wire => wire.Children)
                .Where(edge => edge.Sense != 0)
                .Select(Trace),
        ];

    /// <summary>Its area, and its part of the volume of its solid.</summary>
    public (double Area, double Volume) Measure(Xyz centre)
    {
        var start = Boundary.Count == 0 ? 0 : Boundary[0][0].X;
        var sum = default(Xyz);
        foreach (var points in Boundary)
        {
            Budget.Check();
            for (var i = 0; i + 2 < points.Length; i += 2)
            {
                // Simpson's rule, along the parabola through three points.
                var (a, b, c) = (points[i].Y, points[i + 1].Y, points[i + 2].Y);
                if (a == b && b == c)
                    continue;
                sum += (4 * b - 3 * a - c) / 6 * Strip(start, points[i], centre);
                sum += 4 * (c - a) / 6 * Strip(start, points[i + 1], centre);
                sum += (3 * c - 4 * b + a) / 6 * Strip(start, points[i + 2], centre);
            }
        }

        return (Math.Abs(sum.X), (sum.X < 0 ? -use.Sense : use.Sense) * sum.Y / 3);
    }

    /// <summary>The outward normal halfway along one of its edges.</summary>
    public Xyz NormalAt(StoredEdge edge) =>
        Trace(edge.Use) is var points ? NormalAt(points[points.Length / 2]) : default;

    // The integrals along u of the area, as x, and of its product with the height over the centre, as y.
    private Xyz Strip(double start, Xyz end, Xyz centre)
    {
        var pieces = surface.Plane is null ? Math.Clamp(2 * surface.Spans, 4, 256) : 1;
        var width = (end.X - start) / pieces;
        var sum = default(Xyz);
        for (var piece = 0; piece < pieces; piece++)
        {
            foreach (var (at, weight) in Rule)
            {
                var u = start + (piece + at) * width;
                var area = location.Pose.Turn(surface.AreaAt(u, end.Y));
                sum +=
                    weight * width * new Xyz(area.Length, area.Dot(location.Pose.Apply(surface.At(u, end.Y)) - centre));
            }
        }

        return sum;
    }

    private Xyz NormalAt(Xyz at) => use.Sense * location.Pose.Turn(surface.AreaAt(at.X, at.Y)).Unit;

    private Xyz[] Trace(NodeUse edge)
    {
        Xyz[] points;
        if (surface.Plane is { } plane && new StoredEdge(edge) is { HasCurve: true } inSpace)
            points = Array.ConvertAll(inSpace.Points, plane.Then(location.Pose).Inverse.Apply);
        else
            points = TraceOnSurface(edge);
        if (edge.Sense < 0)
            Array.Reverse(points);
        return points;
    }

    private Xyz[] TraceOnSurface(NodeUse edge)
    {
        var courses = edge.Node.Courses.FindAll(course => ReferenceEquals(course.Surface, surface));
        var course = courses.MinBy(course =>
            course.Location.Then(edge.Location).Factors.Equals(location.Factors) ? 0 : 1
        ) ?? throw new InvalidInputException("an edge has no curve on its face");
        var curve = edge.Sense < 0 ? course.Back ?? course.Curve : course.Curve;
        var steps = 2 * Math.Clamp(Math.Max(curve.Spans, surface.Spans), curve.IsLine ? 8 : 16, 128);
        var step = (course.Last - course.First) / steps;
        return [.. Enumerable.Range(0, steps + 1).Select(i => curve.At(course.First + i * step))];
    }

    private List<(Xyz Point, Xyz Normal)> FindProbes()
    {
        var chords = Boundary.SelectMany(points => points.Zip(points.Skip(1))).ToList();
        if (chords.Count == 0)
            return [];
        var low = chords.Min(chord => chord.First.Y);
        var high = chords.Max(chord => chord.First.Y);
        var stretches = new List<(double Width, Xyz Middle)>();
        foreach (var v in Heights.Select(share => low + share * (high - low)))
        {
            var crossings = chords
                .Where(chord => chord.First.Y < v != chord.Second.Y < v)
                .Select(chord =>
                    chord.First + (v - chord.First.Y) / (chord.Second.Y - chord.First.Y) * (chord.Second - chord.First)
                )
                .Select(crossing => crossing.X)
                .Order()
                .ToList();
            if (crossings.Count % 2 == 0)
                stretches.AddRange(
                    crossings.Chunk(2).Select(ends => (ends[1] - ends[0], new Xyz(0.47 * ends[0] + 0.53 * ends[1], v)))
                );
        }

        return
        [
            .. stretches
                .OrderByDescending(stretch => Math.Round(stretch.Width, 6))
                .Select(stretch =>
                    (location.Pose.Apply(surface.At(stretch.Middle.X, stretch.Middle.Y)), NormalAt(stretch.Middle))
                ),
        ];
    }
}
