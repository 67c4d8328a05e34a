using FeatureHistory.Topology.Collections;

namespace FeatureHistory.Features.TrueShapes;

/// <summary>The facets of one solid, joined into patches, and the borders between those.</summary>
internal sealed class Patchwork
{
    /// <param name="facets">A manifold.</param>
    public Patchwork(List<SkinFacet> facets, Xyz[] points)
    {
        var owners = facets
            .SelectMany((facet, i) => facet.Sides.Select(side => (side, i)))
            .ToDictionary(use => use.side, use => use.i);
        var sides = owners.Keys.Where(side => side.From < side.To).ToList();
        var joined = new DisjointSets(facets.Count);
        foreach (var (from, to) in sides)
        {
            if (AreOnOneSurface(facets[owners[(from, to)]], facets[owners[(to, from)]]))
                joined.Join(owners[(from, to)], owners[(to, from)]);
        }

        var patches = Enumerable
            .Range(0, facets.Count)
            .GroupBy(joined.Find, i => facets[i])
            .ToDictionary(members => members.Key, members => new FacetPatch([.. members], CarrierOf(members)));
        Patches = [.. patches.Values];
        var steps = owners.Keys.Where(side => LeftOf(side) != LeftOf((side.To, side.From))).ToList();
        var onwards = steps.ToLookup(step => step.From, step => step.To);
        var seen = new HashSet<(int, int)>();
        foreach (var (from, to) in steps.OrderBy(step => onwards[step.From].Count() == 2))
        {
            if (seen.Contains((from, to)))
                continue;
            List<int> path = [from, to];
            while (path[^1] != from && onwards[path[^1]].Count() == 2)
                path.Add(onwards[path[^1]].First(next => next != path[^2]));
            foreach (var (one, next) in path.Zip(path.Skip(1)))
                seen.UnionWith([(one, next), (next, one)]);
            Add(new Border(LeftOf((from, to)), LeftOf((to, from)), path), points);
        }

        FacetPatch LeftOf((int From, int To) side) => patches[joined.Find(owners[side])];
    }

    public List<FacetPatch> Patches { get; }

    public List<Border> Borders { get; } = [];

    private static Carrier CarrierOf(IEnumerable<SkinFacet> facets) =>
        facets.MaxBy(facet => facet.IsAbsorbed ? -1 : facet.Area)!.Carrier;

    private static bool AreOnOneSurface(SkinFacet one, SkinFacet other)
    {
        if (ReferenceEquals(one.Carrier, other.Carrier))
            return true;
        if (one.Carrier is not FlatCarrier first || other.Carrier is not FlatCarrier second)
            return one.Carrier.IsSameAs(other.Carrier);

        // Rounding bends a flat face, and tilts a narrow piece of it most.
        var (narrow, wide) = one.Area < other.Area ? (one, second) : (other, first);
        return first.Normal.Cross(second.Normal).Length < 1e-5 && narrow.SagFrom(wide) < Accuracy.Length / 10;
    }

    private void Add(Border border, Xyz[] points)
    {
        var (left, right, path) = border;
        var length = path.Zip(path.Skip(1), (a, b) => points[a].DistanceTo(points[b])).Sum();
        left.Neighbours[right] = left.Neighbours.GetValueOrDefault(right) + length;
        right.Neighbours[left] = left.Neighbours[right];
        Borders.Add(border);
    }
}
