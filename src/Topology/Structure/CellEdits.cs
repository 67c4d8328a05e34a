namespace FeatureHistory.Topology.Structure;

/// <summary>
/// The reversible edits that add, remove and place cells. Each keeps the store's sums and lists in step.
/// </summary>
internal static class CellEdits
{
    public static void AddVertex(this Store store, VertexId id, Point point, Label label)
    {
        store.Vertices.Add(id.Value, new VertexRecord { Point = point, Summary = new PointSummary(point) });
        store.WireframeHash += store[id].Summary.Hash;
        store.Relabel(id, label);
    }

    public static void RemoveVertex(this Store store, VertexId id)
    {
        store.Place(id, default);
        store.Relabel(id, default);
        store.WireframeHash -= store[id].Summary.Hash;
        store.Vertices.Remove(id.Value);
    }

    public static void AddEdge(this Store store, EdgeId id, VertexId start, VertexId end, Label label)
    {
        store.Edges.Add(id.Value, new EdgeRecord { Start = start, End = end });
        store.Connect(id);
        store.Relabel(id, label);
    }

    public static void RemoveEdge(this Store store, EdgeId id)
    {
        store.Place(id, default);
        store.Relabel(id, default);
        store.Disconnect(id);
        store.Edges.Remove(id.Value);
    }

    /// <summary>Puts an edge between other vertices. Its coedges go with it.</summary>
    public static void MoveEnds(this Store store, EdgeId id, VertexId start, VertexId end)
    {
        foreach (var coedge in store.CoedgesAround(id))
            store.Withdraw(coedge);
        store.Disconnect(id);
        store[id].Start = start;
        store[id].End = end;
        store.Connect(id);
        store.Relabelled(id);
        foreach (var coedge in store.CoedgesAround(id))
            store.Enter(coedge);
    }

    public static void AddFace(this Store store, FaceId id, Plane plane, Label label, RegionId front, RegionId back)
    {
        store.Faces.Add(id.Value, new FaceRecord { Plane = plane });
        store.Relabel(id, label);
        store.Place(new Side(id, true), front);
        store.Place(new Side(id, false), back);
        store.Reshaped(id);
    }

    public static void RemoveFace(this Store store, FaceId id)
    {
        store.Place(new Side(id, true), default);
        store.Place(new Side(id, false), default);
        store.Relabel(id, default);
        store.Reshaped(id);
        store.Faces.Remove(id.Value);
    }

    public static void AddRegion(this Store store, RegionId id, RegionShape shape, Label label)
    {
        store.Regions.Add(
            id.Value,
            new RegionRecord
            {
                Shape = shape,
                Sides = [],
                Loose = [],
            }
        );
        store.RegionCounts = store.RegionCounts.With(id, shape);
        store.Relabel(id, label);
    }

    public static void RemoveRegion(this Store store, RegionId id)
    {
        store.Relabel(id, default);
        store.RegionCounts = store.RegionCounts.With(id, store[id].Shape, -1);
        store.Regions.Remove(id.Value);
    }

    public static void SetShape(this Store store, RegionId id, RegionShape shape)
    {
        store.RegionCounts = store.RegionCounts.With(id, store[id].Shape, -1).With(id, shape);
        store[id].Shape = shape;
    }

    public static void ChangeShape(this Store store, RegionId id, int shells, int holes)
    {
        if (!store.IsPlaced)
            return;
        var shape = store[id].Shape;
        store.SetShape(id, shape with { Shells = shape.Shells + shells, Holes = shape.Holes + holes });
    }

    public static void SetVolume(this Store store, RegionId id, bool isVolume)
    {
        store.SetShape(id, store[id].Shape with { IsVolume = isVolume });
        store.ChangedForResult.Add(((Cell)id).Index);
    }

    public static void Place(this Store store, Side side, RegionId region)
    {
        ref var current = ref side.IsFront ? ref store[side.Face].Front : ref store[side.Face].Back;
        if (current != default)
            store[current].Sides.Remove(side);
        if (region != default)
            store[region].Sides.Add(side);
        current = region;
        store.ChangedForResult.Add(((Cell)side.Face).Index);
    }

