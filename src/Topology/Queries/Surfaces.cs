using System.Runtime.CompilerServices;

namespace FeatureHistory.Topology.Queries;

/// <summary>
/// The closed surfaces that the sides of some faces form, as if no other face were there. Cut apart at the vertices,
/// each is a manifold, so its genus follows from its own cycles. No geometry is evaluated.
/// </summary>
/// <remarks>
/// Walking each vertex cycle once joins the sides that it passes into a surface. A surface's Euler characteristic is
/// then its vertex cycles, less half its half-edges, plus 2 − loops for each side.
/// </remarks>
internal sealed class Surfaces
{
    private readonly IndexMap present = new();
    private readonly DisjointSets sides;
    private readonly DisjointSets pieces;
    private readonly DisjointSets corners;
    private readonly int[] twiceEuler;

    public Surfaces(Store store, IEnumerable<FaceId> faces)
    {
        Store = store;
        Faces = [.. faces];
        sides = new DisjointSets(2 * store.Faces.Ceiling);
        pieces = new DisjointSets(store.Faces.Ceiling);
        corners = new DisjointSets(store.Coedges.Ceiling + store.Loops.Ceiling);
        twiceEuler = new int[2 * store.Faces.Ceiling];
        foreach (var face in Faces)
        {
            present.Add(face.Value);
            Sides.AddRange([new Side(face, true), new Side(face, false)]);
        }

        var walked = new IndexMap();
        foreach (var side in Sides)
        {
            foreach (var loop in store.LoopsOf(side.Face))
            {
                if (store[loop].First == default)
                    Cycles.Add((store[loop].Vertex, side, store.Coedges.Ceiling + loop.Value));
                foreach (var coedge in store.CoedgesAlong(loop))
                    Walk(new HalfEdge(coedge, side.IsFront), walked);
            }
        }

        foreach (var side in Sides)
        {
            twiceEuler[Of(side)] += 2 * (2 - store[side.Face].Loops) - store[side.Face].Coedges;
            if (Of(side) == side.Index)
                All.Add(side.Index);
        }

        foreach (var cycle in Cycles)
            twiceEuler[Of(cycle.Side)] += 2;
    }

    public Store Store { get; }

    public List<FaceId> Faces { get; }

    public List<Side> Sides { get; } = [];

    /// <summary>The numbers that stand for the surfaces.</summary>
    public List<int> All { get; } = [];

    /// <summary>
    /// The sets of faces that hang together by edges. Each has one surface around it, and one in each closed space.
    /// </summary>
    public int Pieces => Faces.Count(face => PieceOf(face) == face.Value);

    /// <summary>Each vertex cycle, with a side and a corner that it passes.</summary>
    public List<(VertexId Vertex, Side Side, int Corner)> Cycles { get; } = [];

    /// <summary>
    /// For each set of faces that hang together by edges at a vertex: the vertex, and the piece that they are of.
    /// </summary>
    public List<(VertexId Vertex, int Piece)> Fans()
    {
        var fans = new List<(VertexId, int)>();
        var seen = new IndexMap();
        foreach (var (vertex, side, corner) in Cycles)
            if (seen.Add(corners.Find(corner)))
                fans.Add((vertex, PieceOf(side.Face)));
        return fans;
    }

    public int Of(Side side) => sides.Find(side.Index);

    public int PieceOf(FaceId face) => pieces.Find(face.Value);

    public int GenusOf(int surface) => 1 - twiceEuler[surface] / 4;

    private void Walk(HalfEdge half, IndexMap walked)
    {
        if (walked[half.Index] >= 0)
            return;
        var side = Store.SideOf(half);
        var corner = CornerOf(half);
        Cycles.Add((Store.From(half), side, corner));
        for (; walked.Add(half.Index); half = Store.Next(Mate(half)))
        {
            var other = Store.SideOf(half);
            if (sides.Join(side.Index, other.Index))
                pieces.Join(side.Face.Value, other.Face.Value);
            corners.Join(corner, CornerOf(half));
        }
    }

    // The same number on both sides of the face.
    private int CornerOf(HalfEdge half) => (half.IsFront ? half.Coedge : Store[half.Coedge].Next).Value;

    // It passes through the faces that are left out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private HalfEdge Mate(HalfEdge half)
    {
        var mate = Store.Mate(half);
        while (present[Store.FaceOf(mate.Coedge).Value] < 0)
            mate = Store.Mate(mate with { IsFront = !mate.IsFront });
        return mate;
    }
}
