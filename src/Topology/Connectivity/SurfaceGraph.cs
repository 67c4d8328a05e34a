namespace FeatureHistory.Topology.Connectivity;

/// <summary>
/// Sides of faces, joined across the wedges of space around edges. A component is a closed surface: a shell in
/// Higashi's sense. A face divides a region exactly when its two sides are in different components.
/// </summary>
internal readonly struct SurfaceGraph(Store store) : IGraph
{
    // Sides are the even nodes, and half-edges the odd ones.
    public static int Node(Side side) => 2 * side.Index;

    public static List<Side> Sides(IEnumerable<int> nodes) =>
        [.. nodes.Where(node => node % 2 == 0).Select(node => Side.At(node / 2))];

    // A side hands its half-edges on one at a time, so that a large face costs only as much as is walked of it.
    public void Expand(int node, LockstepSearch search)
    {
        if (node % 2 == 0)
        {
            var side = Side.At(node / 2);
            search.Reach(Node(new HalfEdge(store[store[side.Face].Outer].First, side.IsFront)));
            return;
        }

        var half = HalfEdge.At(node / 2);
        search.Reach(Node(store.SideOf(store.Mate(half))));
        var next = store[half.Coedge].Next;
        var loop = store[half.Coedge].Loop;
        if (next == store[loop].First)
        {
            do loop = store[loop].Next;
            while (store[loop].First == default);
            next = store[loop].First;
        }

        search.Reach(Node(half with { Coedge = next }));
    }

    private static int Node(HalfEdge half) => 2 * half.Index + 1;
}
