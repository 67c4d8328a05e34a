namespace FeatureHistory.Features.Kinds;

/// <summary>Loops of lines and arcs, cut into straight edges that remember the line or arc that they are of.</summary>
internal sealed class Profile
{
    /// <param name="segmentsOf">How many edges a full circle of some radius would get.</param>
    public Profile(Value loops, Func<Rational, int> segmentsOf)
    {
        foreach (var loop in loops.AsList)
        {
            var corners = loop.AsList.Select(corner => corner.AsList.Select(n => n.AsNumber).ToArray()).ToList();
            var sides = corners
                .Zip([.. corners.Skip(1), corners[0]], (from, to) =>
                    new ProfileSide((from[0], from[1]), (to[0], to[1]), from.ElementAtOrDefault(2))
                )
                .Where(side => side.From != side.To)
                .Select(side =>
                    side is { IsArc: true, IsSound: true } ? side with { Segments = segmentsOf(side.Radius) } : side
                );
            SidesByLoop.Add([.. sides]);
        }
    }

    public Profile(IEnumerable<List<ProfileSide>> loops) => SidesByLoop.AddRange(loops);

    /// <summary>A third number makes the way to the next point an arc that turns left by so many degrees.</summary>
    public static Field Field { get; } =
        new(
            "profile",
            Form.List(
                "a list of loops, the outer one first",
                1,
                Form.List(
                    "a loop of 2 points or more",
                    2,
                    Form.List("a point [x, y] or [x, y, turn]", 2, Form.Number, most: 3)
                )
            )
        );

    /// <summary>
    /// Lets the loops be any at all. What an odd number of them surround is inside, and all sides are one face.
    /// </summary>
    public static Field EvenOdd { get; } = new("evenOdd", Form.Flag, new Value.Flag(false));

    public List<List<ProfileSide>> SidesByLoop { get; } = [];

    /// <summary>In the order in which they are numbered.</summary>
    public IEnumerable<ProfileSide> Sides => SidesByLoop.SelectMany(loop => loop);

    /// <summary>The start of each straight edge.</summary>
    public List<List<(Rational X, Rational Y)>> Loops =>
        field ??= SidesByLoop.ConvertAll(loop => loop.SelectMany(side => side.Points()).ToList());

    public long EdgeCount => Sides.Sum(side => (long)side.Steps);

    public IEnumerable<int> Divisions => Sides.Where(side => side.IsArc).Select(side => side.Steps);

    /// <summary>That of a feature which lifts it along z.</summary>
    public static Profile Of(Definition feature) => new(feature[Field], radius => Faceting.AboutAxis(feature, radius));

    /// <inheritdoc cref="ProfileSide.Moved"/>
    public Profile Moved(Func<(Rational X, Rational Y), (Rational X, Rational Y)> move, bool turnsOver) =>
        new(SidesByLoop.Select(loop => loop.ConvertAll(side => side.Moved(move, turnsOver))));

    /// <summary>Its loops where a map takes the plane z = 0.</summary>
    public List<List<Point>> Placed(AffineMap map) =>
        Loops.ConvertAll(loop => loop.ConvertAll(point => map.Apply(Point.At(point.X, point.Y, 0))));

    /// <summary>For a solid whose faces 0 and 1 are its ends, and whose others follow the edges.</summary>
    public Func<int, string> FaceNames(string start, string end) =>
        ByFace(start, end, Sides.Select((side, number) => side.Name ?? $"side{number}"));

    /// <summary>For such a solid: a value for each face, given those of its ends and one for each side.</summary>
    public Func<int, T> ByFace<T>(T start, T end, IEnumerable<T> ofSides)
    {
        T[] values =
        [
            start,
            end,
            .. Sides.Zip(ofSides, (side, value) => Enumerable.Repeat(value, side.Steps)).SelectMany(run => run),
        ];
        return number => values[number];
    }

    /// <summary>
    /// The true surfaces of such a solid, which rises along z with its sides leaning in by some degrees.
    /// </summary>
    public Func<int, TrueSurface> Lifted(Rational taper)
    {
        var lean = Trigonometry.Sin(taper) / Trigonometry.Cos(taper);
        var surfaces =
            from loop in SidesByLoop.Index()
            let inwards = lean.Sign == 0 ? 0 : MaterialSideOf(loop.Index)
            from side in loop.Item
            select side.Lifted(-inwards * side.Turn.Sign * lean);
        return ByFace(TrueSurface.Plane, TrueSurface.Plane, surfaces);
    }

    /// <summary>1 if the material lies to the left of a loop, and −1 if to the right.</summary>
    public int MaterialSideOf(int loop)
    {
        var points = Loops[loop];
        var twiceArea = points
            .Zip([.. points.Skip(1), points[0]], (from, to) => from.X * to.Y - from.Y * to.X)
            .Aggregate((sum, term) => sum + term);
        return loop == 0 ? twiceArea.Sign : -twiceArea.Sign;
    }

    /// <summary>The arcs of less than half a turn that run on from one line into another.</summary>
    public List<RoundCorner> RoundCorners() =>
        [
            .. from loop in SidesByLoop
            from each in loop.Index()
            let arc = each.Item
            where arc.IsArc && arc.Turn.Sign * arc.Turn < 180
            where arc.IsTangentTo(loop[(each.Index + 1) % loop.Count])
            where arc.IsTangentTo(loop[(each.Index + loop.Count - 1) % loop.Count])
            select new RoundCorner([.. arc.Points(), arc.To], arc.Radius),
        ];
}
