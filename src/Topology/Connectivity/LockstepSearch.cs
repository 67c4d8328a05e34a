namespace FeatureHistory.Topology.Connectivity;

/// <summary>A graph whose nodes are small numbers.</summary>
internal interface IGraph
{
    /// <summary>
    /// Calls <see cref="LockstepSearch.Reach"/> for each neighbour. A node with very many hands them on through a chain
    /// of further nodes, so that every step is short.
    /// </summary>
    void Expand(int node, LockstepSearch search);
}

/// <summary>
/// Tells which of some seeds are connected, without paying for the largest component that they lie in.
/// </summary>
/// <remarks>
/// A front spreads from each seed, and the fronts take turns, one node each. Fronts that meet are in one component.
/// When all fronts of a component have run out of nodes, it is finished, and no other can meet it any more. So once
/// just one component is unfinished the answer is known, and the rest of that one is never visited.
/// </remarks>
internal sealed class LockstepSearch
{
    // Fronts go by the positions of their seeds. All of this is kept between searches, so that one allocates nothing.
    private readonly List<Front> fronts = [];
    private readonly List<int> active = [];
    private readonly IndexMap frontOfNode = new();
    private readonly DisjointSets components = new(0);
    private int current;
    private int unfinished;

    public int CountComponents<TGraph>(TGraph graph, params ReadOnlySpan<int> seeds)
        where TGraph : struct, IGraph
    {
        Start(seeds);
        while (unfinished > 1)
        {
            for (var turn = active.Count - 1; turn >= 0 && unfinished > 1; turn--)
            {
                if (HasFinished(active[turn]))
                    Retire(turn);
                else
                    Advance(graph, active[turn]);
            }
        }

        return components.Count;
    }

    /// <summary>Whether the front from the seed at this position has run out of nodes.</summary>
    public bool HasFinished(int front) => fronts[front].Expanded == fronts[front].Nodes.Count;

    /// <summary>The whole component of a front that met no other, searching on if need be.</summary>
    public IReadOnlyList<int> ComponentOf<TGraph>(TGraph graph, int front)
        where TGraph : struct, IGraph
    {
        while (!HasFinished(front))
            Advance(graph, front);
        return fronts[front].Nodes;
    }

    public bool HasReached(int node) => frontOfNode[node] >= 0;

    /// <summary>
    /// Gives a node to the front whose turn it is, or lets that meet the front that has the node already.
    /// </summary>
    public void Reach(int node)
    {
        if (frontOfNode.Add(node, current))
            fronts[current].Nodes.Add(node);
        else if (frontOfNode[node] != current)
            Meet(frontOfNode[node]);
    }

    private void Start(ReadOnlySpan<int> seeds)
    {
        frontOfNode.Clear();
        active.Clear();
        components.Reset(seeds.Length);
        unfinished = seeds.Length;
        while (fronts.Count < seeds.Length)
            fronts.Add(new Front());
        for (current = 0; current < seeds.Length; current++)
        {
            fronts[current].Reset();
            active.Add(current);
            Reach(seeds[current]);
        }
    }

    private void Advance<TGraph>(TGraph graph, int front)
        where TGraph : struct, IGraph
    {
        current = front;
        var node = fronts[front].Nodes[fronts[front].Expanded];
        fronts[front].Expanded++;
        graph.Expand(node, this);
    }

    private void Meet(int other)
    {
        var mine = components.Find(current);
        var theirs = components.Find(other);
        if (mine == theirs)
            return;
        if (fronts[theirs].ActiveInComponent > 0)
            unfinished--;
        fronts[mine].ActiveInComponent += fronts[theirs].ActiveInComponent;
        components.Join(mine, theirs);
    }

    // Takes a front that has run out off the list of turns.
    private void Retire(int turn)
    {
        var component = fronts[components.Find(active[turn])];
        component.ActiveInComponent--;
        if (component.ActiveInComponent == 0)
            unfinished--;
        active[turn] = active[^1];
        active.RemoveAt(active.Count - 1);
    }

    private sealed class Front
    {
        /// <summary>In the order in which it reached them.</summary>
        public List<int> Nodes { get; } = [];

        /// <summary>How many of its nodes have had their neighbours visited.</summary>
        public int Expanded { get; set; }

        /// <summary>
        /// For the front that stands for a component: how many of that one's fronts still take turns.
        /// </summary>
        public int ActiveInComponent { get; set; }

        public void Reset()
        {
            Nodes.Clear();
            Expanded = 0;
            ActiveInComponent = 1;
        }
    }
}
