using FeatureHistory.Topology.Editing;

namespace FeatureHistory.Topology.Merging;

/// <summary>Finds every point in which a cell of the primitive meets a cell of the model. It changes nothing.</summary>
internal sealed class Contacts(Editor editor, Primitive primitive)
{
    private readonly Store store = editor.Store;

    public void Find()
    {
        foreach (var face in primitive.Faces)
        {
            foreach (var cell in editor.Index.Near(face.Bounds))
            {
                if (cell.Kind == CellKind.Vertex) WithVertex(face, cell.Vertex, face.Plane.Side(store[cell.Vertex].Point));
                else if (cell.Kind == CellKind.Edge) WithEdge(face, cell.Edge);
                else WithInsideOf(face, cell.Face);
            }
        }
    }

    private void WithVertex(PrimitiveFace face, VertexId vertex, int side)
    {
        if (side == 0) primitive.NodeOn(face, store[vertex].Point)?.Vertex = vertex;
    }

    private void WithEdge(PrimitiveFace face, EdgeId edge)
    {
        var (plane, (start, end)) = (face.Plane, store.PointsOf(edge));
        var (before, after) = (plane.Side(start), plane.Side(end));
        WithVertex(face, store[edge].Start, before);
        WithVertex(face, store[edge].End, after);
        if (before * after < 0)
        {
            if (plane.CrossingBounds(start, end).Overlaps(face.Bounds)) primitive.NodeOn(face, plane.Crossing(start, end))?.HostEdge = edge;
        }
        else if (before == 0 && after == 0)
        {
            WithEdgeInPlane(face, edge, start, end);
        }
    }

    private void WithEdgeInPlane(PrimitiveFace face, EdgeId edge, Point start, Point end)
    {
        var bounds = Box.Around(start, end);
        foreach (var loop in face.Loops)
        {
            foreach (var rim in loop)
            {
                var (p, q, corner) = (rim.Edge.Start.Point, rim.Edge.End.Point, rim.From.Point);
                if (!bounds.Overlaps(Box.Around(p, q))) continue;
                if (face.Plane.SegmentsCross(start, end, p, q))
                    primitive.NodeOn(rim.Edge, face.Plane.CrossingOfSegments(start, end, p, q)).HostEdge = edge;
                else if (!corner.Equals(start) && !corner.Equals(end) && face.Plane.SegmentContains(start, end, corner))
                    rim.From.HostEdge = edge;
            }
        }
    }

    // What falls on the boundary of the model's face is found with that face's edges.
    private void WithInsideOf(PrimitiveFace face, FaceId host)
    {
        var (plane, bounds) = (store[host].Plane, editor.Index.BoxOf(host));
        foreach (var loop in face.Loops)
        {
            foreach (var (edge, _) in loop)
            {
                var (start, end) = (edge.Start.Point, edge.End.Point);
                if (edge.FirstFace != face || !bounds.Overlaps(Box.Around(start, end))) continue;
                var (before, after) = (plane.Side(start), plane.Side(end));
                if (before == 0) Try(edge.Start);
                if (after == 0) Try(edge.End);
                if (before * after < 0 && plane.CrossingBounds(start, end).Overlaps(bounds) && plane.Crossing(start, end) is var point
                    && IsInside(point))
                    primitive.NodeOn(edge, point).HostFace = host;
            }
        }

        void Try(Node node)
        {
            if (!node.TouchesModel && IsInside(node.Point)) node.HostFace = host;
        }

        bool IsInside(Point point) => bounds.Overlaps(Box.Around(point)) && editor.Locator.Locate(host, point) == Containment.Inside;
    }
}
