using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Workpieces.Operators;
using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>
/// Makes and kills the vertices and edges that lie in space, and divides edges. Where a step takes <c>inVolume</c>,
/// null means empty space if the cells touch any, and else a volume.
/// </summary>
public static class WireSteps
{
    /// <summary>Masuda's vertex with a complex or a cavity; Marcheix's <c>Mvpo</c>; Shpitalni's <c>MCV</c>.</summary>
    public static VertexId MakeVertex(this Workpiece piece, Point at, bool inVolume = false) =>
        piece.Step(() =>
        {
            if (inVolume && piece.Store[Unplaced.Material].Sides.Count == 0)
                throw new PreconditionException("there is no volume to lie in");
            return piece.Editor.AddVertex(Conditions.InRange(at), inVolume ? Unplaced.Material : RegionId.Outside);
        });

    /// <summary>Kills a vertex that has no edge, in space or in a face.</summary>
    public static void KillVertex(this Workpiece piece, VertexId vertex) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequirePlain(vertex);
            Require(store[vertex].FirstEdge == default, vertex, "still has an edge");
            var ring = store[vertex].Ring;
            Require(ring == default || !store.IsOuter(ring), vertex, "is the whole outer loop of its face");
            if (ring == default)
                piece.Editor.RemoveLoneVertex(vertex);
            else
                piece.Run(new KillVertexRing(new RingVertex(vertex, store[vertex].Point, store[ring].Face)));
        });

    /// <summary>
    /// A wire to a new vertex: Masuda's <c>make_vertex_edge</c>; Marcheix's <c>Mev</c>; Shpitalni's <c>MEV</c>.
    /// </summary>
    public static VertexId MakeVertexEdge(this Workpiece piece, VertexId from, Point to, bool? inVolume = null) =>
        piece.Step(() =>
        {
            var region = Conditions.Choose(piece.Store.RegionsAt(from), inVolume);
            Require(region != default, from, $"touches no {Conditions.SpaceName(inVolume)}");
            return piece.Editor.ExtendWire(from, Conditions.InRange(to), region).Tip;
        });

    /// <summary>Kills a vertex together with its one edge, be that a wire or in a face.</summary>
    public static void KillVertexEdge(this Workpiece piece, VertexId tip) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequirePlain(tip);
            var edge = store[tip].FirstEdge;
            Require(edge != default && store.IsTipOf(tip, edge), tip, "is not the free end of an edge");
            store.RequirePlain(edge);
            if (store.IsWire(edge))
                piece.Editor.RemoveWire(edge, tip);
            else
                piece.Run(
                    new KillVertexEdgeInFace(new Spur(LoopSteps.ChordWithin(store, edge, tip), tip, store[tip].Point))
                );
        });

    /// <summary>A wire between two vertices. It joins two complexes or shells, or else closes a hole.</summary>
    public static EdgeId MakeEdge(this Workpiece piece, VertexId from, VertexId to, bool? inVolume = null) =>
        piece.Step(() =>
        {
            var region = Conditions.Choose(piece.Store.RegionsAt(from).Intersect(piece.Store.RegionsAt(to)), inVolume);
            Require(from != to, from, "cannot be both ends of an edge");
            Require(region != default, from, $"shares no {Conditions.SpaceName(inVolume)} with {to}");
            return piece.Editor.AddWire(from, to, region);
        });

    /// <summary>Kills a wire, and leaves its ends.</summary>
    public static void KillEdge(this Workpiece piece, EdgeId edge) =>
        piece.Step(() =>
        {
            piece.Store.RequirePlain(edge);
            Require(piece.Store.IsWire(edge), edge, "bounds a face");
            piece.Editor.RemoveWire(edge, default);
        });

    /// <summary>Higashi's <c>semv</c>: a new vertex in an edge.</summary>
    public static VertexId SplitEdge(this Workpiece piece, EdgeId edge, Point at) =>
        piece.Step(() =>
        {
            var split = new EdgeSplit(edge, piece.Store.NewVertex, Conditions.InRange(at), piece.Store.NewEdge);
            piece.Run(new SplitEdge(split));
            return split.Vertex;
        });

    /// <summary>Higashi's <c>jekv</c>: kills a vertex between two edges. Returns the edge that remains.</summary>
    public static EdgeId JoinEdges(this Workpiece piece, VertexId vertex) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequireLive(vertex);
            var edges = store.EdgesAt(vertex).ToList().OrderBy(edge => edge.Value).ToList();
            Require(edges.Count == 2, vertex, $"has {edges.Count} edges, not 2");
            var kept = edges[0];
            var gone = edges[1];
            Require(
                store.OtherEnd(kept, vertex) != store.OtherEnd(gone, vertex),
                vertex,
                "would leave an edge that ends where it starts"
            );
            Require(
                store[kept].Region == store[gone].Region,
                vertex,
                "joins edges that do not lie in the same faces or space"
            );
            Require(
                edges.TrueForAll(edge => store[edge].Label.Is(store[vertex].Label)),
                vertex,
                "is a seam, or the end of one"
            );
            if (store[kept].End != vertex)
                piece.Run(new Reversal(kept));
            if (store[gone].Start != vertex)
                piece.Run(new Reversal(gone));
            piece.Run(new JoinEdges(new EdgeSplit(kept, vertex, store[vertex].Point, gone)));
            return kept;
        });
}
