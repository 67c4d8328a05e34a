using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>Finds the edges of some material that lie where a map takes other edges.</summary>
internal static class EdgeCopies
{
    // Besides the facet error, an edge may be off by this part of the blend's size, and its faces by this angle.
    private const double MostOffset = 0.01;
    private const double MostTilt = 20 * Radians.Degree;

    /// <summary>
    /// The pieces of all edges on which a run's copy lies, each edge as far as it has its two surfaces.
    /// </summary>
    public static IEnumerable<Crease> Of(Run run, AffineMap map, Terrain terrain, double size)
    {
        var found = new OrderedDictionary<EdgeId, Crease>();
        foreach (var crease in run.Creases)
        {
            if (Match(crease, map, terrain, size) is not { } match || !found.TryAdd(match.Edge, match))
                continue;
            Follow(match);
            Follow(match.Reversed());
        }

        return found.Values;

        void Follow(Crease from)
        {
            while (
                EdgeSelection.Continuation(terrain, from) is { } next
                && next.IsBetweenSurfacesOf(from)
                && found.TryAdd(next.Edge, next)
            )
                from = next;
        }
    }

    private static Crease? Match(Crease crease, AffineMap map, Terrain terrain, double size)
    {
        var middle = Point.Midpoint(crease.From, crease.To);
        var place = map.Apply(middle);
        var near = Double3.Of(place);
        var first = Image(crease.FirstIsLeft ? crease.Left : crease.Right);
        var second = Image(crease.FirstIsLeft ? crease.Right : crease.Left);

        // Other facets of the same surfaces may be as far off as a circle of 32 edges is.
        var reach =
            MostOffset * size + (crease.IsFlat ? 0 : crease.Length / 8 + 4 * Course.ErrorAt(crease, crease.Middle));
        return terrain
            .CreasesNear([Box.Around(place).Grown(reach)])
            .Where(other => other.IsSharp && other.IsConvex == crease.IsConvex && DistanceTo(other) <= reach)
            .SelectMany(other => (Crease[])[other, other.Reversed()])
            .Where(other =>
                other.Left.NormalAt(near).AngleTo(first) < MostTilt
                && other.Right.NormalAt(near).AngleTo(second) < MostTilt
            )
            .Select(other => other with { Pair = crease.Pair, FirstIsLeft = true })
            .MinBy(other => DistanceTo(other) + size * (other.Left.NormalAt(near).DistanceTo(first)));

        double DistanceTo(Crease other) =>
            near.NearestOn(Double3.Of(other.From), Double3.Of(other.To)).DistanceTo(near);

        Double3 Image(Flank flank) => Double3.Of(map.Apply(middle + flank.NormalAt(crease.Middle).Snapped(1))) - near;
    }
}
