using FeatureHistory.Topology.Merging;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Spatial;

namespace FeatureHistory.Topology.Shelling;

/// <summary>Facets that are joined to the rest of a solid only by rings in its faces, as those of a boss are.</summary>
internal sealed class Island
{
    public List<int> Facets { get; } = [];

    /// <summary>Those that it makes in facets of the core.</summary>
    public List<(int Host, int[] Ring)> Rings { get; } = [];

    /// <summary>Of its vertices.</summary>
    public Box Bounds { get; set; } = Box.Empty;

    /// <summary>One of its vertices.</summary>
    public int Corner { get; init; }
}

/// <summary>
/// Divides a solid into a core and islands. The core is a solid by itself, with the islands' rings closed, and so it is
/// with any one island.
/// </summary>
internal sealed class IslandLayout
{
    private readonly Shape solid;

    // The vertices: those that edges join, and then those of one island or of the core.
    private readonly DisjointSets groups;
    private readonly int coreCorner;

    /// <param name="margin">Islands whose boxes come nearer than twice this are one.</param>
    public IslandLayout(Shape solid, double margin)
    {
        this.solid = solid;
        groups = new DisjointSets(solid.Points.Length);
        foreach (var facet in solid.Facets)
        foreach (var loop in facet.Loops)
        foreach (var corner in loop)
            groups.Join(loop[0], corner);
        var all = Survey();
        coreCorner = all.Values.MaxBy(group => group.Bounds.Girth)!.Corner;
        Divide(all);
        while (JoinOverlapping([.. All.Select(island => island.Bounds.Grown(margin))])) { }
        Absorb(All.FindAll(island => !StandsOnCore(island)));
    }

    /// <summary>Its facets, with no ring but its own.</summary>
    public SortedList<int, IndexedFacet> Core { get; private set; } = [];

    public List<Island> All { get; private set; } = [];

    private Box CoreBounds { get; set; }

    /// <summary>Makes some islands a part of the core.</summary>
    public void Absorb(List<Island> islands)
    {
        foreach (var island in islands)
            groups.Join(coreCorner, island.Corner);
        if (islands.Count > 0)
            Divide(Survey());
    }

    /// <summary>Makes one island of any whose boxes overlap, and returns whether there were such.</summary>
    /// <param name="boxes">For each island.</param>
    public bool JoinOverlapping(Box[] boxes)
    {
        var tree = new BoxTree(boxes.Select((box, i) => (i, box)).ToArray());
        var near = new List<int>();
        var before = groups.Count;
        for (var i = 0; i < boxes.Length; i++)
        {
            near.Clear();
            tree.Find(boxes[i], near);
            foreach (var other in near)
                groups.Join(All[i].Corner, All[other].Corner);
        }

        if (groups.Count == before)
            return false;
        Divide(Survey());
        return true;
    }

    /// <summary>The islands whose rings cannot be closed, since another facet of the core may pass through them.</summary>
    public List<Island> FindPierced()
    {
        var boxes = Core.Values.Select(facet => Box.Around(PointsOf(facet.Loops[0]))).ToArray();
        var planes = new Plane?[boxes.Length];
        return All.FindAll(island => island.Rings.Exists(ring => IsPierced(ring.Host, PointsOf(ring.Ring))));

        bool IsPierced(int host, Point[] ring)
        {
            var bounds = Box.Around(ring);
            for (var i = 0; i < boxes.Length; i++)
            {
                if (Core.Keys[i] == host || !boxes[i].Overlaps(bounds))
                    continue;
                var plane = planes[i] ??= solid.PlaneOf(Core.Values[i]).Plane;
                if (Math.Abs(ring.Sum(plane.Side)) != ring.Length)
                    return true;
            }

            return false;
        }
    }

    /// <summary>The facets of the core and one island, in the solid's order.</summary>
    public SortedList<int, IndexedFacet> CoreWith(Island island)
    {
        var facets = new SortedList<int, IndexedFacet>(Core);
        foreach (var rings in island.Rings.GroupBy(ring => ring.Host, ring => ring.Ring))
            facets[rings.Key] = new IndexedFacet(rings.Key, [.. facets[rings.Key].Loops, .. rings]);
        foreach (var facet in island.Facets)
            facets.Add(facet, solid.Facets[facet]);
        return facets;
    }

    private Point[] PointsOf(int[] loop) => Array.ConvertAll(loop, corner => solid.Points[corner]);

    // One that has a ring of the core in it, or is larger than the core, may be what carries or surrounds that.
    private bool StandsOnCore(Island island)
    {
        var own = groups.Find(island.Corner);
        return island.Rings.Count > 0
            && island.Bounds.Girth < CoreBounds.Girth
            && island.Facets.TrueForAll(facet =>
                Array.TrueForAll(solid.Facets[facet].Loops, loop => groups.Find(loop[0]) == own)
            );
    }

    // Each group, in the order of their first vertices.
    private OrderedDictionary<int, Island> Survey()
    {
        var all = new OrderedDictionary<int, Island>();
        for (var corner = 0; corner < solid.Points.Length; corner++)
        {
            var root = groups.Find(corner);
            if (!all.TryGetValue(root, out var group))
                all[root] = group = new Island { Corner = corner };
            group.Bounds = group.Bounds.With(Box.Around(solid.Points[corner]));
        }

        for (var facet = 0; facet < solid.Facets.Length; facet++)
            all[groups.Find(solid.Facets[facet].Loops[0][0])].Facets.Add(facet);
        return all;
    }

    private void Divide(OrderedDictionary<int, Island> all)
    {
        var core = all[groups.Find(coreCorner)];
        CoreBounds = core.Bounds;
        Core = new SortedList<int, IndexedFacet>(core.Facets.Count);
        foreach (var facet in core.Facets)
        {
            var loops = solid.Facets[facet].Loops.ToLookup(loop => all[groups.Find(loop[0])]);
            Core.Add(facet, new IndexedFacet(facet, [.. loops[core]]));
            foreach (var rings in loops.Where(rings => rings.Key != core))
                rings.Key.Rings.AddRange(rings.Select(ring => (facet, ring)));
        }

        All = [.. all.Values.Where(group => group != core)];
    }
}
