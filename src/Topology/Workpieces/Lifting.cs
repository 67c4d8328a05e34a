using FeatureHistory.Topology.Operators;
using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>Masuda's lift, by the steps of his Figure 7.</summary>
public static class Lifting
{
    /// <summary>
    /// Sweeps faces into volumes, edges into faces and vertices into wires: first a wire from each vertex, then one
    /// between the copies of each edge's ends, a face on each edge, a lid on each face, and a volume under each lid.
    /// </summary>
    /// <returns>The copy of each vertex, edge and face that was swept.</returns>
    public static IReadOnlyDictionary<Cell, Cell> Lift(
        this Workpiece piece,
        IReadOnlyList<Cell> cells,
        (Rational X, Rational Y, Rational Z) by
    )
    {
        var store = piece.Store;
        var move = AffineMap.Translation(by.X, by.Y, by.Z);
        var copies = new Dictionary<Cell, Cell>();
        if (by == default)
            throw new PreconditionException("Lift: [0, 0, 0] is no distance");
        foreach (var cell in cells)
            Require(cell.Kind != CellKind.Region && store.Contains(cell), cell, "is no vertex, edge or face to lift");
        var swept = cells.SelectMany(store.ClosureOf).Distinct().ToLookup(cell => cell.Kind);
        piece.AllOrNothing(() =>
        {
            foreach (var cell in swept[CellKind.Vertex])
                copies[cell] = piece.MakeVertexEdge(cell.Vertex, move.Apply(store[cell.Vertex].Point), inVolume: false);
            var edges = swept[CellKind.Edge]
                .Select(cell => (Cell: cell, store[cell.Edge].Start, store[cell.Edge].End))
                .ToList();
            foreach (var (cell, start, end) in edges)
                copies[cell] = piece.MakeEdge(Copy(start), Copy(end));
            foreach (var (_, start, end) in edges)
                piece.MakeFace([
                    [start, end, Copy(end), Copy(start)],
                ]);
            foreach (var cell in swept[CellKind.Face])
                copies[cell] = piece.MakeFace([
                    .. piece.Scene.LoopsOf(cell.Face).Select(loop => loop.Select(Copy).ToList()),
                ]);
            foreach (var cell in swept[CellKind.Face])
                piece.MakeVolume(copies[cell].Face);
        });
        return copies;

        VertexId Copy(VertexId vertex) => copies[vertex].Vertex;
    }
}
