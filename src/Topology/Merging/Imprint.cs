using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Merging;

/// <summary>Makes the vertices and edges in which the primitive meets the model's edges and faces.</summary>
internal sealed class Imprint(Editor editor, Primitive primitive)
{
    private readonly Store store = editor.Store;

    // For each face that this merge has cut so far, the faces that were cut from it.
    private readonly Dictionary<FaceId, List<FaceId>> offcuts = [];

    public void SplitEdges()
    {
        foreach (var nodes in primitive.Nodes.Where(node => node.HostEdge != default).GroupBy(node => node.HostEdge))
        {
            var edge = nodes.Key;
            foreach (var node in nodes.Order(Comparer<Node>.Create(Node.Compare)))
            {
                var split = new EdgeSplit(edge, store.NewVertex, node.Point, store.NewEdge);
                editor.Run(new SplitEdge(split));
                node.Vertex = split.Vertex;
                edge = split.NewEdge;
            }
        }
    }

    /// <summary>
    /// Grows chords from the vertices that exist, so that a ring is started only where nothing leads in.
    /// </summary>
    public void DrawInFaces()
    {
        var pending = new Stack<Node>(primitive.Nodes.Where(node => node.Vertex != default));
        Grow(pending);
        foreach (var node in primitive.Nodes.Where(node => node.Vertex == default && node.HostFace != default))
        {
            var vertex = new RingVertex(store.NewVertex, node.Point, FaceHolding(node));
            editor.Run(new MakeVertexRing(vertex));
            node.Vertex = vertex.Id;
            pending.Push(node);
            Grow(pending);
        }
    }

    private void Grow(Stack<Node> pending)
    {
        while (pending.TryPop(out var node))
        {
            foreach (var segment in node.Segments)
            {
                if (segment.Edge != default || segment.HostPlane is not { } plane)
                    continue;
                var far = segment.Beyond(node);
                if (far.Vertex == default)
                {
                    (segment.Edge, far.Vertex) = editor.ExtendChord(plane, node.Vertex, far.Point);
                    pending.Push(far);
                }
                else
                {
                    AddChord(plane, segment);
                }
            }
        }
    }

    private void AddChord(Plane plane, Segment segment)
    {
        var (edge, offcut) = editor.AddChord(plane, segment.Start.Vertex, segment.End.Vertex);
        segment.Edge = edge;
        if (offcut == default)
            return;
        var (forward, backward) = Chord.CoedgesOf(store, edge);
        var rest = store.FaceOf(forward) == offcut ? store.FaceOf(backward) : store.FaceOf(forward);
        offcuts.TryAdd(rest, []);
        offcuts[rest].Add(offcut);
    }

    // The node's host may have been cut since the node was found. If no offcut holds it, what is left of the host does.
    private FaceId FaceHolding(Node node)
    {
        if (!offcuts.TryGetValue(node.HostFace, out var first))
            return node.HostFace;
        var pending = new Stack<FaceId>(first);
        while (pending.TryPop(out var face))
        {
            if (
                editor.Index.BoxOf(face).Overlaps(Box.Around(node.Point))
                && editor.Locator.Locate(face, node.Point) == Containment.Inside
            )
                return face;
            foreach (var offcut in offcuts.GetValueOrDefault(face, []))
                pending.Push(offcut);
        }

        return node.HostFace;
    }
}
