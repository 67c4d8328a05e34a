namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// A convex or concave corner of a profile that is rounded off, with a straight side before and after it.
/// </summary>
/// <param name="Points">All its points, both ends included.</param>
public sealed record RoundCorner(IReadOnlyList<(Rational X, Rational Y)> Points, Rational Radius);

/// <summary>
/// The sections of a profile whose sides all move inwards, or outwards, at one pace. A round corner that the move uses
/// up shrinks to the apex of its cone, and is sharp from there on.
/// </summary>
/// <param name="loops">With the material to their left.</param>
internal sealed class Tapering(Point[][] loops, IReadOnlyList<RoundCorner> corners)
{
    /// <summary>Each section up to some distance inwards, with the part of that distance at which it lies.</summary>
    public List<(Rational Part, Point[][] Loops)> Sections(Rational distance)
    {
        var plain = Inset(distance, []);
        var runs = UsedUp(plain, []) is null ? [] : corners.SelectMany(corner => RunsOf(corner, distance)).ToList();
        var parts = runs.Select(run => run.Depth / distance).Where(part => part < 1).Append(1).Distinct().Order();
        List<(Rational Part, Point[][] Loops)> sections =
        [
            .. parts.Select(part => (part, Inset(part * distance, runs))),
        ];
        if (UsedUp(sections[^1].Loops, runs) is var (from, to))
            throw new ShapeException($"its taper uses up the side from {from} to {to}");
        var top = Array.ConvertAll(sections[^1].Loops, loop => Polygons.WithoutRepeats(loop));
        Polygons.RequireSimple(Solids.Ground, top, loop => loop == 0 ? "the tapered outline" : $"tapered loop {loop}");
        return sections;
    }

    private static Vector Left(Point[] loop, int edge) =>
        new Vector(0, 0, 1).Cross(Vector.Between(At(loop, edge), At(loop, edge + 1))).Unit;

    private static Point At(Point[] loop, int index) => loop[(index + loop.Length) % loop.Length];

    // Where two edges meet once both have moved to the left by some distance.
    private static Point Meeting(Point[] loop, int earlier, int later, Rational distance)
    {
        var before = Left(loop, earlier);
        var after = Left(loop, later);
        var start = At(loop, earlier + 1);
        var turn = before.Cross(after).Z;
        if (turn.Sign == 0)
            return start + distance * before;
        var a = distance * before.Dot(before);
        var b = distance * after.Dot(after) + after.Dot(Vector.Between(start, At(loop, later)));
        return start + new Vector((a * after.Y - b * before.Y) / turn, (b * before.X - a * after.X) / turn, 0);
    }

    private Point[][] Inset(Rational distance, List<Run> runs)
    {
        var moved = Array.ConvertAll(loops, loop => loop.Select((_, i) => Meeting(loop, i - 1, i, distance)).ToArray());
        foreach (var run in runs)
        {
            var loop = loops[run.Loop];
            var part = distance / run.Depth;
            var apex = Meeting(loop, run.First - 1, run.First + run.Edges, part < 1 ? run.Depth : distance);
            foreach (var i in Enumerable.Range(run.First, run.Edges + 1).Select(i => i % loop.Length))
                moved[run.Loop][i] = part < 1 ? loop[i] + part * Vector.Between(loop[i], apex) : apex;
        }

        return moved;
    }

    // None if the corner grows as the sides move that way.
    private IEnumerable<Run> RunsOf(RoundCorner corner, Rational distance)
    {
        var points = corner.Points.Select(point => Point.At(point.X, point.Y, 0)).ToHashSet();
        return from each in loops.Index()
            let loop = each.Item
            from first in Enumerable.Range(0, loop.Length)
            where points.Contains(loop[first]) && !points.Contains(At(loop, first - 1))
            where Left(loop, first - 1).Cross(Left(loop, first + points.Count - 1)).Z.Sign == distance.Sign
            select new Run(each.Index, first, points.Count - 1, distance.Sign * corner.Radius);
    }

    // The first edge that has vanished or turned round, but for those of the runs.
    private (Point From, Point To)? UsedUp(Point[][] section, List<Run> runs)
    {
        foreach (var (index, (low, high)) in loops.Zip(section).Index())
        {
            for (var i = 0; i < low.Length; i++)
            {
                var goesOn =
                    Direction.From(low[i], At(low, i + 1)).Dot(Direction.From(high[i], At(high, i + 1))).Sign > 0;
                if (
                    !goesOn
                    && !runs.Exists(run => run.Loop == index && (i - run.First + low.Length) % low.Length < run.Edges)
                )
                    return (low[i], At(low, i + 1));
            }
        }

        return null;
    }

    // The edges of a round corner, and the signed distance at which they are used up.
    private sealed record Run(int Loop, int First, int Edges, Rational Depth);
}
