using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>
/// What the points of a workpiece suggest where its structure leaves a choice. All is exact, and right for faces that
/// are planar. For bent ones it is a guess, and any guess keeps the structure sound.
/// </summary>
internal static class Orientation
{
    /// <summary>
    /// Newell's normal: that of the side to the left of the loops. It is zero if they enclose no area.
    /// </summary>
    public static Direction Normal(IEnumerable<Point[]> loops)
    {
        var sum = default(Direction);
        var scale = BigInteger.One;
        foreach (var (p, q) in loops.SelectMany(Polygons.EdgesOf))
        {
            // The sum of the cross products is kept over the least common denominator so far.
            var common = scale / BigInteger.GreatestCommonDivisor(scale, p.W * q.W) * p.W * q.W;
            sum = common / scale * sum + common / (p.W * q.W) * Position(p).Cross(Position(q));
            scale = common;
        }

        return sum;
    }

    public static Direction Normal(this Store store, FaceId face) =>
        Normal(store.LoopsOf(face).ToList().Select(store.PointsOf));

    /// <summary>Whether the sides of a closed surface look at the space that it surrounds.</summary>
    public static bool LookInwards(this Store store, IEnumerable<Side> surface)
    {
        var volume = default(Rational);
        foreach (var side in surface)
        {
            var apex = store[store.VertexOf(store[side.Face].Outer)].Point;
            foreach (var coedge in store.CoedgesOf(side.Face))
            {
                var p = store[store.From(coedge)].Point;
                var q = store[store.To(coedge)].Point;
                volume += new Rational(
                    Position(apex).Dot(Position(p).Cross(Position(q))),
                    (side.IsFront ? 1 : -1) * apex.W * p.W * q.W
                );
            }
        }

        return volume.Sign < 0;
    }

    /// <summary>
    /// The wedges around an edge, each by the side that looks ahead into it. First comes the one in which a face with
    /// this normal would lie, if it ran along the edge forwards or backwards.
    /// </summary>
    public static List<Side> Wedges(this Store store, EdgeId edge, Direction normal, bool forward)
    {
        var coedges = store.CoedgesAround(edge).ToList();
        var (start, end) = store.PointsOf(edge);
        var order = new RadialOrder(start, end);
        var runsUp = Point.Compare(start, end) < 0;
        if (coedges.Count > 1)
            coedges = [.. coedges.OrderByDescending(Holds)];
        return coedges.ConvertAll(store.SideAhead);

        bool Holds(CoedgeId coedge) =>
            FinOf(normal, forward) is { } fin
            && At(coedge) is { } from
            && At(store[coedge].RadialNext) is { } to
            && (runsUp ? order.IsBetween(from, fin, to) : order.IsBetween(to, fin, from));

        Fin? At(CoedgeId coedge) => FinOf(store.Normal(store.FaceOf(coedge)), store[coedge].Forward);
    }

    // Radial order reads only a plane's normal.
    private static Fin? FinOf(Direction normal, bool forward)
    {
        if (normal.IsZero)
            return null;
        var plane = new Plane(normal.X, normal.Y, normal.Z, 0);
        var facesAsPlane = plane.Normal.Dot(normal).Sign > 0;
        return new Fin(plane, forward == facesAsPlane);
    }

    private static Direction Position(Point point) => new(point.X, point.Y, point.Z);
}
