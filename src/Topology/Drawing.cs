using FeatureHistory.Topology.Extraction;

namespace FeatureHistory.Topology.Meshing;

/// <summary>A vertex, an edge, or a face as seen from one side.</summary>
public readonly record struct Stroke(Cell Cell, bool IsFront = true)
{
    internal static Stroke Of(Side side) => new(side.Face, side.IsFront);
}

/// <summary>
/// A model's cells as a viewer needs them. Listing them evaluates no geometry, so one who keeps what was drawn under
/// its <see cref="StampOf"/> triangulates only the faces that have changed.
/// </summary>
public sealed class Drawing(Model model)
{
    private readonly Store store = model.Store;
    private readonly Result result = model.Result;

    /// <summary>The boundary of the result's material, seen from outside.</summary>
    public IEnumerable<Stroke> Surface => result.Surface().Select(Stroke.Of);

    /// <summary>The result's sheets, wires and points.</summary>
    public IEnumerable<Stroke> Thin => result.ThinCells.Select(cell => new Stroke(cell));

    /// <summary>The merged object's faces, edges and vertices that bound nothing.</summary>
    public IEnumerable<Stroke> Dangling =>
        store
            .AllFaces.Where(store.IsSheet)
            .Select(face => (Cell)face)
            .Concat(store.AllLoose)
            .Select(cell => new Stroke(cell));

    /// <summary>The merged object's volumes.</summary>
    public IEnumerable<RegionId> Volumes => store.AllRegions.Where(region => store[region].Shape.IsVolume);

    /// <summary>Seen from outside.</summary>
    public IEnumerable<Stroke> BoundaryOf(RegionId volume) => store[volume].Sides.Select(side => Stroke.Of(side.Mate));

    /// <summary>The pieces of a primitive's faces, seen from outside it, and of its wires and points.</summary>
    public IEnumerable<Stroke> PiecesOf(int primitive)
    {
        var cells = store.Provenance.CellsOf(primitive).Where(cell => cell.Kind != CellKind.Region).ToList();
        var top = cells.Select(cell => cell.Kind).DefaultIfEmpty().Max();
        return cells.Where(cell => cell.Kind == top).Select(cell => new Stroke(cell, FrontIsOutside(cell)));

        bool FrontIsOutside(Cell cell) =>
            cell.Kind != CellKind.Face || store[store[cell.Face].Front].Label.PartOf(primitive) is null;
    }

    /// <summary>
    /// Whether the cell is a volume of the result, a face of its surface, or one of its sheets, wires and points.
    /// </summary>
    public bool Shows(Cell cell) => result.Shows(cell);

    /// <summary>The primitives that a volume is inside, or on whose boundary any other cell is.</summary>
    public ReadOnlySpan<Origin> OriginsOf(Cell cell) => store.LabelOf(cell).Origins;

    /// <summary>A hash of its exact geometry, whatever its id.</summary>
    public UInt128 StampOf(Stroke stroke)
    {
        var cell = stroke.Cell;
        return cell.Kind switch
        {
            CellKind.Face when stroke.IsFront => store[cell.Face].BoundarySum.Hash,
            CellKind.Face => ~store[cell.Face].BoundarySum.Hash,
            CellKind.Edge => store.HashOf(cell.Edge),
            _ => store[cell.Vertex].Summary.Hash,
        };
    }

    /// <summary>A face's triangles. An edge or a vertex gives one, whose last corners are the same point.</summary>
    public IEnumerable<Triangle> Triangulate(Stroke stroke)
    {
        if (stroke.Cell.Kind == CellKind.Face)
            return result.Triangulate(new Side(stroke.Cell.Face, stroke.IsFront));
        if (stroke.Cell.Kind == CellKind.Edge)
        {
            var (start, end) = store.PointsOf(stroke.Cell.Edge);
            return [new Triangle(start, end, end)];
        }

        var point = store[stroke.Cell.Vertex].Point;
        return [new Triangle(point, point, point)];
    }
}
