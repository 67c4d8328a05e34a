namespace FeatureHistory.Topology.Structure;

/// <summary>A face of a primitive, as the model has it.</summary>
/// <param name="Pieces">The faces into which other primitives have divided it.</param>
/// <param name="Loops">As seen from the plane's front, in no order: the coedge with which each of its edges starts.</param>
/// <param name="Alone">Its rings of one vertex.</param>
internal sealed record WholeFace(List<FaceId> Pieces, List<CoedgeId[]> Loops, List<VertexId> Alone);

/// <summary>
/// Finds one primitive's own faces in a merged object. Each cell's label says which of the primitive's own cells it
/// lies in, so the divisions that others made are known: an edge that lies in a face of the primitive is passed over,
/// and so is a vertex that lies in an edge or a face.
/// </summary>
internal sealed class WholeFaces(Store store, int primitive)
{
    public Cell? PartOf(Cell cell) => store.LabelOf(cell).PartOf(primitive);

    /// <summary>Whether a vertex or an edge is one of the primitive's, or a piece of one.</summary>
    public bool IsOwn(Cell cell) => PartOf(cell)?.Kind == cell.Kind;

    public List<WholeFace> FindAll()
    {
        var faces = new List<WholeFace>();
        var reached = new IndexMap();
        var traced = new IndexMap();
        var loop = new List<CoedgeId>();
        Func<FaceId, bool> isNew = piece => reached.Add(piece.Value);
        foreach (var cell in store.Provenance.CellsOf(primitive))
            if (cell.Kind == CellKind.Face && reached.Add(cell.Number))
                faces.Add(Trace(Spread(cell.Face, isNew), traced, loop));
        return faces;
    }

    /// <summary>All pieces of the face that one is a piece of.</summary>
    public List<FaceId> PiecesWith(FaceId piece)
    {
        HashSet<FaceId> reached = [piece];
        return Spread(piece, reached.Add);
    }

    private List<FaceId> Spread(FaceId first, Func<FaceId, bool> isNew)
    {
        List<FaceId> pieces = [first];
        for (var i = 0; i < pieces.Count; i++)
            foreach (var loop in store.LoopsOf(pieces[i]))
            foreach (var use in store.CoedgesAlong(loop))
                if (!IsOwn(store[use].Edge) && store.FaceOf(Across(use)) is var beyond && isNew(beyond))
                    pieces.Add(beyond);
        return pieces;
    }

    private WholeFace Trace(List<FaceId> pieces, IndexMap traced, List<CoedgeId> buffer)
    {
        var face = new WholeFace(pieces, new(1), []);
        foreach (var piece in pieces)
        foreach (var loop in store.LoopsOf(piece))
        {
            if (store[loop].First == default)
                NoteIfAlone(face, store[loop].Vertex);
            foreach (var first in store.CoedgesAlong(loop))
            {
                if (traced[first.Value] >= 0)
                    continue;
                if (IsOwn(store[first].Edge))
                    face.Loops.Add(LoopFrom(first, traced, buffer));
                else
                    NoteIfAlone(face, store.From(first));
            }
        }

        if (face.Alone.Count > 0)
        {
            var corners = face.Loops.SelectMany(loop => loop).Select(store.From).ToHashSet();
            face.Alone.RemoveAll(vertex => !corners.Add(vertex));
        }

        return face;
    }

    private void NoteIfAlone(WholeFace face, VertexId vertex)
    {
        if (IsOwn(vertex))
            face.Alone.Add(vertex);
    }

    private CoedgeId[] LoopFrom(CoedgeId first, IndexMap traced, List<CoedgeId> buffer)
    {
        buffer.Clear();
        for (var use = first; traced.Add(use.Value); use = After(use))
            if (IsOwn(store.From(use)))
                buffer.Add(use);
        return [.. buffer];
    }

    private CoedgeId After(CoedgeId use)
    {
        var next = store[use].Next;
        while (!IsOwn(store[next].Edge))
            next = store[Across(next)].Next;
        return next;
    }

    // An edge that lies in a face of the primitive has that face on both hands.
    private CoedgeId Across(CoedgeId use)
    {
        var other = store[use].RadialNext;
        while (PartOf(store.FaceOf(other)) is null)
            other = store[other].RadialNext;
        return other;
    }
}
