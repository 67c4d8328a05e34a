namespace FeatureHistory.Features.Kinds;

/// <summary>A line or an arc of a profile.</summary>
/// <param name="Turn">The degrees by which it turns left: 0 for a line.</param>
/// <param name="Segments">For an arc: how many edges its full circle would get.</param>
internal sealed record ProfileSide(
    (Rational X, Rational Y) From,
    (Rational X, Rational Y) To,
    Rational Turn,
    int Segments = 0
)
{
    // Radians. A profile that is typed with three or four decimals stays below it.
    private static readonly Rational Kink = new(1, 1000);

    /// <summary>That of its face, if it is not named by its number.</summary>
    public string? Name { get; init; }

    /// <summary>The start of each of its edges, if they are given. With no turn it is then a free curve.</summary>
    public IReadOnlyList<(Rational X, Rational Y)>? Stations { get; init; }

    /// <summary>Of an arc with given stations, which may be a full turn.</summary>
    public ((Rational X, Rational Y) Centre, Rational Radius)? Circle { get; init; }

    public bool IsLine => !IsArc && Stations is null;

    public bool IsArc => Turn.Sign != 0;

    /// <summary>Whether it is an arc that is not meant as a part of a polygon.</summary>
    public bool IsRound => IsArc && TrueSurface.IsRound(Segments);

    /// <summary>Whether it is a line, or an arc of less than a full turn. Only such has a centre and points.</summary>
    public bool IsSound => Turn.Sign * Turn < 360;

    public (Rational X, Rational Y) Centre
    {
        get
        {
            if (Circle is var (centre, _))
                return centre;
            var lean = Trigonometry.Cos(Turn / 2) / Trigonometry.Sin(Turn / 2);
            return ((From.X + To.X - lean * (To.Y - From.Y)) / 2, (From.Y + To.Y + lean * (To.X - From.X)) / 2);
        }
    }

    public Rational Radius
    {
        get
        {
            var (x, y) = Spoke;
            return Circle?.Radius ?? (x * x + y * y).SquareRoot();
        }
    }

    /// <summary>How many straight edges stand for it.</summary>
    public int Steps => Stations?.Count ?? (IsArc && IsSound ? (int)-(-Turn.Sign * Turn * Segments / 360).Floor() : 1);

    private (Rational X, Rational Y) Spoke
    {
        get
        {
            var centre = Centre;
            return (From.X - centre.X, From.Y - centre.Y);
        }
    }

    /// <summary>The start of each of its edges. Its own is exact, whatever rounding does to the others.</summary>
    public List<(Rational X, Rational Y)> Points()
    {
        if (Stations is not null)
            return [.. Stations];
        if (!IsArc)
            return [From];
        if (!IsSound)
            throw new ShapeException("an arc must turn by less than 360 degrees");
        var count = Steps;
        var (x, y) = Spoke;
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => (Cos: Trigonometry.Cos(Turn * i / count) - 1, Sin: Trigonometry.Sin(Turn * i / count)))
                .Select(by => (From.X + by.Cos * x - by.Sin * y, From.Y + by.Sin * x + by.Cos * y)),
        ];
    }

    /// <summary>For an arc: whether a side that shares an end with it is a line, and meets it without a kink.</summary>
    public bool IsTangentTo(ProfileSide line)
    {
        var joint = line.From == To ? To : From;
        var centre = Centre;
        var x = line.To.X - line.From.X;
        var y = line.To.Y - line.From.Y;
        var along = x * (joint.X - centre.X) + y * (joint.Y - centre.Y);
        return line.IsLine && along * along < Kink * Kink * (x * x + y * y) * Radius * Radius;
    }

    /// <param name="move">It must keep lengths.</param>
    /// <param name="turnsOver">Whether it is a reflection.</param>
    public ProfileSide Moved(Func<(Rational X, Rational Y), (Rational X, Rational Y)> move, bool turnsOver) =>
        this with
        {
            From = move(From),
            To = move(To),
            Turn = turnsOver ? -Turn : Turn,
            Stations = Stations?.Select(move).ToList(),
            Circle = Circle is var (centre, radius) ? (move(centre), radius) : null,
        };

    /// <summary>What it sweeps as it rises along z.</summary>
    /// <param name="slope">How much an arc's radius grows for each unit of height.</param>
    public TrueSurface Lifted(Rational slope) =>
        IsRound ? TrueSurface.Cone(Radius, slope).Mapped(AffineMap.Translation(Centre.X, Centre.Y, 0))
        : IsLine || IsArc ? TrueSurface.Plane
        : TrueSurface.FreeForm;

    /// <summary>What it sweeps as it turns about z, with its x as the radius and its y as the height.</summary>
    public TrueSurface Turned()
    {
        if (IsRound)
            return TrueSurface.Torus(Centre.X, Radius).Mapped(AffineMap.Translation(0, 0, Centre.Y));
        if (Stations is not null)
            return TrueSurface.FreeForm;
        if (From.Y == To.Y)
            return TrueSurface.Plane;
        var slope = (To.X - From.X) / (To.Y - From.Y);
        return TrueSurface.Cone(From.X - slope * From.Y, slope);
    }
}
