using FeatureHistory.Topology.Connectivity;
using Link = (FeatureHistory.Topology.Structure.RegionId Front, FeatureHistory.Topology.Structure.RegionId Back);
using Neighbours = System.Collections.Generic.Dictionary<FeatureHistory.Topology.Structure.RegionId, int>;

namespace FeatureHistory.Topology.Extraction;

/// <summary>
/// Counts the pieces of material, as the components of a graph of its volumes. It keeps its own copy of that graph and
/// changes it link by link, so each step asks only whether two volumes are still, or were already, connected.
/// </summary>
/// <param name="divides">Whether a face with material on both sides parts it.</param>
internal sealed class SolidCount(Store store, IReadOnlySet<RegionId> material, Func<Cell, bool> divides)
{
    // For each volume, how many faces it shares with each neighbour.
    private readonly Dictionary<RegionId, Neighbours> neighbours = [];
    private readonly Dictionary<FaceId, Link> links = [];
    private readonly LockstepSearch search = new();
    private readonly List<Neighbours.Enumerator> cursors = [];
    private int count;

    /// <param name="changed">By index: all faces and regions that may differ from the last time.</param>
    public int CatchUp(ReadOnlySpan<int> changed)
    {
        var goneVolumes = new List<RegionId>();
        foreach (var index in changed)
        {
            if (Cell.At(index) is not { Kind: CellKind.Region, Region: var region })
                continue;
            if (!material.Contains(region))
                goneVolumes.Add(region);
            else if (neighbours.TryAdd(region, []))
                count++;
        }

        // With the new links first, the ends of one that goes are nearly always still close.
        var oldLinks = new List<Link>();
        foreach (var index in changed)
        {
            if (Cell.At(index) is not { Kind: CellKind.Face, Face: var face })
                continue;
            if (links.Remove(face, out var old))
                oldLinks.Add(old);
            if (JoinsVolumes(face))
                AddLink(face);
        }

        oldLinks.ForEach(RemoveLink);
        foreach (var volume in goneVolumes)
            if (neighbours.Remove(volume))
                count--;
        return count;
    }

    private bool JoinsVolumes(FaceId face)
    {
        if (!store.Contains(face))
            return false;
        var front = store[face].Front;
        var back = store[face].Back;
        return front != back && material.Contains(front) && material.Contains(back) && !divides(face);
    }

    private void AddLink(FaceId face)
    {
        var front = store[face].Front;
        var back = store[face].Back;
        var shared = neighbours[front].GetValueOrDefault(back);
        if (shared == 0 && !AreConnected(front, back))
            count--;
        links[face] = (front, back);
        neighbours[front][back] = shared + 1;
        neighbours[back][front] = shared + 1;
    }

    private void RemoveLink(Link link)
    {
        var (front, back) = link;
        neighbours[front][back]--;
        neighbours[back][front]--;
        if (neighbours[front][back] > 0)
            return;
        neighbours[front].Remove(back);
        neighbours[back].Remove(front);
        if (!AreConnected(front, back))
            count++;
    }

    private bool AreConnected(RegionId one, RegionId other)
    {
        if (neighbours[one].Count == 0 || neighbours[other].Count == 0)
            return false;
        cursors.Clear();
        var graph = new VolumeGraph(neighbours, cursors);
        return search.CountComponents(graph, VolumeGraph.Node(one), VolumeGraph.Node(other)) == 1;
    }

    /// <summary>
    /// Even nodes are volumes. An odd one is a cursor in a volume's list of neighbours, which hands on one of them and
    /// the next cursor, so that a search does not pay for all the neighbours of a plate.
    /// </summary>
    private readonly struct VolumeGraph(
        Dictionary<RegionId, Neighbours> neighbours,
        List<Neighbours.Enumerator> cursors
    ) : IGraph
    {
        public static int Node(RegionId volume) => 2 * volume.Value;

        public void Expand(int node, LockstepSearch search)
        {
            var cursor = node % 2 == 0 ? neighbours[new RegionId(node / 2)].GetEnumerator() : cursors[node / 2];
            if (!cursor.MoveNext())
                return;
            search.Reach(Node(cursor.Current.Key));
            search.Reach(2 * cursors.Count + 1);
            cursors.Add(cursor);
        }
    }
}
