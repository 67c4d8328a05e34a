using FeatureHistory.Topology.Editing;

namespace FeatureHistory.Topology.Merging;

/// <summary>
/// Joins the nodes into segments: along the primitive's edges, and across its faces where the model meets them. It
/// changes nothing, and expects the nodes on the model's edges to be vertices already.
/// </summary>
internal sealed class Segmentation(Store store, Primitive primitive)
{
    private readonly Dictionary<VertexId, Node> nodeAt = primitive
        .Nodes.Where(node => node.Vertex != default)
        .ToDictionary(node => node.Vertex);

    public void Run()
    {
        foreach (var edge in primitive.Edges)
            Along(edge);
        foreach (var face in primitive.Faces)
            Across(face);
    }

    private void Along(PrimitiveEdge edge)
    {
        edge.Nodes.Sort(Node.Compare);
        for (var i = 0; i <= edge.Nodes.Count; i++)
        {
            var start = i == 0 ? edge.Start : edge.Nodes[i - 1];
            var end = i == edge.Nodes.Count ? edge.End : edge.Nodes[i];
            var segment = new Segment(start, end, edge.Part);
            edge.Segments.Add(segment);
            if (!start.TouchesModel || !end.TouchesModel)
                continue;
            if (start.Vertex != default && end.Vertex != default)
                segment.Edge = store.EdgeBetween(start.Vertex, end.Vertex);
            if (segment.Edge != default)
                continue;
            var host = FaceEntered(start, end, null);
            if (host != default)
                segment.HostPlane = store[host].Plane;
        }
    }

    // A segment inside the face is an edge of the model that lies in it, or a stretch in which a face of the model
    // meets it.
    private void Across(PrimitiveFace face)
    {
        var corners = Touching(face);
        if (corners.Count < 2)
            return;

        var meetings = new List<(FaceId Face, Node Node)>();
        foreach (var node in corners.Keys)
        {
            if (node.Vertex == default)
            {
                Meet(node.HostFace, node);
                continue;
            }

            Meet(store.RingFaceOf(node.Vertex), node);
            foreach (var edge in store.EdgesAt(node.Vertex))
            {
                foreach (var coedge in store.CoedgesAround(edge))
                    if (store.From(coedge) == node.Vertex)
                        Meet(store.FaceOf(coedge), node);
                if (
                    store[edge].Start == node.Vertex
                    && nodeAt.TryGetValue(store[edge].End, out var end)
                    && corners.ContainsKey(end)
                    && Enters(node, end)
                )
                    face.Segments.Add(new Segment(node, end, face.Part) { Edge = edge });
            }
        }

        // The nodes that two faces share lie on one line. Between neighbours on it, neither face can begin or end.
        meetings.Sort((a, b) => a.Face == b.Face ? Node.Compare(a.Node, b.Node) : a.Face.Value - b.Face.Value);
        for (var i = 1; i < meetings.Count; i++)
        {
            var (host, start) = meetings[i - 1];
            var (next, end) = meetings[i];
            if (
                host == next
                && start != end
                && Enters(start, end)
                && FaceEntered(start, end, store[host].Plane) == host
            )
                face.Segments.Add(new Segment(start, end, face.Part) { HostPlane = store[host].Plane });
        }

        void Meet(FaceId host, Node node)
        {
            if (host != default && !store[host].Plane.Equals(face.Plane))
                meetings.Add((host, node));
        }

        bool Enters(Node from, Node to) => corners[from]?.Admits(face.Plane, from.Point, to.Point) ?? true;
    }

    // Each node of the face that touches the model, with its corners if it is on an edge of the face.
    private static OrderedDictionary<Node, NodeCorner?> Touching(PrimitiveFace face)
    {
        var corners = new OrderedDictionary<Node, NodeCorner?>();
        foreach (var node in face.Nodes)
            if (node.TouchesModel)
                corners[node] = null;
        foreach (var (_, arcs) in face.Boundary())
        {
            for (var i = 0; i < arcs.Length; i++)
            {
                var node = arcs[i].From;
                if (!node.TouchesModel)
                    continue;
                var previous = arcs[(i + arcs.Length - 1) % arcs.Length].From;
                corners[node] = new NodeCorner(previous.Point, arcs[i].To.Point, corners.GetValueOrDefault(node));
            }
        }
        return corners;
    }

    // The model's face in which the way from one node to another starts, if any.
    private FaceId FaceEntered(Node from, Node to, Plane? plane)
    {
        if (from.Vertex != default)
        {
            var target = to.Vertex == default ? to.Point : store[to.Vertex].Point;
            return store.CornerTowards(from.Vertex, target, plane).Face;
        }

        var staysInPlane = plane is not null || store[from.HostFace].Plane.Side(to.Point) == 0;
        return staysInPlane ? from.HostFace : default;
    }

    /// <param name="Other">A further corner at the same node, where the boundary touches itself.</param>
    private sealed record NodeCorner(Point Previous, Point Next, NodeCorner? Other)
    {
        public bool Admits(Plane plane, Point at, Point target) =>
            plane.CornerContains(Previous, at, Next, target) || Other?.Admits(plane, at, target) == true;
    }
}
