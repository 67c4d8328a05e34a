using FeatureHistory.Topology.Editing;

namespace FeatureHistory.Topology.Merging;

/// <summary>Finds every point in which a cell of the primitive meets a cell of the model. It changes nothing.</summary>
/// <remarks>
/// Each such point is a vertex of one of the two, or lies where an edge of one passes through an edge or face of the
/// other. So each face, wire and point of the primitive is tried against the cells that the index finds near it. A
/// contact becomes a node in the primitive's cell, which notes the model's cell as its host.
/// </remarks>
internal sealed class Contacts(Editor editor, Primitive primitive)
{
    private readonly Store store = editor.Store;

    public void Find()
    {
        foreach (var face in primitive.Faces)
        {
            Budget.Check();
            foreach (var cell in editor.Index.Near(face.Bounds))
            {
                if (cell.Kind == CellKind.Vertex)
                    WithVertex(face, cell.Vertex, face.Plane.Side(store[cell.Vertex].Point));
                else if (cell.Kind == CellKind.Edge)
                    WithEdge(face, cell.Edge);
                else
                    WithInsideOf(face, cell.Face);
            }
        }

        foreach (var wire in primitive.Wires)
        {
            Budget.Check();
            foreach (var cell in editor.Index.Near(Box.Around(wire.Start.Point, wire.End.Point)))
            {
                if (cell.Kind == CellKind.Vertex)
                    WithVertex(wire, cell.Vertex);
                else if (cell.Kind == CellKind.Edge)
                    WithEdge(wire, cell.Edge);
                else
                    WithInsideOf(wire, cell.Face);
            }
        }

        foreach (var node in primitive.Edgeless)
        foreach (var cell in editor.Index.Near(Box.Around(node.Point)))
            With(node, cell);
    }

    private void WithVertex(PrimitiveFace face, VertexId vertex, int side)
    {
        if (side == 0)
            primitive.NodeOn(face, store[vertex].Point)?.Vertex = vertex;
    }

    private void WithEdge(PrimitiveFace face, EdgeId edge)
    {
        var plane = face.Plane;
        var (start, end) = store.PointsOf(edge);
        var before = plane.Side(start);
        var after = plane.Side(end);
        WithVertex(face, store[edge].Start, before);
        WithVertex(face, store[edge].End, after);
        if (before * after < 0)
        {
            if (plane.CrossingBounds(start, end).Overlaps(face.Bounds))
                primitive.NodeOn(face, plane.Crossing(start, end))?.HostEdge = edge;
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
                var p = rim.Edge.Start.Point;
                var q = rim.Edge.End.Point;
                var corner = rim.From.Point;
                if (!bounds.Overlaps(Box.Around(p, q)))
                    continue;
                if (face.Plane.SegmentsCross(start, end, p, q))
                    primitive.NodeOn(rim.Edge, face.Plane.CrossingOfSegments(start, end, p, q)).HostEdge = edge;
                else if (!corner.Equals(start) && !corner.Equals(end) && face.Plane.SegmentContains(start, end, corner))
                    rim.From.HostEdge = edge;
            }
        }
    }

    private void WithInsideOf(PrimitiveFace face, FaceId host)
    {
        var bounds = editor.Index.BoxOf(host);
        foreach (var loop in face.Loops)
        foreach (var (edge, _) in loop)
            if (edge.FirstFace == face && bounds.Overlaps(Box.Around(edge.Start.Point, edge.End.Point)))
                WithInsideOf(edge, host);
    }

    // What falls on the boundary of the model's face is found with that face's edges.
    private void WithInsideOf(PrimitiveEdge edge, FaceId host)
    {
        var plane = store[host].Plane;
        var start = edge.Start.Point;
        var end = edge.End.Point;
        var before = plane.Side(start);
        var after = plane.Side(end);
        if (before == 0)
            WithInsideOf(edge.Start, host);
        if (after == 0)
            WithInsideOf(edge.End, host);
        if (before * after >= 0 || !plane.CrossingBounds(start, end).Overlaps(editor.Index.BoxOf(host)))
            return;
        var point = plane.Crossing(start, end);
        if (IsInside(host, point))
            primitive.NodeOn(edge, point).HostFace = host;
    }

    private void WithInsideOf(Node node, FaceId host)
    {
        if (!node.TouchesModel && IsInside(host, node.Point))
            node.HostFace = host;
    }

    private bool IsInside(FaceId host, Point point) =>
        editor.Index.BoxOf(host).Overlaps(Box.Around(point))
        && editor.Locator.Locate(host, point) == Containment.Inside;

    private void WithVertex(PrimitiveEdge wire, VertexId vertex)
    {
        if (Linear.SegmentContains(wire.Start.Point, wire.End.Point, store[vertex].Point))
            primitive.NodeOn(wire, store[vertex].Point).Vertex = vertex;
    }

    private void WithEdge(PrimitiveEdge wire, EdgeId edge)
    {
        WithVertex(wire, store[edge].Start);
        WithVertex(wire, store[edge].End);
        With(wire.Start, edge);
        With(wire.End, edge);
        var (start, end) = store.PointsOf(edge);
        if (Linear.Crossing(wire.Start.Point, wire.End.Point, start, end) is { } point)
            primitive.NodeOn(wire, point).HostEdge = edge;
    }

    private void With(Node node, Cell cell)
    {
        if (cell.Kind == CellKind.Vertex)
        {
            if (store[cell.Vertex].Point.Equals(node.Point))
                node.Vertex = cell.Vertex;
        }
        else if (cell.Kind == CellKind.Edge)
        {
            var (start, end) = store.PointsOf(cell.Edge);
            if (start.Equals(node.Point))
                node.Vertex = store[cell.Edge].Start;
            else if (end.Equals(node.Point))
                node.Vertex = store[cell.Edge].End;
            else if (Linear.SegmentContains(start, end, node.Point))
                node.HostEdge = cell.Edge;
        }
        else if (store[cell.Face].Plane.Side(node.Point) == 0)
        {
            WithInsideOf(node, cell.Face);
        }
    }
}
