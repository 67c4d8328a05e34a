using Profile = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<(
    FeatureHistory.Topology.Numbers.Rational X,
    FeatureHistory.Topology.Numbers.Rational Y
)>>;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// Solids that a profile sweeps out as it turns or changes. The profile is copied to each station, the copies are
/// joined by walls, and the solid is what those wind around, so they may cross each other or shrink to nothing. As in
/// <see cref="Solids.Prism"/>, faces 0 and 1 are the ends, and the sides follow in the order of the profile's edges.
/// All facets of one side have its number.
/// </summary>
public static class Lofts
{
    /// <summary>A profile in the plane z = 0, lifted.</summary>
    /// <param name="evenOdd">
    /// Whether its loops are any at all, read by <see cref="Figure.EvenOdd"/>. All sides are then face 2.
    /// </param>
    public static Shape Extrusion(Profile profile, Rise rise, bool evenOdd = false)
    {
        var height = rise.Height;
        var taper = rise.Taper;
        var twist = rise.Twist;
        var (sx, sy) = rise.Scale;
        if (!evenOdd && taper.Sign == 0 && twist.Sign == 0 && sx == 1 && sy == 1)
            return Solids.Prism(profile, height);
        if (height.Sign <= 0 || sx.Sign < 0 || sy.Sign < 0)
            throw new ShapeException("its height must be positive, and its scale 0 or more");
        if (taper <= -90 || taper >= 90)
            throw new ShapeException("its taper must lie between -90 and 90 degrees");
        if (taper.Sign != 0 && evenOdd)
            throw new ShapeException("it cannot have both taper and evenOdd");
        ArgumentOutOfRangeException.ThrowIfLessThan(rise.Slices, 1);

        var (faces, number) = Oriented(profile, evenOdd);
        var layers = twist.Sign == 0 && sx == sy ? 1 : rise.Slices;
        var soup = new Soup();
        foreach (var loops in faces)
        {
            var insets = taper.Sign == 0 ? [(1, loops)] : new Tapering(loops, rise.RoundCorners).Sections(Lean(height));
            soup.AddLoft(Sections(loops, insets), hasEnds: true, number, DiagonalOf);
        }

        return Solid(soup);

        Rational Lean(Rational by) => by * Trigonometry.Sin(taper) / Trigonometry.Cos(taper);

        Point[][][] Sections(Point[][] loops, List<(Rational Part, Point[][] Loops)> insets)
        {
            if (insets is [var top])
                return
                [
                    .. Enumerable.Range(0, layers + 1).Select(i => Section(loops, top.Loops, new Rational(i, layers))),
                ];
            if (twist.Sign != 0 || sx != 1 || sy != 1)
                throw new ShapeException("its taper uses up a corner's radius, so it can have no twist or scale");
            return [loops, .. insets.Select(inset => Section(inset.Loops, inset.Loops, inset.Part))];
        }

        // Equal diagonals are chosen as their neighbours would be, which depends on the twist and on being in a hole.
        DiagonalRule DiagonalOf(int layer, int loop)
        {
            var isOutline = loop == 0;
            var isRidge = layer == layers - 1 && (sx.Sign == 0 || sy.Sign == 0);
            return new DiagonalRule(isOutline == twist.Sign >= 0 ? 1 : 0, isRidge && rise.HasLongDiagonalsAtRidge);
        }

        Point[][] Section(Point[][] loops, Point[][] top, Rational part)
        {
            var map = AffineMap
                .Rotation(0, 0, part * twist)
                .Then(
                    new AffineMap(1 + part * (sx - 1), 0, 0, 0, 0, 1 + part * (sy - 1), 0, 0, 0, 0, 1, part * height)
                );
            return
            [
                .. loops.Zip(top, (low, high) =>
                    low.Zip(high, (a, b) => map.Apply(a == b ? a : a + part * Vector.Between(a, b))).ToArray()
                ),
            ];
        }
    }

