using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// Fills the gap over a ridge with an arc about the edge, and that over a peak with a piece of a sphere.
/// </summary>
/// <param name="edgesOfCircle">How many a whole circle would have.</param>
internal sealed class Rounds(int edgesOfCircle)
{
    /// <summary>
    /// From a sector's image half way round to its neighbour's. The image comes twice, so that the arc can slide along
    /// the edge.
    /// </summary>
    public static Point[] Way(Sector sector, Point[] arc) => [sector.Image, .. arc];

    /// <summary>The true surface of the round along an edge.</summary>
    public static TrueSurface SurfaceAlong(Crease edge, double radius)
    {
        const double Parallel = 1e-7;
        Flank[] flanks = [edge.Left, edge.Right];
        if (
            Array.TrueForAll(flanks, flank =>
                flank.IsFlat || (flank.Surface.Kind == SurfaceKind.Cylinder && Across(flank, edge.Heading) < Parallel)
            )
        )
        {
            var (from, to) = Point.Compare(edge.From, edge.To) < 0 ? (edge.From, edge.To) : (edge.To, edge.From);
            return TrueSurface.Ruled(from, Vector.Between(from, to).Unit, radius);
        }

        var guide = flanks
            .Select(flank => flank.Surface)
            .Where(surface => surface.HasAxis)
            .MinBy(surface => surface.Kind);
        if (guide is null || !Array.TrueForAll(flanks, flank => flank.TurnsAbout(guide)))
            return TrueSurface.FreeForm;
        var ways = new[] { edge.From, edge.To }.Select(end => Double3.Of(end) - guide.NearOrigin).ToList();
        var height = Snapping.Snap(ways[0].Dot(guide.NearAxis), 10 * radius);
        var spoke = Snapping.Snap(ways.Max(way => way.Without(guide.NearAxis).Length), 10 * radius);
        return TrueSurface.Turned(guide.Origin + height * guide.ExactAxis, guide.ExactAxis, spoke.ToDouble(), radius);

        static double Across(Flank flank, Double3 heading) => flank.Surface.NearAxis.Cross(heading).Length;
    }

    /// <summary>The two halves of the arc between neighbours, each from its own image to their common middle.</summary>
    public (Point[] Own, Point[] Beyond) Across(Sector own, Sector beyond)
    {
        var guide = new[] { own.Guide, beyond.Guide }.OfType<TrueSurface>().MinBy(surface => surface.Kind);
        var middle = Sector.Stepped(own.Vertex, own.Distance * (own.Normal + beyond.Normal).Unit, guide);
        return (Arc(own.Vertex, own.Image, middle, guide), Arc(own.Vertex, beyond.Image, middle, guide));
    }

    /// <summary>
    /// The rows of one sector's share of a sphere, from its leaving arc to the way on from its arriving one.
    /// </summary>
    public List<Point[]> Patch(Point centre, Point[] arriving, Point[] leaving, Point peak)
    {
        var far = Arc(centre, leaving[^1], peak, null);
        var steps = Math.Max(arriving.Length, far.Length) - 1;
        var rows = Enumerable
            .Range(1, steps)
            .Select(row =>
                Arc(centre, arriving[row * (arriving.Length - 1) / steps], far[row * (far.Length - 1) / steps], null)
            );
        return [leaving, .. rows];
    }

    private Point[] Arc(Point centre, Point from, Point to, TrueSurface? guide)
    {
        var start = Double3.Of(from) - Double3.Of(centre);
        var end = Double3.Of(to) - Double3.Of(centre);
        var angle = start.AngleTo(end);
        var steps = (int)Math.Ceiling(angle * edgesOfCircle / (2 * Math.PI) - 1e-6);
        var between = Enumerable
            .Range(1, Math.Max(0, steps - 1))
            .Select(i =>
                1
                / Radians.Sin(angle)
                * (Radians.Sin(angle * (steps - i) / steps) * start + Radians.Sin(angle * i / steps) * end)
            );
        return [from, .. between.Select(step => Sector.Stepped(centre, step, guide)), to];
    }
}
