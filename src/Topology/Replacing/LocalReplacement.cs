using FeatureHistory.Topology.Cancelling;
using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Merging;
using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Replacing;

/// <summary>Gives a solid primitive another shape, and merges only what differs.</summary>
/// <remarks>
/// The new facets are merged as sheets, with no label yet. So is a lid over each ring that a kept facet loses or gains:
/// the facet is then what it was, with the lids of the lost rings and without those of the gained ones. That gives the
/// new label of every cell that changes. One operator moves the labels, and the cells that part nothing any more are
/// killed as in a cancel.
/// </remarks>
internal sealed class LocalReplacement(Editor editor, int primitive, FacetDifference difference)
{
    private readonly Store store = editor.Store;
    private readonly WholeFaces own = new(editor.Store, primitive);

    // The primitive's part for each cell that may get another, or null if it is to have none.
    private readonly Dictionary<Cell, Cell?> parts = [];

    // Regions at the inner sides of the new shape's faces.
    private readonly HashSet<RegionId> inside = [];
    private int freeNumber = difference.FreeNumber;

    public void Run()
    {
        var ringed = difference.Kept.FindAll(facet => facet.HasOtherRings);
        var closed = ringed.ConvertAll(facet => Array.ConvertAll(facet.Closed, Lid));
        var opened = ringed.ConvertAll(facet => Array.ConvertAll(facet.Opened, Lid));
        IndexedFacet[] added = [.. difference.Added];

        // Each may divide those before it, so the cells of a lid are asked for again once all are there.
        List<Shape> lids = [.. closed.Concat(opened).SelectMany(some => some)];
        lids.ForEach(lid => CellsOf(lid));
        var sheets = SheetsOf(added);
        var sheetCells = CellsOf(sheets);
        var closedCells = closed.ConvertAll(some => some.SelectMany(lid => CellsOf(lid)).ToList());
        var openedCells = opened.ConvertAll(some => Array.ConvertAll(some, CellsOf));

        RenumberKept();
        UnmarkRemoved();
        for (var i = 0; i < ringed.Count; i++)
            UnmarkHoles(closedCells[i], openedCells[i]);
        NoteKeptSides();
        for (var i = 0; i < ringed.Count; i++)
            MarkClosed(ringed[i], closedCells[i], openedCells[i]);
        foreach (var lid in openedCells.SelectMany(some => some))
            MarkRims(lid);
        MarkRims(sheetCells);
        MarkAdded(added, sheets, sheetCells);
        MarkVolumes();

        // Where an old face crosses a new one with the same number, a cell is needless though its label stays.
        var lidCells = closedCells.SelectMany(marks => marks).Select(mark => mark.Cell);
        new Cancellation(editor).Remark(Changes(), parts.Keys.Concat(lidCells));
    }

    private static Shape Lid(Point[] ring) => Thin.Face(0, [ring]);

    // Each has its place in the list for its number.
    private Shape SheetsOf(IndexedFacet[] facets)
    {
        var shape = difference.Shape.Selected(facets);
        var sheets = shape.Facets.Select((facet, i) => facet with { Number = i, Encloses = false });
        return new Shape(shape.Points, [.. sheets], isMirrored: shape.IsMirrored);
    }

    private Sequence<Mark> CellsOf(Shape sheets) => Merge.MakeCells(editor, primitive, sheets.Cells).Cells;

    private IEnumerable<Cell> ClosureOf(FaceId piece) =>
        own.PiecesWith(piece).SelectMany(face => store.ClosureOf(face));

    private void RenumberKept()
    {
        foreach (var facet in difference.Kept)
        {
            var part = new Cell(CellKind.Face, facet.Number);
            if (own.PartOf(facet.Piece) == part)
                continue;
            foreach (var cell in ClosureOf(facet.Piece).Where(cell => own.PartOf(cell)!.Value.Kind == CellKind.Face))
                parts[cell] = part;
        }
    }

