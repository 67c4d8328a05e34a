using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Queries;
using FeatureHistory.Topology.Workpieces.Operators;
using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>Shpitalni and Lipson's five ways in which two edges are joined, in the order of their Figure 4.</summary>
public enum EdgeJoin
{
    /// <summary>No common vertex, in two components. e − 1, v − 2, s − 1.</summary>
    JoinsComponents,

    /// <summary>No common vertex, in one component. e − 1, v − 2, g + 1.</summary>
    MakesHole,

    /// <summary>One common vertex. e − 1, v − 1.</summary>
    Zips,

    /// <summary>Two common vertices, around a hole. e − 1, g − 1.</summary>
    ClosesHole,

    /// <summary>Two common vertices, around the one way into a space. e − 1, m + 1.</summary>
    SealsVolume,
}

/// <summary>Glues vertices and edges that coincide, and parts them again.</summary>
public static class GlueSteps
{
    /// <summary>
    /// Higashi's <c>kvmrh</c>: two vertices at one point become one. It joins two shells or makes a hole.
    /// </summary>
    public static void GlueVertices(this Workpiece piece, VertexId kept, VertexId gone) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequireLive(kept);
            store.RequirePlain(gone);
            Require(kept != gone, kept, "cannot be glued to itself");
            Require(
                store[kept].Point.Equals(store[gone].Point),
                gone,
                $"is at {store[gone].Point}, and {kept} at {store[kept].Point}"
            );
            Require(
                store.EdgeBetween(kept, gone) == default,
                gone,
                $"has an edge to {kept}, which would end where it starts"
            );
            Require(
                store[kept].Ring == default || store[gone].Ring == default,
                gone,
                $"is a ring by itself, as {kept} is"
            );
            piece.Run(
                new VertexGlue(
                    kept,
                    gone,
                    [.. store.EdgesAt(gone).ToList()],
                    store[gone].Ring != default,
                    store[kept].Region,
                    store[gone].Region,
                    Glues: true
                )
            );
        });

    /// <summary>
    /// Higashi's <c>mvkrh</c>: some cells leave a vertex for a new one at its point, with all that hangs on them there
    /// by faces. If their cycle was a global boundary (his section 3.4), that separates a shell.
    /// </summary>
    /// <param name="leaving">Edges or faces at the vertex.</param>
    public static (VertexId Vertex, bool Separated) UnglueVertex(
        this Workpiece piece,
        VertexId vertex,
        params IReadOnlyList<Cell> leaving
    ) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequirePlain(vertex);
            foreach (var cell in leaving)
            {
                store.RequireLive(cell);
                Require(
                    cell.Kind is CellKind.Edge or CellKind.Face && store.ClosureOf(cell).Contains(vertex),
                    cell,
                    $"is not at {vertex}"
                );
            }

            var fans = VertexLink.Fans(store, vertex);
            var hasRing = leaving.Contains(store.RingFaceOf(vertex));
            var closure = leaving.SelectMany(store.ClosureOf).ToHashSet();
            var going = fans.FindAll(fan => fan.Exists(edge => closure.Contains(edge)));
            Require(leaving.Count > 0, vertex, "needs an edge or face that leaves it");
            Require(
                going.Count < fans.Count || (store[vertex].Ring != default && !hasRing),
                vertex,
                "would be left with nothing; unglue its edges first"
            );
            var glue = new VertexGlue(
                vertex,
                store.NewVertex,
                [.. going.SelectMany(fan => fan)],
                hasRing,
                default,
                default,
                Glues: false
            );
            piece.Run(glue);
            return (glue.Gone, piece.AreApart(vertex, glue.Gone));
        });

    /// <summary>
    /// Two edges with the same ends become one, which is returned. Through empty space that exchanges the mates, and is
    /// Higashi's <c>kehmr</c>; through material it keeps them, and is his <c>kehmr1</c>. A wire just goes.
    /// </summary>
    public static EdgeId GlueEdges(this Workpiece piece, EdgeId kept, EdgeId gone, bool throughMaterial = false) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequireLive(kept);
            store.RequirePlain(gone);
            Require(kept != gone, kept, "cannot be glued to itself");
            if (!store.IsWire(gone) && !store.IsWire(kept))
            {
                piece.GlueEdgesUnchecked(kept, gone, throughMaterial);
                store.RequireUncrossed([store[kept].Start, store[kept].End]);
                return kept;
            }

            Align(piece, kept, gone);
            var goneIsWire = store.IsWire(gone);
            piece.KillEdge(goneIsWire ? gone : kept);
            return goneIsWire ? kept : gone;
        });

    /// <summary>
    /// Some faces that are neighbours around an edge leave it for a new one with the same ends. Between empty spaces
    /// that is Higashi's <c>mehkr</c>, and between materials his <c>mehkr1</c>. With no faces, the new edge is a wire.
    /// </summary>
    public static EdgeId UnglueEdge(this Workpiece piece, EdgeId edge, params IReadOnlyList<FaceId> leaving) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequirePlain(edge);
            if (leaving.Count == 0)
                return piece.MakeEdge(store[edge].Start, store[edge].End);
            var uses = store.CoedgesAround(edge).ToList();
            foreach (var face in leaving)
                Require(uses.Exists(use => store.FaceOf(use) == face), face, $"is not at {edge}");
            var cuts = uses.FindAll(use => Leaves(use) != Leaves(store[use].RadialNext));
            Require(cuts.Count > 0, edge, "would be left with no face");
            Require(cuts.Count == 2, edge, "has other faces between those that are to leave it");
            var kept = store.SideAhead(cuts.Find(use => !Leaves(use)));
            var gone = store.SideAhead(cuts.Find(Leaves));
            Require(
                store.RegionAt(kept) == store.RegionAt(gone),
                edge,
                "would open a volume to empty space; kill the volume first"
            );
            var glue = new EdgeGlue(edge, store.NewEdge, kept, gone, Glues: false);
            piece.Run(glue);
            return glue.Gone;

            bool Leaves(CoedgeId use) => leaving.Contains(store.FaceOf(use));
        });

    /// <summary>
    /// Shpitalni and Lipson's joining of two edges that coincide: glues their ends where need be, and then them.
    /// </summary>
    public static EdgeJoin Weld(this Workpiece piece, EdgeId kept, EdgeId gone) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequireLive(kept);
            store.RequireLive(gone);
            var own = piece.Scene.EndsOf(kept);
            var other = piece.Scene.EndsOf(gone);
            if (
                !store[own.Start].Point.Equals(store[other.Start].Point)
                || own.Start == other.End
                || own.End == other.Start
            )
                other = (other.End, other.Start);
            var pairs = ((VertexId Own, VertexId Other)[])[(own.Start, other.Start), (own.End, other.End)];
            var separate = Array.FindAll(pairs, pair => pair.Own != pair.Other);
            var wereApart = piece.AreApart(own.Start, other.Start);
            var sealedBefore = Sealed();
            foreach (var pair in separate)
                piece.GlueVertices(pair.Own, pair.Other);
            piece.GlueEdges(kept, gone);
            return separate.Length switch
            {
                2 => wereApart ? EdgeJoin.JoinsComponents : EdgeJoin.MakesHole,
                1 => EdgeJoin.Zips,
                _ => Sealed() > sealedBefore ? EdgeJoin.SealsVolume : EdgeJoin.ClosesHole,
            };

            int Sealed() => separate.Length == 0 ? piece.Scene.CountThinWall().Volumes : 0;
        });

    /// <summary>
    /// Marcheix's <c>MRadv</c> and <c>MRade</c>: makes a vertex or an edge a radial link, so that the wires or faces
    /// that meet there belong to different primitives.
    /// </summary>
    public static void MakeSeam(this Workpiece piece, Cell cell) =>
        piece.Step(() =>
        {
            piece.Store.RequireLive(cell);
            Require(cell.Kind is CellKind.Vertex or CellKind.Edge, cell, "is no vertex or edge");
            Require(!piece.Scene.IsSeam(cell), cell, "is a seam already");
            piece.Run(new Seam(cell, Makes: true));
        });

    /// <summary>
    /// Marcheix's <c>KRadv</c> and <c>KRade</c>, his manifold gluing: the primitives at a seam become one.
    /// </summary>
    public static void KillSeam(this Workpiece piece, Cell cell) =>
        piece.Step(() =>
        {
            Require(piece.Scene.IsSeam(cell), cell, "is no seam");
            piece.Run(new Seam(cell, Makes: false));
        });

    /// <summary>
    /// Glues two edges of faces through the first pair of wedges that leaves the faces uncrossed at both ends. If none
    /// does, it takes the last, and the caller must refuse or mend that.
    /// </summary>
    internal static void GlueEdgesUnchecked(this Workpiece piece, EdgeId kept, EdgeId gone, bool throughMaterial)
    {
        var store = piece.Store;
        Align(piece, kept, gone);
        foreach (var use in store.CoedgesAround(gone))
        {
            var face = store.FaceOf(use);
            Require(store.CoedgeOf(kept, face, store[use].Forward) == default, face, "would have no two sides");
        }

        var places = (
            from own in Wedges(kept, gone)
            from other in Wedges(gone, kept)
            where store.RegionAt(own) == store.RegionAt(other)
            select new EdgeGlue(kept, gone, own, other, Glues: true)
        ).ToList();
        Require(places.Count > 0, gone, $"shares no {Conditions.SpaceName(throughMaterial)} with {kept}");
        foreach (var glue in places.SkipLast(1))
        {
            piece.Run(glue);
            if (VertexLink.IsPlanar(store, store[kept].Start) && VertexLink.IsPlanar(store, store[kept].End))
                return;
            piece.Editor.Retract();
        }

        piece.Run(places[^1]);

        IEnumerable<Side> Wedges(EdgeId edge, EdgeId towards)
        {
            var use = store[towards].FirstCoedge;
            var wedges = store.Wedges(edge, store.Normal(store.FaceOf(use)), store[use].Forward);
            return wedges.Where(side => store.IsMaterial(side) == throughMaterial);
        }
    }

    private static void Align(Workpiece piece, EdgeId kept, EdgeId gone)
    {
        var store = piece.Store;
        if (store[gone].Start != store[kept].Start)
            piece.Run(new Reversal(gone));
        var hasSameEnds = store[gone].Start == store[kept].Start && store[gone].End == store[kept].End;
        Require(hasSameEnds, gone, $"does not have the ends of {kept}; glue those first");
    }
}
