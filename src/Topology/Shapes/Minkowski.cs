using FeatureHistory.Topology.Spatial;

namespace FeatureHistory.Topology.Shapes;

/// <summary>All the sums of a point of one shape and a point of another, exactly.</summary>
public static class Minkowski
{
    private const int MostPairs = 2_000;

    /// <summary>
    /// Of two solids: the union of the hulls of each pair of their convex pieces. All its faces have the number 0.
    /// </summary>
    public static Shape Sum(Shape one, Shape other)
    {
        var these = Pieces(one);
        var those = Pieces(other);
        if (these.Count * those.Count > MostPairs)
            throw new ShapeException(
                $"its solids are too far from convex: a sum may have at most {MostPairs} pairs of convex pieces"
            );
        return Union([.. these.SelectMany(a => those.Select(b => Hull.OfSums(a, b)!.Renumbered(_ => 0)))]);

        static List<Extremes> Pieces(Shape solid) =>
            [.. ConvexPieces.Of(solid).Take(MostPairs + 1).Select(piece => new Extremes(piece))];
    }

    public static Figure Sum(Figure one, Figure other)
    {
        // One figure is the pen, which is drawn along the other's loops: the convex one, or else the smaller in
        // triangles.
        var hasFewerPoints = one.Loops.Sum(loop => loop.Count) < other.Loops.Sum(loop => loop.Count);
        if (IsConvex(one) || (!IsConvex(other) && hasFewerPoints))
            (one, other) = (other, one);
        var pens = IsConvex(other) ? other.Pieces[0] : other.Triangulate().Select(t => (Point[])[t.A, t.B, t.C]);
        return Figure.Union(pens.Select(pen => Figure.Within(one.Loops.Select(loop => Trace(loop, pen)))));
    }

    // Two at a time, since each step drops the faces that it hides, and all at once they would cross each other.
    private static Shape Union(Shape[] solids)
    {
        if (solids is [var only])
            return only;
        var soup = new Soup();
        soup.AddSolid(Union(solids[..(solids.Length / 2)]));
        soup.AddSolid(Union(solids[(solids.Length / 2)..]));
        return soup.ToSolid((_, label) => !label.IsEmpty)!;
    }

    private static bool IsConvex(Figure figure) =>
        figure.Pieces is [[var outline]] && Hull.Outline(Solids.Ground, 1, outline).Length == outline.Length;

    // Around the loop's own area, a parallelogram on each edge and a sector of the convex pen at each convex corner.
    private static List<Point> Trace(IReadOnlyList<Point> loop, Point[] pen)
    {
        var sides = Polygons.EdgesOf(pen).Select(side => Direction.From(side.From, side.To)).ToArray();
        var path = new List<Point>();
        var tip = Leading(Direction.From(loop[^1], loop[0]), 0);
        foreach (var (i, (at, next)) in Polygons.EdgesOf(loop).Index())
        {
            var wanted = Leading(Direction.From(at, next), tip);
            path.Add(Point.Sum(at, pen[tip]));
            var previous = loop[(i + loop.Count - 1) % loop.Count];
            if (tip != wanted && Solids.Ground.Turn(previous, at, next) < 0)
            {
                tip = wanted;
                path.AddRange(Point.Sum(at, pen[0]), Point.Sum(at, pen[tip]));
            }

            while (tip != wanted)
            {
                tip = (tip + 1) % pen.Length;
                path.Add(Point.Sum(at, pen[tip]));
            }
        }

        return path;

        // The pen's corner that lies farthest to the right of a direction; of two, the later.
        int Leading(Direction way, int corner)
        {
            while (
                sides[(corner + pen.Length - 1) % pen.Length].Cross(way).Z.Sign < 0
                || sides[corner].Cross(way).Z.Sign >= 0
            )
                corner = (corner + 1) % pen.Length;
            return corner;
        }
    }
}
