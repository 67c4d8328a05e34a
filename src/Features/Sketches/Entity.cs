namespace FeatureHistory.Features.Sketches;

internal enum EntityKind
{
    Point,
    Line,
    Circle,
    Arc,
    Ellipse,
    Spline,
}

/// <summary>A point or a curve of a sketch, as it is drawn or as it is solved.</summary>
/// <param name="Numbers">
/// The x and y of each of its <see cref="PointNames"/> in turn, and then the radius of a circle or an arc, or the minor
/// radius of an ellipse.
/// </param>
internal sealed record Entity(string Id, EntityKind Kind, Sequence<Rational> Numbers)
{
    /// <summary>The origin and the two axes, which every sketch has.</summary>
    public static IReadOnlyList<Entity> Frame { get; } =
    [
        new("origin", EntityKind.Point, [0, 0]),
        new("x", EntityKind.Line, [0, 0, 1, 0]),
        new("y", EntityKind.Line, [0, 0, 0, 1]),
    ];

    /// <summary>It is no part of the outline.</summary>
    public bool IsConstruction { get; init; }

    public SplineBasis? Basis { get; init; }

    /// <summary>What it follows outside the sketch, if anything.</summary>
    public OutsideSource? Source { get; init; }

    public string KindName => NameOf(Kind);

    public bool IsRound => Kind is EntityKind.Circle or EntityKind.Arc;

    public bool HasRadius => Numbers.Count % 2 == 1;

    public Rational Radius => Numbers[^1];

    public int PointCount => Numbers.Count / 2;

    /// <summary>The places of its first and last point, if it is a curve with ends.</summary>
    public (int From, int To)? Ends =>
        Kind switch
        {
            EntityKind.Line or EntityKind.Arc => (PointCount - 2, PointCount - 1),
            EntityKind.Ellipse when PointCount > 2 => (2, 3),
            EntityKind.Spline when !Basis!.IsClosed => (0, PointCount - 1),
            _ => null,
        };

    public IEnumerable<string> PointNames =>
        Kind == EntityKind.Spline
            ? Enumerable.Range(0, PointCount).Select(pole => $"{pole}")
            : PointNamesOf(Kind).Take(PointCount);

    public static string NameOf(EntityKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>The fields that hold its points, but for a spline.</summary>
    public static string[] PointNamesOf(EntityKind kind) =>
        kind switch
        {
            EntityKind.Point => ["at"],
            EntityKind.Line => ["from", "to"],
            EntityKind.Circle => ["centre"],
            EntityKind.Arc => ["centre", "from", "to"],
            EntityKind.Ellipse => ["centre", "major", "from", "to"],
            _ => [],
        };

    public (Rational X, Rational Y) ExactPoint(int place) => (Numbers[2 * place], Numbers[2 * place + 1]);

    public Xy PointAt(int place) => Xy.Of(ExactPoint(place));

    /// <summary>The place of the point with a name; −1 if it has none.</summary>
    public int PlaceOf(string name) =>
        (name, Ends) switch
        {
            ("from", var (from, _)) => from,
            ("to", var (_, to)) => to,
            _ => PointNames.ToList().IndexOf(name),
        };
}

/// <summary>What an entity follows: where some faces meet, or an entity or a point of another sketch.</summary>
/// <param name="Faces">None for a copy.</param>
/// <param name="After">The feature after which the faces meet there, if not all before the sketch.</param>
internal sealed record OutsideSource(Sequence<string> Faces, string? Copy, string? After);
