namespace FeatureHistory.Topology.Extraction;

/// <summary>
/// Counts the pieces of material, as the components of a graph of its volumes. It keeps its own copy of that graph and
/// changes it link by link, so each step asks only whether two volumes are still, or were already, connected.
/// </summary>
/// <param name="divides">Whether a face with material on both sides parts it.</param>
internal sealed class SolidCount(Store store, IReadOnlySet<RegionId> material, Func<Cell, bool> divides)
{
    // For each volume, how many faces it shares with each neighbour.
    private readonly Dictionary<RegionId, Dictionary<RegionId, int>> neighbours = [];
    private readonly Dictionary<FaceId, (RegionId, RegionId)> links = [];
    private int count;

    /// <param name="changed">By index: all faces and regions that may differ from the last time.</param>
    public int CatchUp(ReadOnlySpan<int> changed)
    {
        var cut = new List<(RegionId, RegionId)>();
        var gone = new List<RegionId>();
        foreach (var index in changed)
        {
            if (Cell.At(index) is not { Kind: CellKind.Region, Region: var region })
                continue;
            if (!material.Contains(region))
                gone.Add(region);
            else if (neighbours.TryAdd(region, []))
                count++;
        }

        // With the new links first, the ends of one that goes are nearly always still close.
        foreach (var index in changed)
        {
            if (Cell.At(index) is not { Kind: CellKind.Face, Face: var face })
                continue;
            if (links.Remove(face, out var old))
                cut.Add(old);
            if (
                store.Contains(face)
                && (store[face].Front, store[face].Back) is var (front, back)
                && front != back
                && material.Contains(front)
                && material.Contains(back)
                && !divides(face)
            )
                Link(links[face] = (front, back));
        }

        cut.ForEach(Unlink);
        return count -= gone.Count(neighbours.Remove);
    }

    private void Link((RegionId, RegionId) link)
    {
        var (a, b) = link;
        if (!neighbours[a].TryGetValue(b, out var faces) && !AreConnected(a, b))
            count--;
        neighbours[a][b] = neighbours[b][a] = faces + 1;
    }

    private void Unlink((RegionId, RegionId) link)
    {
        var (a, b) = link;
        if ((neighbours[a][b] = --neighbours[b][a]) > 0)
            return;
        neighbours[a].Remove(b);
        neighbours[b].Remove(a);
        if (!AreConnected(a, b))
            count++;
    }

    // Searches from both in step, one neighbour at a time, so it pays neither for the larger piece nor for a plate's neighbours.
    private bool AreConnected(RegionId a, RegionId b)
    {
        if (neighbours[a].Count == 0 || neighbours[b].Count == 0)
            return false;
        HashSet<RegionId> fromA = [a],
            fromB = [b];
        using IEnumerator<RegionId> one = Spread(a, fromA).GetEnumerator(),
            other = Spread(b, fromB).GetEnumerator();
        while (one.MoveNext())
        {
            if (fromB.Contains(one.Current))
                return true;
            if (!other.MoveNext())
                return false;
            if (fromA.Contains(other.Current))
                return true;
        }

        return false;
    }

    private IEnumerable<RegionId> Spread(RegionId start, HashSet<RegionId> seen)
    {
        for (var queue = new Queue<RegionId>([start]); queue.TryDequeue(out var region); )
        {
            foreach (var next in neighbours[region].Keys)
            {
                if (seen.Add(next))
                    queue.Enqueue(next);
                yield return next;
            }
        }
    }
}
