using FeatureHistory.Topology.Merging;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// Reads one primitive back out of a merged object. Each cell's label says which of the primitive's own cells it lies
/// in, so the divisions that others made are known: an edge that lies in a face of the primitive is passed over, and so
/// is a vertex that lies in an edge or a face. What is read does not depend on the other primitives.
/// </summary>
internal sealed class MergedPrimitive(Store store, int primitive)
{
    /// <param name="like">Gives sheets their front, which a merged object does not keep.</param>
    public Shape ToShape(Shape? like)
    {
        var cells = store.Provenance.CellsOf(primitive).ToLookup(cell => cell.Kind);
        var points = cells[CellKind.Vertex]
            .Select(cell => cell.Vertex)
            .Where(IsOwn)
            .OrderBy(NumberOf)
            .Select(vertex => store[vertex].Point);
        var models = like?.Facets.ToLookup(facet => facet.Number, facet => like.NormalOf(facet));
        var facets = WholeFaces([.. cells[CellKind.Face].Select(cell => cell.Face)])
            .Select(pieces => FacetOf([.. pieces], models))
            .OrderBy(facet => (facet.Number, facet.Loops[0][0], facet.Loops[0][1]));
        return new Shape([.. points], [.. facets], [.. Wires(cells[CellKind.Edge].Select(cell => cell.Edge))]);
    }

    private static int[] FromLeast(int[] loop)
    {
        var first = Enumerable.Range(0, loop.Length).MinBy(i => (loop[i], loop[(i + 1) % loop.Length]));
        return [.. loop[first..], .. loop[..first]];
    }

    // A face that is in the same plane is the best guide; failing that, any with the same number.
    private static bool LooksBack(Plane plane, IEnumerable<Vector> normals) =>
        normals.OrderBy(normal => !normal.Cross(plane.Normal).IsZero).FirstOrDefault().Dot(plane.Normal).Sign < 0;

    private bool IsOwn(VertexId vertex) => store[vertex].Label.PartOf(primitive)?.Kind == CellKind.Vertex;

    private bool IsOwn(EdgeId edge) => store[edge].Label.PartOf(primitive)?.Kind == CellKind.Edge;

    private bool IsInside(RegionId region) => store[region].Label.PartOf(primitive) is not null;

    private int NumberOf(VertexId vertex) => store[vertex].Label.PartOf(primitive)!.Value.Number;

    private List<CoedgeId> OwnUsesOf(EdgeId edge) =>
        store.CoedgesAround(edge).ToList().FindAll(use => store[store.FaceOf(use)].Label.PartOf(primitive) is not null);

    private IEnumerable<IEnumerable<FaceId>> WholeFaces(List<FaceId> pieces)
    {
        var joined = new DisjointSets();
        foreach (var use in pieces.SelectMany(store.CoedgesOf).Where(use => !IsOwn(store[use].Edge)))
            joined.Join(store.FaceOf(use).Value, store.FaceOf(Across(use)).Value);
        return pieces.GroupBy(piece => joined.Find(piece.Value));
    }

    private IndexedFacet FacetOf(List<FaceId> pieces, ILookup<int, Vector>? models)
    {
        var face = store[pieces[0]];
        var number = face.Label.PartOf(primitive)!.Value.Number;
        var encloses = IsInside(face.Front) != IsInside(face.Back);
        var looksBack = encloses ? IsInside(face.Front) : LooksBack(face.Plane, models?[number] ?? []);
        var loops =
            from loop in LoopsOf(pieces)
            let isRing = !face.Plane.RunsCounterClockwise([.. loop.Select(vertex => store[vertex].Point)])
            let corners = loop.Select(NumberOf).ToArray()
            let ordered = FromLeast(looksBack ? Solids.Reversed(corners) : corners)
            orderby isRing, ordered[0]
            select ordered;
        return new IndexedFacet(number, [.. loops]) { Encloses = encloses };
    }

    private List<List<VertexId>> LoopsOf(List<FaceId> pieces)
    {
        var loops = new List<List<VertexId>>();
        var traced = new HashSet<CoedgeId>();
        foreach (var first in pieces.SelectMany(store.CoedgesOf))
        {
            if (!IsOwn(store[first].Edge) || traced.Contains(first))
                continue;
            var loop = new List<VertexId>();
            for (var use = first; traced.Add(use); use = After(use))
                loop.Add(store.From(use));
            loops.Add(loop.FindAll(IsOwn));
        }

        var alone = pieces
            .SelectMany(piece => store.LoopsOf(piece).ToList())
            .SelectMany(store.VerticesOf)
            .Where(IsOwn)
            .Except(loops.SelectMany(loop => loop));
        return [.. loops, .. alone.Select(vertex => new List<VertexId> { vertex })];
    }

    private CoedgeId After(CoedgeId use)
    {
        var next = store[use].Next;
        while (!IsOwn(store[next].Edge))
            next = store[Across(next)].Next;
        return next;
    }

    // An edge that lies in a face of the primitive has that face on both hands.
    private CoedgeId Across(CoedgeId use) => OwnUsesOf(store[use].Edge).Single(other => other != use);

    private IEnumerable<(int From, int To)> Wires(IEnumerable<EdgeId> edges) =>
        from edge in edges
        where IsOwn(edge) && OwnUsesOf(edge).Count == 0
        group edge by store[edge].Label.PartOf(primitive)!.Value.Number into pieces
        orderby pieces.Key
        let ends = pieces.SelectMany(piece => new[] { store[piece].Start, store[piece].End }).Where(IsOwn)
        select (ends.Min(NumberOf), ends.Max(NumberOf));
}
