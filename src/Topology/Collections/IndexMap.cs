using System.Runtime.InteropServices;

namespace FeatureHistory.Topology.Collections;

/// <summary>
/// Numbers by small index, in the order of adding. Clearing costs what was added, where a hash table's costs its
/// capacity and so would make every small edit pay for the largest one before it.
/// </summary>
internal sealed class IndexMap
{
    private readonly List<int> keys = [];

    // Each value plus one, so that zero means absent.
    private int[] values = [];

    public ReadOnlySpan<int> Keys => CollectionsMarshal.AsSpan(keys);

    /// <summary>The value, or −1 if there is none.</summary>
    public int this[int key] => key < values.Length ? values[key] - 1 : -1;

    public bool Add(int key, int value = 0)
    {
        if (this[key] >= 0)
            return false;
        if (key >= values.Length)
            Array.Resize(ref values, Math.Max(2 * key, 64));
        values[key] = value + 1;
        keys.Add(key);
        return true;
    }

    public void Clear()
    {
        foreach (var key in keys)
            values[key] = 0;
        keys.Clear();
    }
}
