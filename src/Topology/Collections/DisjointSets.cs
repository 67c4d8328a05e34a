using System.Runtime.InteropServices;

namespace FeatureHistory.Topology.Collections;

/// <summary>
/// Numbers, grouped by the pairs that were joined: a union-find. Each number points to another of its group, and the
/// one that points to itself stands for the group.
/// </summary>
internal sealed class DisjointSets
{
    // The parents are in just one of these.
    private readonly Dictionary<int, int>? sparse;
    private int[] dense = [];

    /// <summary>Of any numbers. Each becomes a group of its own when it is first named.</summary>
    public DisjointSets() => sparse = [];

    /// <summary>Of all numbers below a bound. That is several times as fast, but costs the bound to start.</summary>
    public DisjointSets(int bound) => Reset(bound);

    /// <summary>How many groups there are.</summary>
    public int Count { get; private set; }

    /// <summary>
    /// Starts again, with each number below a bound by itself. Only for sets that were made with a bound.
    /// </summary>
    public void Reset(int bound)
    {
        if (dense.Length < bound)
            dense = new int[bound];
        for (var member = 0; member < bound; member++)
            dense[member] = member;
        Count = bound;
    }

    /// <summary>The number that stands for the group. The way there is halved for the next time.</summary>
    public int Find(int member)
    {
        ref var parent = ref ParentOf(member);
        while (parent != member)
        {
            parent = ParentOf(parent);
            member = parent;
            parent = ref ParentOf(member);
        }

        return member;
    }

    /// <summary>The number that stood for the first one's group stands for both afterwards.</summary>
    public void Join(int first, int second)
    {
        var kept = Find(first);
        var absorbed = Find(second);
        if (kept == absorbed)
            return;
        ParentOf(absorbed) = kept;
        Count--;
    }

    private ref int ParentOf(int member) => ref sparse is null ? ref dense[member] : ref SparseParentOf(member);

    private ref int SparseParentOf(int member)
    {
        ref var parent = ref CollectionsMarshal.GetValueRefOrAddDefault(sparse!, member, out var isKnown);
        if (!isKnown)
        {
            parent = member;
            Count++;
        }

        return ref parent;
    }
}
