using FeatureHistory.Topology.Merging;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// Reads one primitive back out of a merged object. What is read does not depend on the other primitives.
/// </summary>
internal sealed class MergedPrimitive(Store store, int primitive)
{
    private readonly WholeFaces own = new(store, primitive);

    // The numbers in labels have gaps once a part of the primitive has been replaced.
    private readonly Dictionary<VertexId, int> indices = [];

    /// <param name="like">Gives sheets their front, which a merged object does not keep.</param>
    public Shape ToShape(Shape? like)
    {
        var cells = store.Provenance.CellsOf(primitive).Where(own.IsOwn).ToLookup(cell => cell.Kind);
        VertexId[] vertices = [.. cells[CellKind.Vertex].OrderBy(NumberOf).Select(cell => cell.Vertex)];
        foreach (var vertex in vertices)
            indices.Add(vertex, indices.Count);
        var models = like?.Facets.ToLookup(facet => facet.Number, facet => like.NormalOf(facet));
        var facets = own.FindAll()
            .Select(face => FacetOf(face, models))
            .OrderBy(facet => (facet.Number, facet.Loops[0][0], facet.Loops[0][1]));
        return new Shape(
            Array.ConvertAll(vertices, vertex => store[vertex].Point),
            [.. facets],
            [.. Wires(cells[CellKind.Edge].Select(cell => cell.Edge))]
        );
    }

    // A face that is in the same plane is the best guide; failing that, any with the same number.
    private static bool LooksBack(Plane plane, IEnumerable<Vector> normals) =>
        normals.OrderBy(normal => !normal.Cross(plane.Normal).IsZero).FirstOrDefault().Dot(plane.Normal).Sign < 0;

    private bool IsInside(RegionId region) => own.PartOf(region) is not null;

    private int NumberOf(Cell cell) => own.PartOf(cell)!.Value.Number;

    private IndexedFacet FacetOf(WholeFace whole, ILookup<int, Vector>? models)
    {
        var face = store[whole.Pieces[0]];
        var number = NumberOf(whole.Pieces[0]);
        var encloses = IsInside(face.Front) != IsInside(face.Back);
        var looksBack = encloses ? IsInside(face.Front) : LooksBack(face.Plane, models?[number] ?? []);
        var all = whole
            .Loops.Select(loop => Array.ConvertAll(loop, store.From))
            .Concat(whole.Alone.Select(vertex => (VertexId[])[vertex]));
        var loops =
            from loop in all
            let isRing = !face.Plane.RunsCounterClockwise([.. loop.Select(vertex => store[vertex].Point)])
            let corners = Array.ConvertAll(loop, vertex => indices[vertex])
            let ordered = Polygons.FromLeastEdge(looksBack ? Solids.Reversed(corners) : corners)
            orderby isRing, ordered[0]
            select ordered;
        return new IndexedFacet(number, [.. loops]) { Encloses = encloses };
    }

    private IEnumerable<(int From, int To)> Wires(IEnumerable<EdgeId> edges) =>
        from edge in edges
        where store.FacesAround(edge).TrueForAll(face => own.PartOf(face) is null)
        group edge by NumberOf(edge) into pieces
        orderby pieces.Key
        let ends = pieces.SelectMany(piece => new[] { store[piece].Start, store[piece].End }).Where(indices.ContainsKey)
        select (ends.Min(end => indices[end]), ends.Max(end => indices[end]));
}
