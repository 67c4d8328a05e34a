namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>One entity of a sketch, in the sketch's coordinates. An arc runs counter-clockwise.</summary>
internal sealed record SketchFigure(string Id, string Kind)
{
    private const double Alike = 1e-5;

    public Xyz? From { get; init; }

    public Xyz? To { get; init; }

    /// <summary>Also the place of a point.</summary>
    public Xyz? Centre { get; init; }

    public double Radius { get; init; }

    public bool IsConstruction { get; init; }

    /// <summary>Its fields other than the above.</summary>
    public (string Name, object? Value)[] More { get; init; } = [];

    /// <summary>Each with its name in a constraint.</summary>
    public IEnumerable<(string Name, Xyz At)> Points =>
        from position in (int[])[1, 2, 3]
        let at = position == 1 ? From
        : position == 2 ? To
        : Centre
        where at is not null
        select (PointName(position), at.Value);

    /// <param name="position">As FreeCAD counts: the start, the end, the centre.</param>
    public string PointName(int position) =>
        Kind == "point"
            ? Id
            : Id
                + position switch
                {
                    1 => ".from",
                    2 => ".to",
                    _ => ".centre",
                };

    /// <summary>
    /// Whether this projection of an edge is another entity. Of a spline or an ellipse, only the ends count.
    /// </summary>
    public bool IsImageOf(SketchFigure other)
    {
        var isReversed = Kind != "arc" && Near(From, other.To) && Near(To, other.From);
        var hasEnds = isReversed || (Near(From, other.From) && Near(To, other.To));
        if (Kind == "spline")
            return other.Kind is "spline" or "ellipse" && (hasEnds || (other.From is null && Near(From, To)));
        return Kind == other.Kind && hasEnds && Near(Centre, other.Centre) && Math.Abs(Radius - other.Radius) < Alike;

        static bool Near(Xyz? a, Xyz? b) => a is { } here && b is { } there ? here.DistanceTo(there) < Alike : a == b;
    }

    public FeatureFields ToFields() =>
        new FeatureFields(Id, Kind)
        {
            [Kind == "point" ? "at" : "centre"] = Pair(Centre),
            ["radius"] = Kind == "circle" ? Radius : null,
            ["from"] = Kind == "spline" ? null : Pair(From),
            ["to"] = Kind == "spline" ? null : Pair(To),
            ["construction"] = IsConstruction,
        }.With(More);

    public static double[]? Pair(Xyz? point) => point is { } given ? [given.X, given.Y] : null;

    public static SketchFigure Point(string id, Xyz at) => new(id, "point") { Centre = at.Flat };

    /// <summary>An edge as it is seen along a sketch's z.</summary>
    /// <param name="toSketch">From the edge's coordinates.</param>
    public static SketchFigure Projected(string id, StoredEdge edge, Pose toSketch)
    {
        var from = toSketch.Apply(edge.Start).Flat;
        var to = toSketch.Apply(edge.End).Flat;
        if (edge.IsLine)
            return from.DistanceTo(to) < 1e-7 ? Point(id, from) : new(id, "line") { From = from, To = to };
        if (edge.Circle is not var (centre, axis, radius))
            return Fitted(id, edge, toSketch);
        axis = toSketch.Turn(axis);
        centre = toSketch.Apply(centre).Flat;
        if (axis.IsParallelTo(Xyz.UnitZ))
        {
            var circle = new SketchFigure(id, "circle") { Centre = centre, Radius = radius };
            return edge.IsClosed
                ? circle
                : circle with
                {
                    Kind = "arc",
                    From = axis.Z > 0 ? from : to,
                    To = axis.Z > 0 ? to : from,
                };
        }

        if (Math.Abs(axis.Z) > 1e-7)
            return Fitted(id, edge, toSketch);
        var reach = radius * axis.Cross(Xyz.UnitZ).Unit;
        return new(id, "line")
        {
            From = edge.IsClosed ? centre - reach : from,
            To = edge.IsClosed ? centre + reach : to,
        };
    }

    // Cubic pieces, each through four points of the edge.
    private static SketchFigure Fitted(string id, StoredEdge edge, Pose toSketch)
    {
        var pieces = Math.Max(1, edge.Points.Length / 8);
        List<Xyz> poles = [At(0)];
        for (var i = 0; i < 3 * pieces; i += 3)
        {
            var (a, b, c, d) = (At(i), At(i + 1), At(i + 2), At(i + 3));
            poles.AddRange([(18 * b - 5 * a - 9 * c + 2 * d) / 6, (18 * c - 5 * d - 9 * b + 2 * a) / 6, d]);
        }

        var knots = Enumerable
            .Range(0, pieces + 1)
            .SelectMany(knot => Enumerable.Repeat(knot, knot % pieces == 0 ? 4 : 3));
        return new(id, "spline")
        {
            From = poles[0],
            To = poles[^1],
            More = [("points", poles.Select(pole => Pair(pole))), ("knots", knots)],
        };

        Xyz At(int step) => toSketch.Apply(edge.At(step / (3.0 * pieces))).Flat;
    }
}
