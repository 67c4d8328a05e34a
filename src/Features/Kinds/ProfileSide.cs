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

    public bool IsArc => Turn.Sign != 0;

    /// <summary>Whether it is an arc that is not meant as a part of a polygon.</summary>
    public bool IsRound => IsArc && TrueSurface.IsRound(Segments);

    /// <summary>Whether it is a line, or an arc of less than a full turn. Only such has a centre and points.</summary>
    public bool IsSound => Turn.Sign * Turn < 360;

    public (Rational X, Rational Y) Centre
    {
        get
        {
            var lean = Trigonometry.Cos(Turn / 2) / Trigonometry.Sin(Turn / 2);
            return ((From.X + To.X - lean * (To.Y - From.Y)) / 2, (From.Y + To.Y + lean * (To.X - From.X)) / 2);
        }
    }

    public Rational Radius
    {
        get
        {
            var (x, y) = Spoke;
            return (x * x + y * y).SquareRoot();
        }
    }

    /// <summary>How many straight edges stand for it.</summary>
    public int Steps => IsArc && IsSound ? (int)-(-Turn.Sign * Turn * Segments / 360).Floor() : 1;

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
        return !line.IsArc && along * along < Kink * Kink * (x * x + y * y) * Radius * Radius;
    }

    /// <summary>What it sweeps as it rises along z.</summary>
    /// <param name="slope">How much an arc's radius grows for each unit of height.</param>
    public TrueSurface Lifted(Rational slope) =>
        IsRound
            ? TrueSurface.Cone(Radius, slope).Mapped(AffineMap.Translation(Centre.X, Centre.Y, 0))
            : TrueSurface.Plane;

    /// <summary>What it sweeps as it turns about z, with its x as the radius and its y as the height.</summary>
    public TrueSurface Turned()
    {
        if (IsRound)
            return TrueSurface.Torus(Centre.X, Radius).Mapped(AffineMap.Translation(0, 0, Centre.Y));
        if (From.Y == To.Y)
            return TrueSurface.Plane;
        var slope = (To.X - From.X) / (To.Y - From.Y);
        return TrueSurface.Cone(From.X - slope * From.Y, slope);
    }
}
