using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>
/// Lets geometry bind the cells of a workpiece, by merging them one by one into a model of their own.
/// </summary>
internal static class Placing
{
    public static Shape Of(Store store, IReadOnlyList<FaceId> faces, IReadOnlyList<Cell> loose)
    {
        if (faces.Count + loose.Count == 0)
            throw new ShapeException("it has no cell");
        var flats = faces.Select((face, number) => FlatFace.Of(store, face, number)).ToList();
        var merged = Compound.Merged([
            .. flats.Select(flat => flat.Shape),
            .. loose.Select(cell => LooseShape(store, cell)),
        ]);

        // Count how often the solids' surfaces wind around each region. A hollow takes one turn away again.
        var turns = Soup.Turns(merged, part =>
        {
            var front = new Side(faces[part], flats[part].FacesAsItsPlane);
            return (store.IsMaterial(front.Mate) ? 1 : 0) - (store.IsMaterial(front) ? 1 : 0);
        });
        return Compound.Read(merged, region => turns[region] != 0, (part, _) => !flats[part].FacesAsItsPlane);
    }

    private static Shape LooseShape(Store store, Cell cell)
    {
        if (cell.Kind == CellKind.Vertex)
            return Thin.Vertex(store[cell.Vertex].Point);
        var (start, end) = store.PointsOf(cell.Edge);
        return start.Equals(end) ? Thin.Vertex(start) : Thin.Segment(start, end);
    }
}
