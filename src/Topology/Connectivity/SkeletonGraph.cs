namespace FeatureHistory.Topology.Connectivity;

/// <summary>
/// Vertices, joined by edges and by faces that have rings, leaving one cell out. Two vertices on a region's boundary
/// are on the same shell exactly when they are connected here.
/// </summary>
internal readonly struct SkeletonGraph(Store store, Cell without = default) : IGraph
{
    // Vertices are the even nodes, and loops the odd ones.
    public static int Node(VertexId vertex) => 2 * vertex.Value;

    public void Expand(int node, LockstepSearch search)
    {
        if (node % 2 == 1)
        {
            // Searches from different rings meet at the outer loop, without going through the rings between them.
            var loop = new LoopId(node / 2);
            search.Reach(Node(store.VertexOf(loop)));
            search.Reach(Node(store[store[loop].Face].Outer));
            search.Reach(Node(store[loop].Next));
            return;
        }

        var vertex = new VertexId(node / 2);
        if (store[vertex].Ring != default)
            Enter(store[vertex].Ring, search);
        foreach (var edge in store.EdgesAt(vertex))
        {
            if (edge == without)
                continue;
            search.Reach(Node(store.OtherEnd(edge, vertex)));
            foreach (var coedge in store.CoedgesAround(edge))
                Enter(store[coedge].Loop, search);
        }
    }

    private static int Node(LoopId loop) => 2 * loop.Value + 1;

    private void Enter(LoopId loop, LockstepSearch search)
    {
        if (store[loop].Next != loop && store[loop].Face != without)
            search.Reach(Node(loop));
    }
}
