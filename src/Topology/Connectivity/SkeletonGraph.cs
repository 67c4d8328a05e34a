namespace FeatureHistory.Topology.Connectivity;

/// <summary>
/// Vertices, joined by edges and by faces that have rings, leaving one cell out. Two vertices on a region's boundary
/// are on the same shell exactly when they are connected here.
/// </summary>
internal readonly struct SkeletonGraph(Store store, Cell without = default) : IGraph
{
    public static int Node(VertexId vertex) => 2 * vertex.Value;

    public void Expand(int node, Race race)
    {
        if (node % 2 == 1)
        {
            // Searches from different rings meet at the outer loop, without going through the rings between them.
            var loop = new LoopId(node / 2);
            race.Reach(Node(store.VertexOf(loop)));
            race.Reach(Node(store[store[loop].Face].Outer));
            race.Reach(Node(store[loop].Next));
            return;
        }

        var vertex = new VertexId(node / 2);
        if (store[vertex].Ring != default)
            Enter(store[vertex].Ring, race);
        foreach (var edge in store.EdgesAt(vertex))
        {
            if (edge == without)
                continue;
            race.Reach(Node(store.OtherEnd(edge, vertex)));
            foreach (var coedge in store.CoedgesAround(edge))
                Enter(store[coedge].Loop, race);
        }
    }

    private static int Node(LoopId loop) => 2 * loop.Value + 1;

    private void Enter(LoopId loop, Race race)
    {
        if (store[loop].Next != loop && store[loop].Face != without)
            race.Reach(Node(loop));
    }
}
