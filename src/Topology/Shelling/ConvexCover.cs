using FeatureHistory.Topology.Merging;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// The way of a face whose moved loops cross, or turn round: the straight prism over it, with a convex piece added for
/// each edge that moves outwards. An edge that moves inwards takes a piece away only on a ridge. In a valley the prism
/// reaches into the neighbour's wall, which does no harm.
/// </summary>
internal sealed class ConvexCover(MovingFace front, Point[][] loops, List<(Track A, Track B)> edges)
{
    public IEnumerable<(Shape Shape, bool Adds)> Pieces()
    {
        yield return (Prism(), true);
        var trimmed = edges
            .Where(edge => edge.A.From != edge.B.From && edge.A.LeavesByRidge && Growth(edge.A, edge.B) < 0)
            .SelectMany(edge => (Point[])[edge.A.From, edge.B.From])
            .ToHashSet();
        foreach (var (a, b) in edges)
        {
            var growth = Growth(a, b);
            if (growth == 0 || (growth < 0 && !(a.From == b.From ? trimmed.Contains(a.From) : a.LeavesByRidge)))
                continue;
            if (Hull.Of([a.From, b.From, a.From + front.Step, b.From + front.Step, a.To, b.To]) is { } piece)
                yield return (piece.Renumbered(_ => front.Number), growth > 0);
            if (growth > 0 && a.From != b.From && a.LeavesByRidge && Hull.Of(Wedge(a, b)) is { } wedge)
                yield return (wedge.Renumbered(_ => front.Number), true);
        }
    }

    // A ridge that gets shorter leaves its ends to the faces there, which may be too small to cover them. So its half
    // of the mitre is laid along its whole length too, as far as those faces' own planes move.
    private List<Point> Wedge(Track a, Track b)
    {
        var along = Vector.Between(a.From, b.From);
        var start = Vector.Between(a.From, a.To);
        var end = Vector.Between(b.From, b.To);
        var planes = a.Planes.Concat(b.Planes).ToList();
        if ((start.Dot(along).Sign <= 0 && end.Dot(along).Sign >= 0) || planes.Exists(plane => plane.Rays.Count == 0))
            return [];
        List<Vector> section = [default, front.Step, start - start.Dot(along) / along.Dot(along) * along];
        foreach (var plane in planes)
            section = Clip(section, way => way.Dot(plane.Normal) - plane.Height);
        Point[] tip =
            start.Dot(along).Sign < 0 ? [a.To]
            : end.Dot(along).Sign > 0 ? [b.To]
            : [];
        return [.. section.SelectMany(way => (Point[])[a.From + way, b.From + way]), .. tip];
    }

    private static List<Vector> Clip(List<Vector> polygon, Func<Vector, Rational> excess)
    {
        var kept = new List<Vector>();
        foreach (var (from, to) in polygon.Zip([.. polygon.Skip(1), polygon[0]]))
        {
            var before = excess(from);
            var after = excess(to);
            if (before.Sign <= 0)
                kept.Add(from);
            if (before.Sign * after.Sign < 0)
                kept.Add(from + before / (before - after) * (to - from));
        }

        return kept;
    }

    // 1 if an edge moves away from its face, −1 if into it.
    private int Growth(Track a, Track b)
    {
        var along = a.From == b.From ? Direction.From(a.From, b.To) : Direction.From(a.From, b.From);
        return front.Normal.Dot(Direction.From(a.From, a.To).Cross(along)).Sign;
    }

    private Shape Prism()
    {
        var indices = loops
            .SelectMany(loop => loop)
            .Distinct()
            .Index()
            .ToDictionary(corner => corner.Item, corner => corner.Index);
        var count = indices.Count;
        var rims = Array.ConvertAll(loops, loop => Array.ConvertAll(loop, point => indices[point]));
        var arcs = rims.SelectMany(rim => rim.Zip([.. rim[1..], rim[0]])).ToHashSet();
        return new Shape(
            [.. indices.Keys, .. indices.Keys.Select(point => point + front.Step)],
            [
                new IndexedFacet(front.Number, Array.ConvertAll(rims, Solids.Reversed)),
                new IndexedFacet(
                    front.Number,
                    Array.ConvertAll(rims, rim => Array.ConvertAll(rim, index => index + count))
                ),
                .. arcs.Where(arc => !arcs.Contains((arc.Second, arc.First)))
                    .Select(arc => new IndexedFacet(
                        front.Number,
                        [arc.First, arc.Second, arc.Second + count, arc.First + count]
                    )),
            ]
        );
    }
}
