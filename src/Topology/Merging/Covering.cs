using FeatureHistory.Topology.Editing;

namespace FeatureHistory.Topology.Merging;

/// <summary>
/// Gives each piece of the primitive's faces a face in the model: the one that is there already, or a new one.
/// </summary>
/// <remarks>
/// A new face must know the region that it lies in. Beside an edge that exists, the faces around that edge tell. So the
/// faces are made outwards from where the primitive meets the model, each next to an earlier one, and only a part that
/// touches nothing needs a ray. A face's missing edges are made as wires just before it, so that no wire is left
/// waiting in a region that some other face then divides. It expects the model's own edges and faces to be cut already.
/// </remarks>
internal sealed class Covering(Editor editor)
{
    private readonly Store store = editor.Store;
    private readonly Queue<Piece> pending = new();

    public void Cover(List<Piece> pieces)
    {
        foreach (var piece in pieces)
        {
            piece.Face = CoincidingFace(piece);
            foreach (var arc in ArcsOf(piece))
                arc.Segment.Pieces.Add(piece);
        }

        foreach (var piece in pieces)
            if (piece.Face == default && HasAnEdge(piece))
                SpreadFrom(piece);

        // What is left touches no edge of the model.
        foreach (var piece in pieces)
            SpreadFrom(piece);
    }

    /// <summary>
    /// Makes those of the primitive's wires and points that lie in no cell of the model but a region.
    /// </summary>
    public void AddLooseCells(Primitive primitive)
    {
        foreach (var segment in primitive.Wires.SelectMany(wire => wire.Segments))
        {
            if (segment.Edge != default)
                continue;
            var region = editor.Rays.RegionAt(Point.Midpoint(segment.Start.Point, segment.End.Point));
            var startExists = segment.Start.Vertex != default;
            AddWire(new Arc(segment, Forward: startExists), region);
        }

        foreach (var node in primitive.Edgeless)
            if (node.Vertex == default)
                node.Vertex = editor.AddVertex(node.Point, editor.Rays.RegionAt(node.Point));
    }

    private static IEnumerable<Arc> ArcsOf(Piece piece) =>
        piece.Circuits.Count == 1 ? piece.Circuits[0].Arcs : piece.Circuits.SelectMany(circuit => circuit.Arcs);

    private static bool HasAnEdge(Piece piece) => ArcsOf(piece).Any(arc => arc.Segment.Edge != default);

    // A face that leaves one of the piece's edges in the same half-plane is the whole piece, as both are cut alike.
    private FaceId CoincidingFace(Piece piece)
    {
        var (segment, forward) = piece.Circuits[0].Arcs[0];
        if (segment.Edge == default)
            return default;
        var fin = new Fin(piece.Owner.Plane, forward);
        foreach (var coedge in store.CoedgesAround(segment.Edge))
            if (store.FinOf(coedge) == fin)
                return store.FaceOf(coedge);
        return default;
    }

    // Makes the faces of a piece and of all that can be reached from it through pieces with no face yet.
    private void SpreadFrom(Piece first)
    {
        pending.Enqueue(first);
        while (pending.TryDequeue(out var piece))
        {
            if (piece.Face != default)
                continue;
            AddFace(piece);
            foreach (var arc in ArcsOf(piece))
            foreach (var neighbour in arc.Segment.Pieces)
                if (neighbour.Face == default)
                    pending.Enqueue(neighbour);
        }
    }

    private void AddFace(Piece piece)
    {
        var region = RegionOf(piece);
        var loops = piece.Circuits.ConvertAll(circuit => CompleteLoop(circuit, region));
        piece.Face = editor.AddFace(piece.Owner.Plane, region, loops);
    }

    private RegionId RegionOf(Piece piece)
    {
        foreach (var (segment, forward) in ArcsOf(piece))
            if (segment.Edge != default)
                return RegionBeside(segment.Edge, new Fin(piece.Owner.Plane, forward));
        var arc = piece.Circuits[0].Arcs[0];
        return editor.Rays.RegionAt(Point.Midpoint(arc.From.Point, arc.To.Point));
    }

    // A wire has no side around it, but a region of its own.
    private RegionId RegionBeside(EdgeId edge, Fin fin) =>
        store.SideBefore(edge, fin) is { } side ? store.RegionAt(side) : store[edge].Region;

    // Makes the vertices and edges that a circuit lacks. It starts at a vertex that exists, if there is one.
    private (VertexId Start, EdgeId[] Edges) CompleteLoop(Circuit circuit, RegionId region)
    {
        var arcs = circuit.Arcs;
        if (arcs.Length == 0 && circuit.Start.Vertex == default)
            circuit.Start.Vertex = editor.AddVertex(circuit.Start.Point, region);
        var first = Math.Max(Array.FindIndex(arcs, arc => arc.From.Vertex != default), 0);
        for (var i = 0; i < arcs.Length; i++)
        {
            var arc = arcs[(first + i) % arcs.Length];
            if (arc.Segment.Edge == default)
                AddWire(arc, region);
        }

        return (circuit.Start.Vertex, Array.ConvertAll(arcs, arc => arc.Segment.Edge));
    }

    private void AddWire(Arc arc, RegionId region)
    {
        if (arc.From.Vertex == default)
            arc.From.Vertex = editor.AddVertex(arc.From.Point, region);
        if (arc.To.Vertex == default)
            (arc.Segment.Edge, arc.To.Vertex) = editor.ExtendWire(arc.From.Vertex, arc.To.Point, region);
        else
            arc.Segment.Edge = editor.AddWire(arc.From.Vertex, arc.To.Vertex, region);
    }
}
