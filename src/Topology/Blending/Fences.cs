using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// Carries faces on past their edges, to bound a blend where nothing else would: a hole's wall up through a concave
/// fillet, a boss's wall down through a convex one, the end face of a rib across the fillet at its foot.
/// </summary>
internal static class Fences
{
    // A fence's side is at most this many times as long as the fence is high.
    private const double MostSlant = 8;

    // A curved fence turns in these steps, through a third of a circle at most.
    private const double LeastTurn = 0.5 * Radians.Degree;
    private const double StepTurn = 3 * Radians.Degree;
    private const int MostSteps = 40;

    /// <param name="edges">Each with the face that is carried on to its right.</param>
    public static IEnumerable<TerrainFace> Along(IReadOnlyCollection<Crease> edges, double height)
    {
        var carried = edges.Select(edge => (edge.Right, edge.Left.Identity)).ToHashSet();
        var whole = Run.Join(edges)
            .Select(run => carried.Contains((run.First.Right, run.First.Left.Identity)) ? run : run.Reversed())
            .SelectMany(run => run.Creases)
            .ToList();
        var leaving = whole.ToLookup(edge => edge.Start);
        var arriving = whole.ToLookup(edge => edge.End);
        foreach (var edge in whole)
        {
            var before = arriving[edge.Start].ToList() is [var previous] ? SideBetween(previous, edge, height) : null;
            var after = leaving[edge.End].ToList() is [var next] ? SideBetween(edge, next, height) : null;
            var up = Scaled(Beyond(edge), height);
            var along = Scaled(edge.Along, height);
            List<Point[]> sides =
            [
                Side(Common(edge, arriving[edge.Start]), edge.From, before ?? up),
                Side(Common(edge, leaving[edge.End]), edge.To, after ?? up),
            ];

            // With no neighbour to meet, it spreads sideways too.
            if (before is null)
                sides.Insert(0, Array.ConvertAll(sides[0], point => point + -1 * along));
            if (after is null)
                sides.Add(Array.ConvertAll(sides[^1], point => point + along));
            foreach (var loops in sides.Zip(sides.Skip(1)).SelectMany(pair => Between(pair.First, pair.Second)))
                yield return new TerrainFace(edge.Right, loops);
        }
    }

    // Where the fences of two surfaces meet, both run straight.
    private static Flank Common(Crease edge, IEnumerable<Crease> neighbours) =>
        neighbours.All(other => other.Right.IsOnSurfaceOf(edge.Right))
            ? edge.Right
            : edge.Right with
            {
                Surface = TrueSurface.Plane,
            };

    // From a corner along a way, bent to follow a surface that curves under it. Two facets of one surface get one side.
    private static Point[] Side(Flank flank, Point corner, Vector way)
    {
        var place = Double3.Of(corner);
        var support = Support.Of(flank, place).ThroughAnchor();
        var heading = Double3.Of(way).Without(support.Normal).Unit;
        var length = Double3.Of(way).Length;
        var ahead = support.Probe(place + length / MostSteps * heading).Normal;
        var turn = MostSteps * ahead.AngleTo(support.Normal);
        if (turn < LeastTurn)
            return [corner, corner + way];

        var steps = (int)Math.Ceiling(turn / StepTurn);
        List<Point> side = [corner];
        var at = place;
        for (var step = 0; step < Math.Min(steps, MostSteps); step++)
        {
            var next = support.Nearest(at + length / steps * heading);
            heading = (next - at).Without(support.Probe(next).Normal).Unit;
            at = next;
            side.Add(corner + (at - place).Snapped(100 * length));
        }

        return [.. side];
    }

    private static IEnumerable<Point[][]> Between(Point[] one, Point[] other)
    {
        var steps = Math.Max(one.Length, other.Length) - 1;
        return Enumerable
            .Range(0, steps)
            .Select(step =>
                Polygons.WithoutRepeats([At(one, step), At(other, step), At(other, step + 1), At(one, step + 1)])
            )
            .Where(corners => corners.Length > 2)
            .SelectMany(LooseFace.PlanarFaces);

        Point At(Point[] side, int step) => side[step * (side.Length - 1) / steps];
    }

    // In the face's plane, straight away from it.
    private static Vector Beyond(Crease edge) => edge.Right.ExactNormal.Cross(edge.Along).Direction;

    private static Vector Scaled(Vector way, double length)
    {
        var unit = way.Unit;
        return Snapping.Snap(length, 1e7 * length) * unit;
    }

    // The way along which two neighbours' fences meet, if they do.
    private static Vector? SideBetween(Crease one, Crease next, double height)
    {
        var common = one.Right.ExactNormal.Cross(next.Right.ExactNormal);
        var side = common.IsZero ? Beyond(one).Unit + Beyond(next).Unit : common;
        if (side.IsZero)
            return null;
        var heading = Double3.Along(side.Direction);
        double[] rises =
        [
            heading.Dot(Double3.Along(Beyond(one).Direction)),
            heading.Dot(Double3.Along(Beyond(next).Direction)),
        ];
        var least = rises.Min(Math.Abs);
        if (rises[0] * rises[1] <= 0 || least * MostSlant < 1)
            return null;
        return Math.Sign(rises[0]) * Scaled(side, height / least);
    }
}
