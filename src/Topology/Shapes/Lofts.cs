using Profile = System.Collections.Generic.IReadOnlyList<
    System.Collections.Generic.IReadOnlyList<(FeatureHistory.Topology.Numbers.Rational X, FeatureHistory.Topology.Numbers.Rational Y)>>;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// Solids that a profile sweeps out as it turns or changes. As in <see cref="Solids.Prism"/>, faces 0 and 1 are the ends,
/// and the sides follow in the order of the profile's edges. All facets of one side have its number.
/// </summary>
public static class Lofts
{
    /// <summary>A profile in the plane z = 0, lifted.</summary>
    /// <param name="taper">Degrees by which each side leans inwards.</param>
    /// <param name="twist">Degrees by which the top is turned counter-clockwise.</param>
    /// <param name="slices">In how many layers it twists.</param>
    public static Shape Extrusion(Profile profile, Rational height, Rational taper, Rational twist, int slices)
    {
        var straight = Solids.Prism(profile, height);
        if (taper.Sign == 0 && twist.Sign == 0) return straight;
        if (taper <= -90 || taper >= 90) throw new ShapeException("its taper must lie between -90 and 90 degrees");
        ArgumentOutOfRangeException.ThrowIfLessThan(slices, 1);
        var (loops, number) = Oriented(profile);
        var inset = height * Trigonometry.Sin(taper) / Trigonometry.Cos(taper);
        var drifts = Array.ConvertAll(loops, loop => loop.Select((_, i) => inset * Mitre(loop, i)).ToArray());
        RequireSameOutline(loops, Section(1, 0));

        var (layers, soup) = (twist.Sign == 0 ? 1 : slices, new Soup());
        soup.AddLoft([.. Enumerable.Range(0, layers + 1).Select(i => Section(new Rational(i, layers), twist))], hasEnds: true, number);
        return soup.ToSolid((turns, _) => turns != 0)!;

        Point[][] Section(Rational part, Rational turn)
        {
            var map = AffineMap.Rotation(0, 0, part * turn).Then(AffineMap.Translation(0, 0, part * height));
            return [.. loops.Zip(drifts, (loop, drift) => loop.Zip(drift, (point, way) => map.Apply(point + part * way)).ToArray())];
        }
    }

    /// <summary>A profile of radius and height, turned about z from +x, counter-clockwise. A full turn has no ends.</summary>
    /// <param name="segments">In a full turn.</param>
    public static Shape Revolution(Profile profile, Rational angle, int segments)
    {
        if (angle.Sign <= 0 || angle > 360) throw new ShapeException("its angle must be above 0 and at most 360 degrees");
        if (segments < 3) throw new ShapeException("it needs 3 segments or more");
        var (loops, number) = Oriented(profile);
        foreach (var point in loops[0].Where(point => point.X.Sign < 0))
            throw new ShapeException(FormattableString.Invariant($"its profile crosses the axis: it reaches the radius {point[0]}"));

        var (steps, soup) = ((int)-(-angle * segments / 360).Floor(), new Soup());
        soup.AddLoft([.. Enumerable.Range(0, steps + 1).Select(i => Section(angle * i / steps))], hasEnds: angle < 360, number);
        return soup.ToSolid((turns, _) => turns != 0)!;

        Point[][] Section(Rational turn)
        {
            var map = new AffineMap(Trigonometry.Cos(turn), 0, 0, 0, Trigonometry.Sin(turn), 0, 0, 0, 0, 1, 0, 0);
            return Array.ConvertAll(loops, loop => Array.ConvertAll(loop, map.Apply));
        }
    }

    // The loops with the material to their left, and for each of a loft's numbers the one in the profile as it was given.
    private static (Point[][] Loops, Func<int, int> Number) Oriented(Profile profile)
    {
        var (loops, numbers) = (Solids.Loops(profile), new List<int> { 0, 1 });
        for (var i = 0; i < loops.Length; i++)
        {
            var (first, count, reverses) = (numbers.Count, loops[i].Length, Solids.Ground.RunsCounterClockwise(loops[i]) != (i == 0));
            numbers.AddRange(Enumerable.Range(0, count).Select(edge => first + (reverses ? (2 * count - 2 - edge) % count : edge)));
            if (reverses) Array.Reverse(loops[i]);
        }

        return (loops, own => numbers[own]);
    }

    // How a corner moves when both its edges move to the left by 1.
    private static Vector Mitre(Point[] loop, int corner)
    {
        var before = Left(loop[(corner + loop.Length - 1) % loop.Length], loop[corner]);
        var after = Left(loop[corner], loop[(corner + 1) % loop.Length]);
        var (turn, a, b) = (before.Cross(after).Z, before.Dot(before), after.Dot(after));
        return turn.Sign == 0 ? before : new Vector((a * after.Y - b * before.Y) / turn, (b * before.X - a * after.X) / turn, 0);

        static Vector Left(Point from, Point to) => new Vector(0, 0, 1).Cross(Vector.Between(from, to)).Unit;
    }

    private static void RequireSameOutline(Point[][] bottom, Point[][] top)
    {
        foreach (var (low, high) in bottom.Zip(top))
            for (var (i, next) = (0, 1); i < low.Length; (i, next) = (i + 1, (next + 1) % low.Length))
                if (Direction.From(low[i], low[next]).Dot(Direction.From(high[i], high[next])).Sign <= 0)
                    throw new ShapeException($"its taper uses up the side from {low[i]} to {low[next]}");
        Polygons.RequireSimple(Polygons.PlaneOf(top[0])!, top, loop => loop == 0 ? "the tapered outline" : $"tapered loop {loop}");
    }
}
