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
            var copies = Copy(piece, Compound.Merged([shape]), primitive: 0);
            return (IReadOnlyList<VertexId>)
                [.. copies.Values.Where(cell => cell.Kind == CellKind.Vertex).Select(cell => cell.Vertex)];
        });

    /// <summary>Copies the cells of one primitive of a model, with their radial order. Returns the copy of each.</summary>
    internal static OrderedDictionary<Cell, Cell> Copy(Workpiece piece, Store source, int primitive)
    {
        var editor = piece.Editor;
        var copies = new OrderedDictionary<Cell, Cell>();
        foreach (var vertex in source.AllVertices.Where(vertex => Has(vertex)))
            copies[vertex] = editor.AddVertex(source[vertex].Point, RegionId.Outside);
        foreach (var edge in source.AllEdges.Where(edge => Has(edge)))
            copies[edge] = editor.AddWire(
                copies[source[edge].Start].Vertex,
                copies[source[edge].End].Vertex,
                RegionId.Outside
            );
        var faces = source.AllFaces.Where(face => Has(face)).ToList();
        foreach (var face in faces)
        {
            var patch = new Patch(
                piece.Store.NewFace,
                Unplaced.Plane,
                RegionId.Outside,
                [.. source.LoopsOf(face).ToList().Select(LoopOf)],
                0
            );
            piece.Run(FaceEditing.MakeFace(piece.Store, patch));
            copies[face] = patch.Id;
        }

        // A piece with the primitive's material around it is the wall of a cavity.
        var surfaces = new Surfaces(source, faces);
        var walls = surfaces
            .Sides.GroupBy(side => surfaces.PieceOf(side.Face))
            .Where(IsAroundCavity)
            .SelectMany(sides => sides);
        piece.Run(
            new Refill(
                [.. walls.Where(side => !Has(source.RegionAt(side))).Select(CopyOf)],
                [],
                RegionId.Outside,
                Unplaced.Hollow
            )
        );
        piece.Run(
            new Refill(
                [.. surfaces.Sides.Where(side => Has(source.RegionAt(side))).Select(CopyOf)],
                [
                    .. source
                        .AllRegions.Where(region => Has(region))
                        .SelectMany(region => source[region].Loose)
                        .Where(Has)
                        .Select(cell => copies[cell]),
                ],
                RegionId.Outside,
                Unplaced.Material
            )
        );
        return copies;

        bool Has(Cell cell) => source.LabelOf(cell).PartOf(primitive) is not null;

        Side CopyOf(Side side) => side with { Face = copies[side.Face].Face };

        bool IsAroundCavity(IEnumerable<Side> sides) =>
            sides
                .GroupBy(surfaces.Of)
                .Any(surface => Has(source.RegionAt(surface.First())) && !source.LookInwards(surface));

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
