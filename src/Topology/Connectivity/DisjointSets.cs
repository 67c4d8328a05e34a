using System.Runtime.InteropServices;

namespace FeatureHistory.Topology.Connectivity;

/// <summary>Numbers, grouped by the pairs that were joined.</summary>
internal sealed class DisjointSets
{
    private readonly Dictionary<int, int> parents = [];

    public int Count { get; private set; }

    /// <summary>The number that stands for the group. A number not seen before becomes a group of its own.</summary>
    public int Find(int member)
    {
        ref var parent = ref CollectionsMarshal.GetValueRefOrAddDefault(parents, member, out var known);
        if (!known)
            (parent, Count) = (member, Count + 1);
        while (parent != member)
        {
            member = parent = parents[parent];
            parent = ref CollectionsMarshal.GetValueRefOrNullRef(parents, member);
        }

        return member;
    }

    public void Join(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        if (a == b)
            return;
        parents[b] = a;
        Count--;
    }
}
