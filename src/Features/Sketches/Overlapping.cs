namespace FeatureHistory.Features.Sketches;

/// <summary>
/// Moves arcs a little way out of their outline. An arc that is drawn on another feature's cylinder has other facets
/// than that, and would leave hairline gaps or skins between the two.
/// </summary>
internal static class Overlapping
{
    // The sine of the least angle at which a line must leave an arc for their corner to slide along it.
    private const double Steep = 0.3;

    /// <param name="loop">With the material to its left.</param>
    public static List<FacetedCurve> Of(List<FacetedCurve> loop, IReadOnlyList<string> ids, Fineness fineness)
    {
        loop = [.. loop];
        for (var i = 0; i < loop.Count; i++)
        {
            if (!ids.Contains(loop[i].Curve.Id))
                continue;
            var (arc, points, isForward) = loop[i];
            if (!arc.IsRound)
                throw new ShapeException($"overlap takes arcs and circles, and '{arc.Id}' is none");
            var step = (isForward ? 1 : -1) * DepthOf(arc, fineness);
            var (x, y) = arc.ExactPoint(0);
            var scale = Decimals.Round(1 + step / arc.Radius, 9);
            var moved = points.Select(point => (x + scale * (point.X - x), y + scale * (point.Y - y))).ToList();
            if (arc.Ends is not null)
            {
                var before = (i + loop.Count - 1) % loop.Count;
                var after = (i + 1) % loop.Count;
                loop[before] = Meeting(loop[before].Reversed, arc, step).Reversed;
                loop[after] = Meeting(loop[after], arc, step);
                moved = Between(loop[before].Points[^1], moved, loop[after].Points[0], points);
            }

            loop[i] = loop[i] with { Points = moved };
        }

        return loop;
    }

    // Half as much again as the facets of either may lie inside the circle.
    private static Rational DepthOf(Entity arc, Fineness fineness) =>
        fineness.Deviation * new Rational(3, 4)
        ?? Decimals.Round(
            arc.Radius
                * new Rational(3, 2)
                * (1 - Trigonometry.Cos(new Rational(180, fineness.SegmentsOf(arc.Radius)))),
            9
        );

    // A line that starts on the arc then starts on the moved arc. Any other curve stays, and a step joins it.
    private static FacetedCurve Meeting(FacetedCurve neighbour, Entity arc, Rational step)
    {
        if (neighbour is not { Curve.Kind: EntityKind.Line, Points: [var from, var to] })
            return neighbour;
        var run = Xy.Of(to) - Xy.Of(from);
        var spoke = Xy.Of(from) - arc.PointAt(0);
        var rise = run.Dot(spoke) / spoke.Length;
        if (Math.Abs(rise) < Steep * run.Length || step.ToDouble() / rise > 0.5)
            return neighbour;
        var part = Decimals.Round(step / Decimals.Of(rise), 9);
        return neighbour with { Points = [(from.X + part * (to.X - from.X), from.Y + part * (to.Y - from.Y)), to] };
    }

    private static List<(Rational X, Rational Y)> Between(
        (Rational X, Rational Y) start,
        List<(Rational X, Rational Y)> moved,
        (Rational X, Rational Y) end,
        IReadOnlyList<(Rational X, Rational Y)> drawn
    )
    {
        var clear = 2 * Math.Max(Xy.Of(start).DistanceTo(Xy.Of(moved[0])), Xy.Of(end).DistanceTo(Xy.Of(moved[^1])));
        var inner = moved[1..^1]
            .Where(point => new[] { start, end }.All(other => Xy.Of(other).DistanceTo(Xy.Of(point)) > clear));
        return
        [
            start,
            .. moved.Take(start == drawn[0] ? 1 : 0),
            .. inner,
            .. moved.TakeLast(end == drawn[^1] ? 1 : 0),
            end,
        ];
    }
}
