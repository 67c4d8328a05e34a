namespace FeatureHistory.Topology.Queries;

/// <summary>
/// Numbered things, joined wherever they meet at a vertex. A contact either joins two groups or closes a loop.
/// </summary>
internal sealed class VertexContacts
{
    private readonly DisjointSets groups = new();
    private readonly Dictionary<VertexId, int> firstAt = [];

    public VertexContacts(IEnumerable<(VertexId Vertex, int Thing)> contacts)
    {
        foreach (var (vertex, thing) in contacts)
        {
            var own = groups.Find(thing);
            if (firstAt.TryAdd(vertex, thing))
                continue;
            if (own == GroupAt(vertex))
                Loops++;
            groups.Join(firstAt[vertex], thing);
        }
    }

    public int Vertices => firstAt.Count;

    public int Groups => groups.Count;

    public int Loops { get; }

    /// <summary>The ends of wires and lone vertices, each a thing with a negative number of its own.</summary>
    public static IEnumerable<(VertexId Vertex, int Thing)> Of(Store store, IEnumerable<Cell> loose) =>
        loose.SelectMany(cell =>
            store.ClosureOf(cell).Where(end => end.Kind == CellKind.Vertex).Select(end => (end.Vertex, -cell.Index))
        );

    public int GroupAt(VertexId vertex) => groups.Find(firstAt[vertex]);
}
