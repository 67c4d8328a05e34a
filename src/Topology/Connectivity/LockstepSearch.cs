namespace FeatureHistory.Topology.Connectivity;

internal interface IGraph
{
    /// <summary>Calls <see cref="LockstepSearch.Reach"/> for each neighbour. A node with very many passes them on in a chain.</summary>
    void Expand(int node, LockstepSearch search);
}

/// <summary>
/// Counts the components of a graph that some seeds lie in, by searching from all of them in step. It stops when one
/// component is left unfinished, so it never pays for the largest.
/// </summary>
internal sealed class LockstepSearch
{
    private readonly IndexMap owners = new();
    private readonly List<Runner> runners = [];
    private readonly List<int> running = [];
    private int current,
        components,
        unfinished;

    public int CountComponents<TGraph>(TGraph graph, params ReadOnlySpan<int> seeds)
        where TGraph : struct, IGraph
    {
        owners.Clear();
        running.Clear();
        components = unfinished = seeds.Length;
        for (current = 0; current < seeds.Length; current++)
        {
            if (current == runners.Count)
                runners.Add(new Runner());
            runners[current].Reset(current);
            running.Add(current);
        }

        for (current = 0; current < seeds.Length; current++)
            Reach(seeds[current]);
        while (unfinished > 1)
        {
            for (var i = running.Count - 1; i >= 0 && unfinished > 1; i--)
            {
                if (Step(graph, running[i]))
                    continue;
                if (--runners[Leader(running[i])].Running == 0)
                    unfinished--;
                running[i] = running[^1];
                running.RemoveAt(running.Count - 1);
            }
        }

        return components;
    }

    public bool HasFinished(int seed) => runners[seed].Head == runners[seed].Nodes.Count;

    /// <summary>The whole component of a seed that met no other, searching on if need be.</summary>
    public IReadOnlyList<int> ComponentOf<TGraph>(TGraph graph, int seed)
        where TGraph : struct, IGraph
    {
        while (!HasFinished(seed))
            Step(graph, seed);
        return runners[seed].Nodes;
    }

    /// <summary>The seed whose search reached a node first, or −1.</summary>
    public int OwnerOf(int node) => owners[node];

    public void Reach(int node)
    {
        if (owners.Add(node, current))
        {
            runners[current].Nodes.Add(node);
            return;
        }

        var mine = Leader(current);
        var theirs = Leader(owners[node]);
        if (mine == theirs)
            return;
        if (runners[theirs].Running > 0)
            unfinished--;
        runners[mine].Running += runners[theirs].Running;
        runners[theirs].Leader = mine;
        components--;
    }

    private bool Step<TGraph>(TGraph graph, int seed)
        where TGraph : struct, IGraph
    {
        if (HasFinished(seed))
            return false;
        current = seed;
        graph.Expand(runners[seed].Nodes[runners[seed].Head++], this);
        return true;
    }

    private int Leader(int seed)
    {
        while (runners[seed].Leader != seed)
            seed = runners[seed].Leader = runners[runners[seed].Leader].Leader;
        return seed;
    }

    private sealed class Runner
    {
        public List<int> Nodes { get; } = [];

        public int Head { get; set; }

        public int Leader { get; set; }

        /// <summary>For a leader: how many of the runners that have met it still have nodes to expand.</summary>
        public int Running { get; set; }

        public void Reset(int seed)
        {
            Nodes.Clear();
            Head = 0;
            Leader = seed;
            Running = 1;
        }
    }
}
