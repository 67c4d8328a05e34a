using FeatureHistory.Topology.Connectivity;

namespace FeatureHistory.Topology.Queries;

/// <summary>
/// The closed surfaces that the sides of some faces form, as if no other face were there. Cut apart at the vertices,
/// each is a manifold, so its genus follows from its own cycles. No geometry is evaluated.
/// </summary>
internal sealed class Surfaces
{
    private readonly HashSet<FaceId> faces;
    private readonly DisjointSets sides = new(), pieces = new(), corners = new();
    private readonly Dictionary<int, int> twiceEuler = [];

    public Surfaces(Store store, IEnumerable<FaceId> faces)
    {
        (Store, this.faces) = (store, [.. faces]);
        var walked = new IndexMap();
        foreach (var side in Sides)
        {
            sides.Find(side.Index);
            pieces.Find(side.Face.Value);
            foreach (var loop in store.LoopsOf(side.Face))
            {
                if (store[loop].First == default) Cycles.Add((store[loop].Vertex, side, -loop.Value));
                foreach (var coedge in store.CoedgesAlong(loop)) Walk(new HalfEdge(coedge, side.IsFront), walked);
            }
        }

        foreach (var side in Sides) Add(side, 2 * (2 - store[side.Face].Loops) - store[side.Face].Coedges);
        foreach (var cycle in Cycles) Add(cycle.Side, 2);

        void Add(Side side, int amount) => twiceEuler[Of(side)] = twiceEuler.GetValueOrDefault(Of(side)) + amount;
    }

    public Store Store { get; }

    public IReadOnlyCollection<FaceId> Faces => faces;

    public IEnumerable<Side> Sides => faces.SelectMany(face => (Side[])[new(face, true), new(face, false)]);

    /// <summary>The numbers that stand for the surfaces.</summary>
    public IReadOnlyCollection<int> All => twiceEuler.Keys;

    /// <summary>The sets of faces that hang together by edges. Each has one surface around it, and one in each closed space.</summary>
    public int Pieces => pieces.Count;

    /// <summary>Each vertex cycle, with a side and a corner that it passes.</summary>
    public List<(VertexId Vertex, Side Side, int Corner)> Cycles { get; } = [];

    /// <summary>For each set of faces that hang together by edges at a vertex: the vertex, and the piece that they are of.</summary>
    public IEnumerable<(VertexId Vertex, int Piece)> Fans =>
        Cycles.DistinctBy(cycle => corners.Find(cycle.Corner)).Select(cycle => (cycle.Vertex, PieceOf(cycle.Side.Face)));

    public int Of(Side side) => sides.Find(side.Index);

    public int PieceOf(FaceId face) => pieces.Find(face.Value);

    public int GenusOf(int surface) => 1 - twiceEuler[surface] / 4;

    private void Walk(HalfEdge half, IndexMap walked)
    {
        if (walked[half.Index] >= 0) return;
        var (side, corner) = (Store.SideOf(half), CornerOf(half));
        Cycles.Add((Store.From(half), side, corner));
        for (; walked.Add(half.Index); half = Store.Next(Mate(half)))
        {
            sides.Join(side.Index, Store.SideOf(half).Index);
            pieces.Join(side.Face.Value, Store.FaceOf(half.Coedge).Value);
            corners.Join(corner, CornerOf(half));
        }
    }

    // The same number on both sides of the face.
    private int CornerOf(HalfEdge half) => (half.IsFront ? half.Coedge : Store[half.Coedge].Next).Value;

    private HalfEdge Mate(HalfEdge half)
    {
        var mate = Store.Mate(half);
        while (!faces.Contains(Store.FaceOf(mate.Coedge))) mate = Store.Mate(mate with { IsFront = !mate.IsFront });
        return mate;
    }
}
