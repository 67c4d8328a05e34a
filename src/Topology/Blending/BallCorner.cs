using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// Where three fillets meet on the ball that touches all three faces. Each is cut short at the ball's centre, and a
/// piece of the sphere fills the triangle between their arcs. Between three chamfers that is one flat facet.
/// </summary>
internal sealed class BallCorner
{
    private readonly Double3 centre;
    private readonly double radius;
    private readonly Point beyond;

    // Each one's right spring is at the left spring of the next.
    private readonly CrossSection[] rims;

    /// <summary>Shortens the chain's courses.</summary>
    public BallCorner(Junction junction, BlendChain chain)
    {
        List<CourseEnd> ends = [junction.Ends[0]];
        while (ends.Count < 3)
            ends.Add(
                junction
                    .Ends.Except(ends)
                    .OrderBy(next => !ends[^1].Leaving.Right.IsOnSurfaceOf(next.Leaving.Left))
                    .First()
            );
        Pair = ends.Min(end => end.Leaving.Pair);
        radius = ends[0].Course.Size;
        var place = Double3.Of(junction.Place);
        Support[] supports = [.. ends.Select(end => Support.Of(end.Leaving.Left, place))];
        var sense = chain.IsConvex ? 1 : -1;
        centre = Support.Meet(supports, [.. Enumerable.Repeat(-sense * radius, 3)], place, radius)
            ?? throw new NoRoomException(Pair, $"ends at {junction.Place.InBrief}, where no ball of that size fits");
        var margin = 2 * sense * chain.Style.Margin;
        var clear = Double3.Solve(supports[0].Normal, margin, supports[1].Normal, margin, supports[2].Normal, margin);
        beyond = (place + clear).Snapped(1e4 * radius).Tip;

        var all = ends.ConvertAll(chain.SectionsFrom);
        rims = new CrossSection[3];
        foreach (var (i, end) in ends.Index())
        {
            var isFlat = ends.TrueForAll(other => other.Leaving.IsFlat);
            var rest = isFlat ? CutAtSprings(all[i], all[(i + 2) % 3], all[(i + 1) % 3]) : CutAtCentre(all[i]);
            rims[i] = rest[0];
            chain.SetSectionsFrom(end, rest);
        }
    }

    public int Pair { get; }

    public TrueSurface Surface =>
        rims[0].Arc.Length == 2
            ? TrueSurface.Plane
            : TrueSurface.Turned(centre.Snapped(radius).Tip, new Vector(0, 0, 1), 0, radius);

    /// <summary>The sphere's triangles, which run as the caps of the three courses would.</summary>
    public IEnumerable<Point[]> Patch()
    {
        var count = rims[0].Arc.Length - 1;
        var corners = Array.ConvertAll(rims, rim => Double3.Of(rim.Arc[0]) - centre);
        var step =
            (corners[0].AngleTo(corners[1]) + corners[1].AngleTo(corners[2]) + corners[2].AngleTo(corners[0]))
            / (3 * count);
        for (var b = 0; b < count; b++)
        for (var c = 0; b + c < count; c++)
        {
            yield return [At(b, c), At(b, c + 1), At(b + 1, c)];
            if (b + c + 1 < count)
                yield return [At(b + 1, c), At(b, c + 1), At(b + 1, c + 1)];
        }

        // Springs on a curved face may just miss each other.
        foreach (var (i, rim) in rims.Index())
            yield return [rims[(i + 1) % 3].Arc[0], rim.Arc[^1], rim.Arc[^2]];

        // So many steps towards the second corner and the third.
        Point At(int b, int c)
        {
            var a = count - b - c;
            if (c == 0 && a > 0)
                return rims[0].Arc[b];
            if (a == 0 && b > 0)
                return rims[1].Arc[c];
            if (b == 0)
                return rims[2].Arc[a];
            var way =
                Radians.Sin(a * step) * corners[0]
                + Radians.Sin(b * step) * corners[1]
                + Radians.Sin(c * step) * corners[2];
            return (centre + radius * way.Unit).Snapped(100 * radius).Tip;
        }
    }

    /// <summary>The triangles that close the tool round the far side of the vertex.</summary>
    public IEnumerable<Point[]> Back()
    {
        foreach (var (i, rim) in rims.Index())
        {
            Point[] path =
            [
                rims[(i + 1) % 3].Arc[0],
                rim.Arc[^1],
                .. rim.Loop[(rim.Arc.Length - 1)..],
                rim.Loop[0],
                rim.Arc[0],
            ];
            foreach (var (from, to) in path.Zip(path[1..]))
                yield return [beyond, to, from];
        }
    }

    // The springs on one flat face run in two lines, which meet exactly.
    private static List<CrossSection> CutAtSprings(
        List<CrossSection> own,
        List<CrossSection> onLeft,
        List<CrossSection> onRight
    )
    {
        var left = ShareToMeet(own[0].Arc[0], own[1].Arc[0], onLeft[0].Arc[^1], onLeft[1].Arc[^1]);
        var right = ShareToMeet(own[0].Arc[^1], own[1].Arc[^1], onRight[0].Arc[0], onRight[1].Arc[0]);
        return [own[0].Towards(own[1], left, right), own[1]];

        static Rational ShareToMeet(Point from, Point to, Point otherFrom, Point otherTo)
        {
            var other = Vector.Between(otherFrom, otherTo);
            var normal = Vector.Between(from, to).Cross(other);
            return normal.IsZero ? 0 : Vector.Between(from, otherFrom).Cross(other).Dot(normal) / normal.Dot(normal);
        }
    }

    private List<CrossSection> CutAtCentre(List<CrossSection> all)
    {
        var first = 0;
        while (first + 2 < all.Count && ShareFrom(first) >= 1)
            first++;
        var share = Snapping.Snap(ShareFrom(first), 1);
        return [all[first].Towards(all[first + 1], share, share), .. all[(first + 1)..]];

        double ShareFrom(int i)
        {
            var way = all[i + 1].Centre - all[i].Centre;
            return way.Length == 0 ? 1 : (centre - all[i].Centre).Dot(way) / way.Dot(way);
        }
    }
}