    /// <summary>
    /// A profile of radius and height, turned about z from +x, counter-clockwise. A full turn has no ends.
    /// </summary>
    /// <param name="segments">In a full turn.</param>
    /// <param name="evenOdd">As for an extrusion.</param>
    public static Shape Revolution(Profile profile, Rational angle, int segments, bool evenOdd = false)
    {
        if (angle.Sign <= 0 || angle > 360)
            throw new ShapeException("its angle must be above 0 and at most 360 degrees");
        if (segments < 3)
            throw new ShapeException("it needs 3 segments or more");
        var (faces, number) = Oriented(profile, evenOdd);
        if (faces.SelectMany(loops => loops[0]).FirstOrDefault(point => point.X.Sign < 0) is { } beyond)
            throw new ShapeException(
                FormattableString.Invariant($"its profile crosses the axis: it reaches the radius {beyond[0]}")
            );

        var steps = (int)Ceiling(angle * segments / 360);
        var soup = new Soup();
        foreach (var loops in faces)
            soup.AddLoft(
                [.. Enumerable.Range(0, steps + 1).Select(i => Section(loops, angle * i / steps))],
                hasEnds: angle < 360,
                number
            );
        return Solid(soup);

        static Point[][] Section(Point[][] loops, Rational turn)
        {
            var map = new AffineMap(Trigonometry.Cos(turn), 0, 0, 0, Trigonometry.Sin(turn), 0, 0, 0, 0, 1, 0, 0);
            return Array.ConvertAll(loops, loop => Array.ConvertAll(loop, map.Apply));
        }
    }

    private static BigInteger Ceiling(Rational number) => -(-number).Floor();

    private static Shape Solid(Soup soup) =>
        soup.ToSolid((turns, _) => turns != 0) ?? throw new ShapeException("it encloses no volume");

    private static (Point[][][] Faces, Func<int, int> Number) Oriented(Profile profile, bool evenOdd)
    {
        if (evenOdd)
        {
            var figure = Figure.EvenOdd(profile.Select(loop => loop.Select(at => Point.At(at.X, at.Y, 0)).ToArray()));
            return (figure.Pieces, own => Math.Min(own, 2));
        }

        var (loops, number) = Oriented(profile);
        return ([loops], number);
    }

    // The loops with the material to their left, and for each of a loft's numbers the one in the profile as it was
    // given.
    private static (Point[][] Loops, Func<int, int> Number) Oriented(Profile profile)
    {
        var loops = Solids.Loops(profile);
        var numbers = new List<int> { 0, 1 };
        for (var i = 0; i < loops.Length; i++)
        {
            var first = numbers.Count;
            var count = loops[i].Length;
            var reverses = Solids.Ground.RunsCounterClockwise(loops[i]) != (i == 0);
            numbers.AddRange(
                Enumerable.Range(0, count).Select(edge => first + (reverses ? (2 * count - 2 - edge) % count : edge))
            );
            if (reverses)
                Array.Reverse(loops[i]);
        }

        return (loops, own => numbers[own]);
    }
}

/// <summary>How an extrusion rises, and how its profile changes on the way.</summary>
public sealed record Rise(Rational Height)
{
    /// <summary>Degrees by which each side leans inwards.</summary>
    public Rational Taper { get; init; }

    /// <summary>Those that the taper may use up.</summary>
    public IReadOnlyList<RoundCorner> RoundCorners { get; init; } = [];

    /// <summary>Degrees by which the top is turned counter-clockwise.</summary>
    public Rational Twist { get; init; }

    /// <summary>Of the top about the origin, after it is turned.</summary>
    public (Rational X, Rational Y) Scale { get; init; } = (1, 1);

    /// <summary>In how many layers it rises if its sides bend.</summary>
    public int Slices { get; init; } = 1;

    /// <summary>
    /// Where one factor of the scale is 0: whether the sides of the last layer are cut along their longer diagonals, as
    /// OpenSCAD does. All others are cut along the shorter.
    /// </summary>
    public bool HasLongDiagonalsAtRidge { get; init; }
}