    /// <summary>Puts a wire or a lone vertex into a region or, with none, records that it is loose no more.</summary>
    public static void Place(this Store store, Cell loose, RegionId region)
    {
        ref var current = ref loose.Kind == CellKind.Vertex
            ? ref store[loose.Vertex].Region
            : ref store[loose.Edge].Region;
        if (current != default)
            store[current].Loose.Remove(loose);
        if (region != default)
            store[region].Loose.Add(loose);
        current = region;
    }

    /// <summary>Puts the vertex into the region if nothing holds it.</summary>
    public static void Release(this Store store, VertexId vertex, RegionId region)
    {
        if (store[vertex].FirstEdge == default && store[vertex].Ring == default)
            store.Place(vertex, region);
    }

    public static void AddOrigin(this Store store, Cell cell, Origin origin)
    {
        store.LabelOf(cell) = store.LabelOf(cell).With(origin);
        store.Provenance.Add(origin.Primitive, cell);
        store.Relabelled(cell);
    }

    public static void RemoveOrigin(this Store store, Cell cell, int primitive)
    {
        store.LabelOf(cell) = store.LabelOf(cell).Without(primitive);
        store.Provenance.Remove(primitive, cell);
        store.Relabelled(cell);

        // Once the region is joined to its neighbours, nothing tells what lay within the primitive.
        if (store.ReportsAllCells)
            store.ReportWithBoundary(cell);
    }

    /// <summary>Tells the result to look again at a cell and, if it is a region, at all that bounds it.</summary>
    public static void ReportWithBoundary(this Store store, Cell cell)
    {
        store.ChangedForResult.Add(cell.Index);
        if (cell.Kind != CellKind.Region)
            return;
        foreach (var bound in store[cell.Region].Sides.Select(side => (Cell)side.Face).Concat(store[cell.Region].Loose))
        foreach (var part in store.ClosureOf(bound))
            store.ChangedForResult.Add(part.Index);
    }

    /// <summary>Tells the spatial index that a cell came, went or changed its extent.</summary>
    public static void Reshaped(this Store store, Cell cell) => store.ChangedForIndex.Add(cell.Index);

    public static UInt128 HashOf(this Store store, EdgeId edge) =>
        Hash.Of(store[store[edge].Start].Summary.Hash, store[store[edge].End].Summary.Hash);

    public static void Relabel(this Store store, Cell cell, Label label)
    {
        foreach (var origin in store.LabelOf(cell).Origins)
            store.Provenance.Remove(origin.Primitive, cell);
        foreach (var origin in label.Origins)
            store.Provenance.Add(origin.Primitive, cell);
        store.LabelOf(cell) = label;
        store.Relabelled(cell);
    }

    private static void Relabelled(this Store store, Cell cell)
    {
        if (cell.Kind == CellKind.Region || store.ReportsAllCells)
            store.ChangedForResult.Add(cell.Index);
        if (cell.Kind == CellKind.Vertex)
            store.Reshaped(cell);
    }

    private static void Connect(this Store store, EdgeId id)
    {
        ref var edge = ref store[id];
        edge.NextAtStart = store[edge.Start].FirstEdge;
        edge.NextAtEnd = store[edge.End].FirstEdge;
        foreach (var vertex in (ReadOnlySpan<VertexId>)[edge.Start, edge.End])
        {
            if (store[vertex].FirstEdge == default)
                store.Reshaped(vertex);
            store[vertex].FirstEdge = id;
            store.Place(vertex, default);
        }

        store.WireframeHash += store.HashOf(id);
        store.Reshaped(id);
    }

    private static void Disconnect(this Store store, EdgeId id)
    {
        foreach (var vertex in (ReadOnlySpan<VertexId>)[store[id].Start, store[id].End])
        {
            ref var link = ref store[vertex].FirstEdge;
            while (link != id)
                link = ref store[link].Start == vertex ? ref store[link].NextAtStart : ref store[link].NextAtEnd;
            link = new AtVertex(vertex).After(store, id);
            if (store[vertex].FirstEdge == default)
                store.Reshaped(vertex);
        }

        store.WireframeHash -= store.HashOf(id);
        store.Reshaped(id);
    }
}
