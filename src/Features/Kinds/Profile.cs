namespace FeatureHistory.Features.Kinds;

/// <summary>Loops of lines and arcs, cut into straight edges that remember the line or arc that they are of.</summary>
internal sealed class Profile
{
    private readonly List<int> sides = [];

    /// <param name="segments">How many edges a full circle would get.</param>
    public Profile(Value loops, int segments)
    {
        var side = 0;
        foreach (var loop in loops.AsList)
        {
            var corners = loop.AsList.Select(corner => corner.AsList.Select(n => n.AsNumber).ToArray()).ToList();
            Loops.Add([]);
            foreach (var (from, to) in corners.Zip([.. corners.Skip(1), corners[0]]))
            {
                if (from[0] == to[0] && from[1] == to[1])
                    continue;
                var points = Arc((from[0], from[1]), (to[0], to[1]), from.ElementAtOrDefault(2), segments);
                Loops[^1].AddRange(points);
                sides.AddRange(Enumerable.Repeat(side, points.Count));
                side++;
            }
        }
    }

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

    public List<List<(Rational X, Rational Y)>> Loops { get; } = [];

    public static Profile Of(Definition feature) => new(feature[Field], feature[CommonFields.Segments].AsInteger);

    public static long CountEdges(Definition feature) =>
        feature[Field]
            .AsList.SelectMany(loop => loop.AsList)
            .Sum(corner => corner.AsList is [_, _, var turn] ? CountSteps(turn.AsNumber, feature) : 1);

    /// <summary>Roughly how many straight edges stand for an arc of so many degrees.</summary>
    public static long CountSteps(Rational turn, Definition feature) =>
        (long)Math.Max(1, Math.Min(1, Math.Abs(turn.ToDouble()) / 360) * feature[CommonFields.Segments].AsInteger);

    /// <summary>For a solid whose faces 0 and 1 are its ends, and whose others follow the edges.</summary>
    public Func<int, string> FaceNames(string start, string end) =>
        number =>
            number switch
            {
                0 => start,
                1 => end,
                _ => $"side{sides[number - 2]}",
            };

    // The start is turned about the centre, from which it lies at (x, y). All points but the last are returned.
    // The ends are exact, whatever rounding does to those between.
    private static List<(Rational X, Rational Y)> Arc(
        (Rational X, Rational Y) from,
        (Rational X, Rational Y) to,
        Rational turn,
        int segments
    )
    {
        if (turn.Sign == 0)
            return [from];
        if (turn.Sign * turn >= 360)
            throw new ShapeException("an arc must turn by less than 360 degrees");
        var lean = Trigonometry.Cos(turn / 2) / Trigonometry.Sin(turn / 2);
        var count = (int)-(-turn.Sign * turn * segments / 360).Floor();
        var x = (from.X - to.X + lean * (to.Y - from.Y)) / 2;
        var y = (from.Y - to.Y - lean * (to.X - from.X)) / 2;
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => (Cos: Trigonometry.Cos(turn * i / count) - 1, Sin: Trigonometry.Sin(turn * i / count)))
                .Select(by => (from.X + by.Cos * x - by.Sin * y, from.Y + by.Sin * x + by.Cos * y)),
        ];
    }
}
