using System.Runtime.InteropServices;

namespace FeatureHistory.Topology.Spatial;

/// <summary>
/// Finds faces, edges and edgeless vertices by place. It is built by the first search, so a model that is only replayed
/// or shown never pays for it; after that it follows the cells that changed.
/// </summary>
internal sealed class SpatialIndex(Store store)
{
    private readonly List<int> found = [];
    private BoxTree? tree;

    public Box Bounds => Current().Bounds;

    /// <summary>
    /// The cells whose boxes overlap this one, in an order that does not depend on the tree's history.
    /// </summary>
    public Cell[] Near(Box box)
    {
        found.Clear();
        Current().Find(box, found);
        found.Sort();
        return MemoryMarshal.Cast<int, Cell>(CollectionsMarshal.AsSpan(found)).ToArray();
    }

    /// <summary>The faces and the loose cells whose boxes lie inside this one, in the same order.</summary>
    public Cell[] Within(Box box)
    {
        found.Clear();
        Current().Find(box, found, onlyInside: true);
        found.RemoveAll(index => Cell.At(index) is { Kind: CellKind.Edge } cell && store[cell.Edge].Region == default);
        found.Sort();
        return MemoryMarshal.Cast<int, Cell>(CollectionsMarshal.AsSpan(found)).ToArray();
    }

    public Box BoxOf(List<Side> sides)
    {
        var current = Current();
        var box = Box.Empty;
        foreach (var side in sides)
            box = box.With(current.BoxOf(((Cell)side.Face).Index));
        return box;
    }

    /// <summary>The box of a face that <see cref="Near"/> has just returned.</summary>
    public Box BoxOf(FaceId face) => Current().BoxOf(((Cell)face).Index);

    public void CatchUp()
    {
        if (tree is not null)
        {
            foreach (var index in store.ChangedForIndex.Keys)
            {
                if (IsIndexed(Cell.At(index)))
                    tree.Set(index, Measure(Cell.At(index)));
                else
                    tree.Remove(index);
            }
        }

        store.ChangedForIndex.Clear();
    }

    private BoxTree Current()
    {
        CatchUp();
        tree ??= new BoxTree(store.AllCells.Where(IsIndexed).Select(cell => (cell.Index, Measure(cell))).ToArray());
        return tree;
    }

    // Any other vertex is found through its edges.
    private bool IsIndexed(Cell cell) =>
        cell.Kind != CellKind.Region
        && store.Contains(cell)
        && (cell.Kind != CellKind.Vertex || store[cell.Vertex].FirstEdge == default);

    private Box Measure(Cell cell)
    {
        if (cell.Kind == CellKind.Vertex)
            return Box.Around(store[cell.Vertex].Point);
        if (cell.Kind == CellKind.Edge)
            return Box.Around(store[store[cell.Edge].Start].Point, store[store[cell.Edge].End].Point);
        var box = Box.Empty;
        foreach (var coedge in store.CoedgesAlong(store[cell.Face].Outer))
            box = box.With(Box.Around(store[store.From(coedge)].Point));
        return box;
    }
}
