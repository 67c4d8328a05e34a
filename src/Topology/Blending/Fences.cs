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

            // With no neighbour to meet, it spreads sideways too.
            Point[] start = before is { } first
                ? [edge.From + first]
                : [edge.From + (up - along), edge.From + -1 * along];
            Point[] end = after is { } last ? [edge.To + last] : [edge.To + along, edge.To + (up + along)];
            foreach (
                var loops in LooseFace.PlanarFaces(Polygons.WithoutRepeats([edge.From, edge.To, .. end, .. start]))
            )
                yield return new TerrainFace(edge.Right, loops);
        }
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
