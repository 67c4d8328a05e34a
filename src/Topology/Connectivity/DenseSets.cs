namespace FeatureHistory.Topology.Connectivity;

/// <summary>
/// <see cref="DisjointSets"/> of all numbers below a bound. It is several times as fast, but costs that bound, so it
/// is only for walks of a whole store.
/// </summary>
internal sealed class DenseSets(int bound)
{
    private readonly int[] parents = [.. Enumerable.Range(0, bound)];

    public int Find(int member)
    {
        while (parents[member] != member)
            member = parents[member] = parents[parents[member]];
        return member;
    }

    public void Join(int a, int b) => parents[Find(b)] = Find(a);
}