    private void UnmarkRemoved()
    {
        foreach (var cell in difference.Removed.SelectMany(ClosureOf).Where(cell => !difference.Survives(cell)))
            parts[cell] = null;
    }

    // What lies under the lids of both an old ring and a new one was not this facet's, and is left as it is.
    private void UnmarkHoles(List<Mark> closed, Sequence<Mark>[] opened)
    {
        var wasHole = closed.Select(mark => mark.Cell).ToHashSet();
        foreach (var (cell, _) in opened.SelectMany(lid => lid).Where(mark => !wasHole.Contains(mark.Cell)))
            parts[cell] = null;
        foreach (var (cell, part) in closed)
            if (part.Kind != CellKind.Face && !difference.Survives(cell))
                parts[cell] = null;
    }

    private void MarkClosed(KeptFacet facet, List<Mark> closed, Sequence<Mark>[] opened)
    {
        var isHole = opened.SelectMany(lid => lid).Select(mark => mark.Cell).ToHashSet();
        foreach (var (cell, _) in closed.Where(mark => !isHole.Contains(mark.Cell)))
        {
            parts[cell] = new Cell(CellKind.Face, facet.Number);
            if (cell.Kind == CellKind.Face)
                NoteInnerSide(cell.Face, facet.FrontIsOutside);
        }
    }

    // The numbers of vertices and edges only tell them apart, so those that stay keep theirs.
    private void MarkRims(Sequence<Mark> marks)
    {
        var first = freeNumber;
        foreach (var (cell, part) in marks.Where(mark => mark.Part.Kind != CellKind.Face))
        {
            parts[cell] = difference.Survives(cell) ? own.PartOf(cell) : new Cell(part.Kind, first + part.Number);
            freeNumber = Math.Max(freeNumber, first + part.Number + 1);
        }
    }

    private void MarkAdded(IndexedFacet[] added, Shape sheets, Sequence<Mark> marks)
    {
        var frontIsOutside = Array.ConvertAll(sheets.Facets, facet => sheets.PlaneOf(facet).Outside > 0);
        foreach (var (cell, part) in marks.Where(mark => mark.Part.Kind == CellKind.Face))
        {
            parts[cell] = new Cell(CellKind.Face, added[part.Number].Number);
            if (cell.Kind == CellKind.Face)
                NoteInnerSide(cell.Face, frontIsOutside[part.Number]);
        }
    }

    private void NoteInnerSide(FaceId face, bool frontIsOutside) =>
        inside.Add(store.RegionAt(new Side(face, !frontIsOutside)));

    private bool IsWall(FaceId face) => (parts.TryGetValue(face, out var part) ? part : own.PartOf(face)) is not null;

    // Nothing new is marked yet, so a piece that lies in a new hole is no wall.
    private void NoteKeptSides()
    {
        foreach (var facet in difference.Kept)
        {
            var piece = facet.HasOtherRings ? own.PiecesWith(facet.Piece).Find(IsWall) : facet.Piece;
            NoteInnerSide(piece, facet.FrontIsOutside);
        }
    }

    private void MarkVolumes()
    {
        Merge.Spread(store, inside, IsWall);
        foreach (var region in inside.OrderBy(region => region.Value))
            if (!store[region].Shape.IsVolume)
                editor.Run(new MakeVolumeKillComplexCavity(new Filling(region)));
        foreach (var volume in store.Provenance.VolumesOf(primitive))
            parts[volume] = null;
        foreach (var region in inside)
            parts[region] = Origin.Material;
    }

    private Remarking Changes()
    {
        var before = new List<Mark>();
        var after = new List<Mark>();
        foreach (var (cell, part) in parts.Where(change => change.Value != own.PartOf(change.Key)))
        {
            if (own.PartOf(cell) is { } old)
                before.Add(new Mark(cell, old));
            if (part is not null)
                after.Add(new Mark(cell, part.Value));
        }

        return new Remarking(primitive, Marking.Of(primitive, before).Cells, Marking.Of(primitive, after).Cells);
    }
}
