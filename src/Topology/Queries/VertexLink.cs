namespace FeatureHistory.Topology.Queries;

/// <summary>
/// What a small sphere around a vertex cuts from the cells there: a point from each edge, and an arc from each corner.
/// </summary>
internal static class VertexLink
{
    /// <summary>The cycles of half-edges that leave the vertex, in volumes as well as in empty space.</summary>
    public static List<List<HalfEdge>> Cycles(Store store, VertexId vertex)
    {
        var cycles = new List<List<HalfEdge>>();
        var walked = new HashSet<HalfEdge>();
        foreach (var leaving in store.CoedgesLeaving(vertex))
        {
            foreach (var first in (HalfEdge[])[new(leaving, true), new(store[leaving].Previous, false)])
            {
                var cycle = new List<HalfEdge>();
                for (var half = first; walked.Add(half); half = store.NextAtVertex(half))
                    cycle.Add(half);
                if (cycle.Count > 0)
                    cycles.Add(cycle);
            }
        }

        return cycles;
    }

    /// <summary>The edges at the vertex, as corners of faces join them. A wire is a fan by itself.</summary>
    public static List<List<EdgeId>> Fans(Store store, VertexId vertex)
    {
        var fans = new DisjointSets();
        foreach (var leaving in store.CoedgesLeaving(vertex))
            fans.Join(store[leaving].Edge.Value, store[store[leaving].Previous].Edge.Value);
        return [.. store.EdgesAt(vertex).ToList().GroupBy(edge => fans.Find(edge.Value)).Select(fan => fan.ToList())];
    }

    /// <summary>The same without the wires.</summary>
    public static List<List<EdgeId>> FansOfFaces(Store store, VertexId vertex) =>
        Fans(store, vertex).FindAll(fan => store[fan[0]].FirstCoedge != default);

    /// <summary>
    /// Whether the arcs fit on the sphere without crossing, given the radial order at each edge. By Euler's formula
    /// they do if points − arcs + cycles is 2 for each fan.
    /// </summary>
    public static bool IsPlanar(Store store, VertexId vertex)
    {
        var fans = FansOfFaces(store, vertex);
        var points = fans.Sum(fan => fan.Count);
        var arcs = store.CoedgesLeaving(vertex).Count;
        return points - arcs + Cycles(store, vertex).Count == 2 * fans.Count;
    }
}
