using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Queries;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Workpieces.Operators;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>Brings finished shapes into a workpiece.</summary>
public static class Copying
{
    /// <summary>Makes the shape's cells, as one step. They touch nothing that was there, wherever they lie.</summary>
    /// <returns>The new vertices.</returns>
    public static IReadOnlyList<VertexId> Add(this Workpiece piece, Shape shape) =>
        piece.Step(() =>
        {
            var source = Compound.Merged([shape]);
            var copies = Copy(piece, source, cell => !source.LabelOf(cell).IsEmpty);
            return copies.Values.Where(cell => cell.Kind == CellKind.Vertex).Select(cell => cell.Vertex).ToArray();
        });

    /// <summary>
    /// Copies some cells of a model: first vertices and edges as wires, then the faces in their radial order, and last
    /// the kind of space at each side. Returns the copy of each.
    /// </summary>
    /// <param name="isCopied">It must hold for the boundary of each cell for which it holds.</param>
    internal static OrderedDictionary<Cell, Cell> Copy(Workpiece piece, Store source, Func<Cell, bool> isCopied)
    {
        var copies = new OrderedDictionary<Cell, Cell>();
        foreach (var vertex in source.AllVertices.Where(vertex => isCopied(vertex)))
            copies[vertex] = piece.Editor.AddVertex(source[vertex].Point, RegionId.Outside);
        foreach (var edge in source.AllEdges.Where(edge => isCopied(edge)))
        {
            var start = copies[source[edge].Start].Vertex;
            var end = copies[source[edge].End].Vertex;
            copies[edge] = piece.Editor.AddWire(start, end, RegionId.Outside);
        }

        var faces = source.AllFaces.Where(face => isCopied(face)).ToList();
        foreach (var face in faces)
        {
            var loops = source.LoopsOf(face).ToList().Select(LoopOf);
            var patch = new Patch(piece.Store.NewFace, Unplaced.Plane, RegionId.Outside, [.. loops], 0);
            piece.Run(FaceEditing.MakeFace(piece.Store, patch));
            copies[face] = patch.Id;
        }

        // A piece with the material around it is the wall of a cavity.
        var surfaces = new Surfaces(source, faces);
        var walls = surfaces.Sides.GroupBy(side => surfaces.PieceOf(side.Face)).Where(IsAroundCavity);
        var hollow = walls.SelectMany(sides => sides).Where(side => !LooksAtMaterial(side));
        piece.Run(new Refill([.. hollow.Select(CopyOf)], [], RegionId.Outside, Unplaced.Hollow));

        var volumes = source.AllRegions.Where(region => isCopied(region));
        var loose = volumes.SelectMany(volume => source[volume].Loose).Where(isCopied).Select(cell => copies[cell]);
        var filled = surfaces.Sides.Where(LooksAtMaterial).Select(CopyOf);
        piece.Run(new Refill([.. filled], [.. loose], RegionId.Outside, Unplaced.Material));
        return copies;

        bool LooksAtMaterial(Side side) => isCopied(source.RegionAt(side));

        Side CopyOf(Side side) => side with { Face = copies[side.Face].Face };

        bool IsAroundCavity(IEnumerable<Side> sides) =>
            sides.All(side => source.RegionAt(side) != RegionId.Outside)
            && sides
                .GroupBy(surfaces.Of)
                .Any(surface => LooksAtMaterial(surface.First()) && !source.LookInwards(surface));

        PatchLoop LoopOf(LoopId loop) =>
            new(copies[source.VertexOf(loop)].Vertex, [.. source.CoedgesAlong(loop).ToList().Select(UseOf)]);

        EdgeUse UseOf(CoedgeId use)
        {
            var before = source[use].RadialPrevious;
            while (source.FaceOf(before) != source.FaceOf(use) && !copies.ContainsKey(source.FaceOf(before)))
                before = source[before].RadialPrevious;
            return new EdgeUse(
                copies[source[use].Edge].Edge,
                source.FaceOf(before) == source.FaceOf(use) ? null : CopyOf(source.SideAhead(before))
            );
        }
    }
}
