using FeatureHistory.Topology.Meshing;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Projections.Projected.Pictures;

/// <summary>
/// Draws a revision part of the way through: the cells that it is making or killing, and those of its last operator.
/// </summary>
internal static class WorkInProgress
{
    /// <param name="model">After so many steps, as it is again on return.</param>
    public static void Draw(PictureBuilder builder, Model model, IReadOnlyList<Operator> operators, int steps)
    {
        Draw(Look.Work, operators.Select(Making).SelectMany(MadeBy).Where(cell => cell.Kind != CellKind.Region));
        if (steps == 0)
            return;

        // What a kill has touched is gone, so it is brought back for as long as it takes to draw.
        var last = operators[steps - 1];
        if (last is KillOperator)
            model.Apply(last.Inverse());
        try
        {
            Draw(Look.Touched, MadeBy(Making(last)).Concat(ChangedBy(Making(last))));
        }
        finally
        {
            if (last is KillOperator)
                model.Apply(last);
        }

        void Draw(Look look, IEnumerable<Cell> cells)
        {
            var drawing = new Drawing(model);
            var scene = model.Scene;
            builder.Draw(
                drawing,
                cells
                    .Distinct()
                    .Where(scene.Contains)
                    .SelectMany(cell =>
                        cell.Kind == CellKind.Region
                            ? drawing.BoundaryOf(new RegionId(cell.Number))
                            : [new Stroke(cell)]
                    )
                    .Select(stroke => (new PatchName(look, stroke.Cell.Kind), stroke))
            );
        }
    }

    private static Operator Making(Operator step) => step is KillOperator ? step.Inverse() : step;

    private static Cell[] MadeBy(Operator step) =>
        step switch
        {
            MakeVertexComplex(var vertex) => [vertex.Id],
            MakeVertexVolumeCavity(var vertex) => [vertex.Id],
            MakeVertexRing(var vertex) => [vertex.Id],
            MakeVertexEdge(var tip) => [tip.Tip, tip.Edge.Id],
            MakeVertexEdgeInFace(var spur) => [spur.Tip, spur.Edge.Id],
            SplitEdge(var split) => [split.Vertex],
            MakeEdgeKillComplex(var wire) => [wire.Id],
            MakeEdgeComplexHole(var wire) => [wire.Id],
            MakeEdgeKillVolumeCavity(var wire) => [wire.Id],
            MakeEdgeVolumeHole(var wire) => [wire.Id],
            MakeEdgeKillRing(var bridge) => [bridge.Edge.Id],
            SplitFace(var split) => [split.Edge.Id],
            MakeFaceKillComplexHole(var face) => [face.Id],
            MakeFaceKillVolumeHole(var face) => [face.Id],
            MakeFaceComplexCavity(var face) => [face.Id],
            SplitVolume(var face) => [face.Id],
            MakeRingedFace(var face) => [face.Id],
            MakeVolumeKillComplexCavity(var volume) => [volume.Id],
            _ => [],
        };

    private static IEnumerable<Cell> ChangedBy(Operator step) =>
        step switch
        {
            SplitEdge(var split) => [split.Edge, split.NewEdge],
            SplitFace(var split) => [split.NewFace],
            MarkPrimitive(var marking) => DrawnOf(marking.Cells),
            RemarkPrimitive(var remarking) => DrawnOf(remarking.Before.Concat(remarking.After)),
            _ => [],
        };

    private static IEnumerable<Cell> DrawnOf(IEnumerable<Mark> marks) =>
        marks.Select(mark => mark.Cell).Where(cell => cell.Kind != CellKind.Region);
}
