using System.Runtime.InteropServices;

namespace FeatureHistory.Topology.Connectivity;

/// <summary>Counts a region's shells and holes from its boundary alone.</summary>
internal static class RegionSurvey
{
    /// <summary>
    /// Imagine the region shrunk a little. Its boundary is then a closed manifold for each shell, whose genera add up
    /// to the region's holes. It consists of a copy of each side, a strip in each wedge around an edge, a tube around
    /// each wire, and at each vertex a sphere for each zone, with an opening for each vertex cycle and wire.
    /// </summary>
    public static (int Shells, int Holes) Of(Store store, IEnumerable<Side> sides, IEnumerable<Cell> loose)
    {
        var shells = new DisjointSets();
        var cycles = new Dictionary<VertexId, List<VertexCycle>>();
        var walked = new HashSet<int>();
        var twiceEuler = 0;
        foreach (var side in sides)
        {
            twiceEuler += 2 * (2 - store[side.Face].Loops) - store[side.Face].Coedges;
            var first = store.VertexOf(store[side.Face].Outer);
            foreach (var loop in store.LoopsOf(side.Face))
            {
                if (store[loop].Vertex != default)
                    AddCycle(store[loop].Vertex, new VertexCycle(side, default), first);
                foreach (var coedge in store.CoedgesAlong(loop))
                {
                    var half = new HalfEdge(coedge, side.IsFront);
                    shells.Join(first.Value, store.From(half).Value);
                    if (!walked.Add(half.Index))
                        continue;
                    AddCycle(store.From(half), new VertexCycle(side, half), first);
                    do half = store.NextAtVertex(half);
                    while (walked.Add(half.Index));
                }
            }
        }

        foreach (var cell in loose)
        {
            var start = cell.Kind == CellKind.Vertex ? cell.Vertex : store[cell.Edge].Start;
            var end = cell.Kind == CellKind.Vertex ? cell.Vertex : store[cell.Edge].End;
            shells.Join(start.Value, end.Value);
            cycles.TryAdd(start, []);
            cycles.TryAdd(end, []);
            if (cell.Kind == CellKind.Edge)
                twiceEuler -= 4;
        }

        foreach (var (vertex, around) in cycles)
            twiceEuler += 2 * (2 * VertexZones.Count(store, vertex, around) - around.Count);
        return (shells.Count, shells.Count - twiceEuler / 4);

        void AddCycle(VertexId vertex, VertexCycle cycle, VertexId onSameFace)
        {
            shells.Join(onSameFace.Value, vertex.Value);
            ref var around = ref CollectionsMarshal.GetValueRefOrAddDefault(cycles, vertex, out _);
            around ??= new List<VertexCycle>(1);
            around.Add(cycle);
        }
    }
}
