namespace FeatureHistory.Topology.Collections;

/// <summary>
/// Numbers, grouped by the pairs that were joined: a union-find. Each number has a slot, which points to another slot
/// of its group. The one that points to itself is the root, and its number stands for the group.
/// </summary>
internal sealed class DisjointSets
{
    // Null if each number is its own slot.
    private readonly Dictionary<int, int>? slots;
    private int[] members = [];
    private int[] parents = [];

    /// <summary>Of any numbers. Each becomes a group of its own when it is first named.</summary>
    public DisjointSets() => slots = [];

    /// <summary>Of all numbers below a bound. That is several times as fast, but costs the bound to start.</summary>
    public DisjointSets(int bound) => Reset(bound);

    /// <summary>How many groups there are.</summary>
    public int Count { get; private set; }

    /// <summary>Starts again with each number below a bound by itself. Only for sets made with a bound.</summary>
    public void Reset(int bound)
    {
        if (parents.Length < bound)
            parents = new int[bound];
        for (var slot = 0; slot < bound; slot++)
            parents[slot] = slot;
        Count = bound;
    }

    /// <summary>The number that stands for the group.</summary>
    public int Find(int member)
    {
        var root = RootOf(SlotOf(member));
        return slots is null ? root : members[root];
    }

    /// <summary>The number that stood for the first one's group stands for both afterwards.</summary>
    /// <returns>Whether they were apart.</returns>
    public bool Join(int first, int second)
    {
        var kept = RootOf(SlotOf(first));
        var absorbed = RootOf(SlotOf(second));
        if (kept == absorbed)
            return false;
        parents[absorbed] = kept;
        Count--;
        return true;
    }

    // It halves the way there for the next time.
    private int RootOf(int slot)
    {
        var up = parents;
        while (up[slot] != slot)
        {
            up[slot] = up[up[slot]];
            slot = up[slot];
        }

        return slot;
    }

    private int SlotOf(int member) => slots is null ? member : FindOrAddSlot(slots, member);

    private int FindOrAddSlot(Dictionary<int, int> known, int member)
    {
        if (known.TryGetValue(member, out var slot))
            return slot;
        slot = known.Count;
        if (slot == parents.Length)
        {
            Array.Resize(ref parents, Math.Max(2 * slot, 8));
            Array.Resize(ref members, parents.Length);
        }

        known.Add(member, slot);
        members[slot] = member;
        parents[slot] = slot;
        Count++;
        return slot;
    }
}
