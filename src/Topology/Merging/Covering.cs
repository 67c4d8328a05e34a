using FeatureHistory.Topology.Editing;

namespace FeatureHistory.Topology.Merging;

/// <summary>
/// Gives each piece its face: the model's own where the two coincide, or else a new one. Wires are made only just
/// before the face that takes them up, so that none has to be sorted into the regions that a face parts.
/// </summary>
internal sealed class Covering(Editor editor)
{
    private readonly Store store = editor.Store;

    public void Cover(List<Piece> pieces)
    {
        foreach (var piece in pieces)
        {
            piece.Face = Coinciding(piece);
            foreach (var arc in ArcsOf(piece))
                arc.Segment.Pieces.Add(piece);
        }

        // A piece next to an existing edge learns its region there. Only one that floats needs a ray.
        var queue = new Queue<Piece>();
        foreach (
            var seed in pieces.Where(piece => ArcsOf(piece).Any(arc => arc.Segment.Edge != default)).Concat(pieces)
        )
        {
            queue.Enqueue(seed);
            while (queue.TryDequeue(out var piece))
            {
                if (piece.Face != default)
                    continue;
                var region = RegionOf(piece);
                piece.Face = editor.AddFace(
                    piece.Owner.Plane,
                    region,
                    piece.Circuits.ConvertAll(circuit => Wire(circuit, region))
                );
                foreach (var arc in ArcsOf(piece))
                foreach (var neighbour in arc.Segment.Pieces)
                    if (neighbour.Face == default)
                        queue.Enqueue(neighbour);
            }
        }
    }

    /// <summary>Makes those of the primitive's wires and points that lie in no cell of the model but a region.</summary>
    public void AddLooseCells(Primitive primitive)
    {
        foreach (
            var segment in primitive.Wires.SelectMany(wire => wire.Segments).Where(segment => segment.Edge == default)
        )
            Wire(
                new Arc(segment, Forward: segment.Start.Vertex != default),
                editor.Rays.RegionAt(Point.Midpoint(segment.Start.Point, segment.End.Point))
            );
        foreach (var node in primitive.Edgeless.Where(node => node.Vertex == default))
            node.Vertex = editor.AddVertex(node.Point, editor.Rays.RegionAt(node.Point));
    }

    private static IEnumerable<Arc> ArcsOf(Piece piece) =>
        piece.Circuits.Count == 1 ? piece.Circuits[0].Arcs : piece.Circuits.SelectMany(circuit => circuit.Arcs);

    private FaceId Coinciding(Piece piece)
    {
        var (segment, forward) = piece.Circuits[0].Arcs[0];
        if (segment.Edge == default)
            return default;
        foreach (var coedge in store.CoedgesAround(segment.Edge))
            if (store.FinOf(coedge) == new Fin(piece.Owner.Plane, forward))
                return store.FaceOf(coedge);
        return default;
    }

    private RegionId RegionOf(Piece piece)
    {
        foreach (var (segment, forward) in ArcsOf(piece))
        {
            if (segment.Edge == default)
                continue;
            return store.SideBefore(segment.Edge, new Fin(piece.Owner.Plane, forward)) is { } side
                ? store.RegionAt(side)
                : store[segment.Edge].Region;
        }

        var arc = piece.Circuits[0].Arcs[0];
        return editor.Rays.RegionAt(Point.Midpoint(arc.From.Point, arc.To.Point));
    }

    private (VertexId Start, EdgeId[] Edges) Wire(Circuit circuit, RegionId region)
    {
        var arcs = circuit.Arcs;
        var first = Math.Max(Array.FindIndex(arcs, arc => arc.From.Vertex != default), 0);
        if (arcs.Length == 0 && circuit.Start.Vertex == default)
            circuit.Start.Vertex = editor.AddVertex(circuit.Start.Point, region);
        for (var i = 0; i < arcs.Length; i++)
            if (arcs[(first + i) % arcs.Length] is var arc && arc.Segment.Edge == default)
                Wire(arc, region);
        return (circuit.Start.Vertex, Array.ConvertAll(arcs, arc => arc.Segment.Edge));
    }

    private void Wire(Arc arc, RegionId region)
    {
        if (arc.From.Vertex == default)
            arc.From.Vertex = editor.AddVertex(arc.From.Point, region);
        if (arc.To.Vertex == default)
            (arc.Segment.Edge, arc.To.Vertex) = editor.ExtendWire(arc.From.Vertex, arc.To.Point, region);
        else
            arc.Segment.Edge = editor.AddWire(arc.From.Vertex, arc.To.Vertex, region);
    }
}
