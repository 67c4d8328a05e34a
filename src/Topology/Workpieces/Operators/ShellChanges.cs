using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Workpieces.Operators;

/// <summary>
/// Makes the least solid, or kills it: one face that closes around a volume, with one vertex for its boundary.
/// </summary>
internal sealed record LeastSolid(VertexId Vertex, Point At, FaceId Face, RegionId Front, RegionId Back, bool Makes)
    : Operator
{
    public override Operator Inverse() => this with { Makes = !Makes };

    internal override void ApplyTo(Store store)
    {
        if (Makes)
        {
            store.AddVertex(Vertex, At, default);
            store.AddFace(Face, Unplaced.Plane, default, Front, Back);
            store.SetLoneVertex(store.AddLoop(Face), Vertex);
            return;
        }

        store.RemoveLoop(store[Face].Outer);
        store.RemoveFace(Face);
        store.RemoveVertex(Vertex);
    }
}

/// <summary>Makes the one loop of a face a ring of another, or a ring a face again.</summary>
/// <param name="Loop">A corner of that loop.</param>
internal sealed record RingTransfer(FaceId Face, Corner Loop, FaceId Host, bool KillsFace) : Operator
{
    public override Operator Inverse() => this with { KillsFace = !KillsFace };

    internal override void ApplyTo(Store store)
    {
        if (!KillsFace)
            store.AddFace(Face, Unplaced.Plane, default, store[Host].Front, store[Host].Back);
        store.MoveLoop(Loop.In(store, KillsFace ? Face : Host).Loop, KillsFace ? Host : Face);
        if (KillsFace)
            store.RemoveFace(Face);
    }
}

/// <summary>
/// Changes the kind of space that whole surfaces look at, and that some wires and lone vertices lie in.
/// </summary>
internal sealed record Refill(Sequence<Side> Sides, Sequence<Cell> Loose, RegionId From, RegionId To) : Operator
{
    public override Operator Inverse() => this with { From = To, To = From };

    internal override void ApplyTo(Store store)
    {
        foreach (var side in Sides)
            store.Place(side, To);
        foreach (var cell in Loose)
            store.Place(cell, To);
    }
}

/// <summary>Turns an edge or a face round, so that it runs as a neighbour does. It is its own inverse.</summary>
internal sealed record Reversal(Cell Cell) : Operator
{
    public override Operator Inverse() => this;

    internal override void ApplyTo(Store store)
    {
        if (Cell.Kind == CellKind.Edge)
            store.Reverse(Cell.Edge);
        else
            store.Reverse(Cell.Face);
    }
}
