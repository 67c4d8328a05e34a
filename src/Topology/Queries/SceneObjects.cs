namespace FeatureHistory.Topology.Queries;

/// <summary>Marcheix and Gueorguieva's primitive: a manifold of one dimension, which ends at radial links.</summary>
/// <param name="Dimension">0 for a point, 1 for a wire, 2 for a shell and 3 for a volume.</param>
/// <param name="Cells">Its vertex, its edges, its faces, or the faces around it.</param>
public sealed record ScenePrimitive(int Dimension, Sequence<Cell> Cells);

/// <summary>Finds primitives and objects. Neither is stored: they follow from the cells and the seams.</summary>
internal static class SceneObjects
{
    public static List<List<ScenePrimitive>> Objects(Surfaces surfaces)
    {
        var store = surfaces.Store;
        var volumes = surfaces
            .Sides.Where(store.IsMaterial)
            .GroupBy(side => store.IsPlaced ? store.RegionAt(side).Value : surfaces.Of(side), side => (Cell)side.Face)
            .Select(faces => new ScenePrimitive(3, [.. faces.Distinct()]));
        List<ScenePrimitive> primitives = [.. volumes, .. Lower(store)];
        var contacts = new VertexContacts(
            primitives.SelectMany((primitive, i) => VerticesOf(primitive).Select(vertex => (vertex, i)))
        );
        return
        [
            .. primitives
                .GroupBy(primitive => contacts.GroupAt(VerticesOf(primitive).First()))
                .Select(group => group.ToList()),
        ];

        IEnumerable<VertexId> VerticesOf(ScenePrimitive primitive) =>
            primitive
                .Cells.SelectMany(store.ClosureOf)
                .Where(cell => cell.Kind == CellKind.Vertex)
                .Select(cell => cell.Vertex);
    }

    public static bool IsSeam(Store store, Cell cell) => !store.IsPlaced && !store.LabelOf(cell).IsEmpty;

    public static bool IsRadial(Store store, Cell cell)
    {
        if (IsSeam(store, cell))
            return true;
        if (cell.Kind == CellKind.Face)
            return store.IsMaterial(new Side(cell.Face, true)) && store.IsMaterial(new Side(cell.Face, false));
        if (cell.Kind == CellKind.Edge)
            return store.CoedgesAround(cell.Edge).ToList().Count > 2;
        if (cell.Kind == CellKind.Region)
            return false;
        var edges = store.EdgesAt(cell.Vertex).ToList();
        if (edges.Exists(edge => IsRadial(store, edge)))
            return true;

        // A manifold has at a vertex just the inside of one face, or one fan of faces, or up to two wires.
        var fans = VertexLink.Fans(store, cell.Vertex).Count;
        if (store[cell.Vertex].Ring != default)
            return fans > 0;
        return fans > (edges.TrueForAll(store.IsWire) ? 2 : 1);
    }

    // Sheets join across edges, and wires across vertices, wherever those are no radial links.
    private static IEnumerable<ScenePrimitive> Lower(Store store)
    {
        var joined = new DisjointSets();
        List<Cell> cells = [.. store.AllFaces.Where(store.IsSheet).Select(face => (Cell)face), .. store.AllLoose];
        foreach (var cell in cells)
        foreach (var border in store.ClosureOf(cell))
            if (border.Kind == cell.Kind - 1 && !IsRadial(store, border))
                joined.Join(cell.Index, border.Index);
        return cells
            .GroupBy(cell => joined.Find(cell.Index))
            .Select(group => new ScenePrimitive((int)group.First().Kind, [.. group]));
    }
}
