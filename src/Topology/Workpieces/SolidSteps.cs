using FeatureHistory.Topology.Connectivity;
using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Queries;
using FeatureHistory.Topology.Workpieces.Operators;
using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>Makes and kills volumes, shells, and the holes through them.</summary>
public static class SolidSteps
{
    /// <summary>Higashi's <c>mvfs</c>: the least solid. Its one face has its front to the outside.</summary>
    public static (VertexId Vertex, FaceId Face) MakeVertexFaceShell(this Workpiece piece, Point at) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            var seed = new LeastSolid(
                store.NewVertex,
                Conditions.InRange(at),
                store.NewFace,
                RegionId.Outside,
                Unplaced.Material,
                Makes: true
            );
            piece.Run(seed);
            return (seed.Vertex, seed.Face);
        });

    /// <summary>Higashi's <c>kvfs</c>: kills a face that has just one vertex, and that vertex.</summary>
    public static void KillVertexFaceShell(this Workpiece piece, FaceId face) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequireLive(face);
            var vertex = store[store[face].Outer].Vertex;
            Require(store[face].Loops == 1 && vertex != default, face, "has more than one vertex");
            Require(store[vertex].FirstEdge == default, vertex, "still has an edge");
            store.RequirePlain(vertex);
            piece.Run(
                new LeastSolid(vertex, store[vertex].Point, face, store[face].Front, store[face].Back, Makes: false)
            );
            store.RequireNothingAdrift();
        });

    /// <summary>
    /// Kills a face and all that hang together with it, with their volumes, edges and vertices. Wires stay.
    /// </summary>
    public static void KillShell(this Workpiece piece, FaceId face) =>
        piece.Step(() =>
        {
            piece.KillFaces(piece.Store.FacesJoinedTo(face));
            piece.Store.RequireNothingAdrift();
        });

    /// <summary>
    /// Higashi's <c>kfmrh</c>: a face without rings becomes a ring of another. It joins two shells or makes a hole.
    /// </summary>
    public static void KillFaceMakeRing(this Workpiece piece, FaceId face, FaceId host) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequireLive(face);
            store.RequireLive(host);
            Require(face != host, face, "cannot become a ring of itself");
            Require(store[face].Loops == 1, face, "has rings");
            if (store[face].Front != store[host].Front)
                piece.Run(new Reversal(face));
            Require(
                (store[face].Front, store[face].Back) == (store[host].Front, store[host].Back),
                face,
                $"does not lie between the same kinds of space as {host}"
            );
            store.RequireOpposed(face, host);
            piece.Run(new RingTransfer(face, Corner.On(store, store[face].Outer), host, KillsFace: true));
        });

    /// <summary>
    /// Higashi's <c>mfkrh</c>: the ring through a vertex becomes a face. If it was a global boundary (his section 3.4),
    /// that separates a shell; otherwise it closes a hole.
    /// </summary>
    public static (FaceId Face, bool Separated) MakeFaceKillRing(this Workpiece piece, FaceId host, VertexId onRing) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            var transfer = new RingTransfer(
                store.NewFace,
                Corner.On(store, LoopSteps.Ring(store, host, onRing)),
                host,
                KillsFace: false
            );
            piece.Run(transfer);
            return (transfer.Face, piece.AreApart(onRing, store.VertexOf(store[host].Outer)));
        });

    /// <summary>
    /// Masuda's <c>make_volume_kill_Ccavity</c>; Marcheix's <c>MVolume</c>: fills the closed space that a side looks
    /// at.
    /// </summary>
    public static void MakeVolume(this Workpiece piece, Side side) =>
        piece.Step(() =>
        {
            var (own, others) = SurfaceOf(piece.Store, side);
            var region = piece.Store.RegionAt(side);
            Require(region != Unplaced.Material, side.Face, "has a volume on that side already");
            Require(
                region == Unplaced.Hollow || others.Contains(region),
                side.Face,
                "closes off no space on that side"
            );
            piece.Run(new Refill(own, [], region, Unplaced.Material));
        });

    /// <summary>Fills the one closed empty space that a face bounds. The points tell on which side that is.</summary>
    public static void MakeVolume(this Workpiece piece, FaceId face) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            var closed = BothSides(store, face)
                .FindAll(side => !store.IsMaterial(side) && store.LookInwards(SurfaceOf(store, side).Own));
            Require(closed.Count > 0, face, "bounds no closed empty space");
            Require(closed.Count == 1, face, "bounds two closed empty spaces; say which side");
            piece.MakeVolume(closed[0]);
        });

    /// <summary>Marcheix's <c>KVolume</c>: empties the volume that a side looks at, and leaves its faces.</summary>
    public static void KillVolume(this Workpiece piece, Side side) =>
        piece.Step(() =>
        {
            var (own, others) = SurfaceOf(piece.Store, side);
            Require(piece.Store.IsMaterial(side), side.Face, "has no volume on that side");
            var isFree = others.Contains(RegionId.Outside);
            Require(
                isFree || others.Contains(Unplaced.Material),
                side.Face,
                "floats in that volume, and does not enclose it"
            );
            piece.Run(new Refill(own, [], Unplaced.Material, isFree ? RegionId.Outside : Unplaced.Hollow));
            piece.Store.RequireNothingAdrift();
        });

    /// <summary>Empties the one volume that a face bounds or, if there are two, the one that it encloses.</summary>
    public static void KillVolume(this Workpiece piece, FaceId face) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            var filled = BothSides(store, face).FindAll(store.IsMaterial);
            Require(filled.Count > 0, face, "bounds no volume");
            if (filled.Count == 2)
                filled = filled.FindAll(side => store.LookInwards(SurfaceOf(store, side).Own));
            Require(filled.Count == 1, face, "has material on both sides; say which");
            piece.KillVolume(filled[0]);
        });

    /// <summary>Higashi's colouring, from both vertices in step.</summary>
    internal static bool AreApart(this Workpiece piece, VertexId one, VertexId other) =>
        piece.Editor.Search.CountComponents(
            new SkeletonGraph(piece.Store),
            SkeletonGraph.Node(one),
            SkeletonGraph.Node(other)
        ) == 2;

    private static List<Side> BothSides(Store store, FaceId face)
    {
        store.RequireLive(face);
        return [new Side(face, true), new Side(face, false)];
    }

    // The side's surface, and the regions that the other surfaces of its piece look at.
    private static (Sequence<Side> Own, HashSet<RegionId> Others) SurfaceOf(Store store, Side side)
    {
        store.RequireLive(side.Face);
        var surfaces = new Surfaces(store, store.AllFaces);
        var sides = surfaces
            .Sides.Where(other => surfaces.PieceOf(other.Face) == surfaces.PieceOf(side.Face))
            .ToLookup(other => surfaces.Of(other) == surfaces.Of(side));
        return ([.. sides[true]], [.. sides[false].Select(store.RegionAt)]);
    }
}
