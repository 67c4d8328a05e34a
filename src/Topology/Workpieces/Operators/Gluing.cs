using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Workpieces.Operators;

// The operators in this folder lead through states that no model can be in, so only a workpiece runs them and no log
// holds them. The steps that make their records check their preconditions.

/// <summary>Makes two vertices at one point one, or parts them again.</summary>
/// <param name="Edges">Those at the vertex that goes.</param>
/// <param name="HasRing">Whether the vertex that goes is a ring by itself.</param>
/// <param name="KeptIn">The region of the vertex that stays, if nothing holds it by itself.</param>
/// <param name="GoneIn">The same for the vertex that goes.</param>
internal sealed record VertexGlue(
    VertexId Kept,
    VertexId Gone,
    Sequence<EdgeId> Edges,
    bool HasRing,
    RegionId KeptIn,
    RegionId GoneIn,
    bool Glues
) : Operator
{
    public override Operator Inverse() => this with { Glues = !Glues };

    internal override void ApplyTo(Store store)
    {
        var (from, to) = Glues ? (Gone, Kept) : (Kept, Gone);
        if (!Glues)
            store.AddVertex(Gone, store[Kept].Point, default);
        foreach (var edge in Edges)
            store.MoveEnds(
                edge,
                store[edge].Start == from ? to : store[edge].Start,
                store[edge].End == from ? to : store[edge].End
            );
        if (HasRing)
            store.SetLoneVertex(store[from].Ring, to);
        if (Glues)
            store.RemoveVertex(Gone);
        else
            store.Release(Gone, GoneIn);
        store.Release(Kept, KeptIn);
    }
}

/// <summary>
/// Makes two edges with one start and one end one, or parts them again. Each opens at a wedge, named by the side that
/// looks ahead into it, and the faces on either hand of the two wedges exchange their mates.
/// </summary>
internal sealed record EdgeGlue(EdgeId Kept, EdgeId Gone, Side KeptWedge, Side GoneWedge, bool Glues) : Operator
{
    public override Operator Inverse() => this with { Glues = !Glues };

    internal override void ApplyTo(Store store)
    {
        var kept = store.CoedgeOf(Kept, KeptWedge.Face, KeptWedge.IsFront);
        var gone = store.CoedgeOf(Glues ? Gone : Kept, GoneWedge.Face, GoneWedge.IsFront);
        store.SwapRadialNext(kept, gone);
        store.Hang(kept, Kept);
        if (Glues)
        {
            store.RemoveEdge(Gone);
            return;
        }

        store.AddEdge(Gone, store[Kept].Start, store[Kept].End, default);
        store.Hang(gone, Gone);
    }
}

/// <summary>
/// Declares an edge or a vertex a radial link although the cells around it form a manifold, or takes that back.
/// </summary>
internal sealed record Seam(Cell Cell, bool Makes) : Operator
{
    public override Operator Inverse() => this with { Makes = !Makes };

    internal override void ApplyTo(Store store)
    {
        if (Makes)
            store.AddOrigin(Cell, default);
        else
            store.RemoveOrigin(Cell, default);
    }
}
