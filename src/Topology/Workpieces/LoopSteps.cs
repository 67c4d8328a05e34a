using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Workpieces.Operators;
using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>
/// Mäntylä's operators within faces, as Higashi lists them. A <see cref="Corner"/> with no edge means the only corner
/// that the face has at that vertex.
/// </summary>
public static class LoopSteps
{
    /// <summary>A vertex inside a face, as a ring by itself.</summary>
    public static VertexId MakeVertexRing(this Workpiece piece, FaceId face, Point at) =>
        piece.Step(() =>
        {
            var vertex = new RingVertex(piece.Store.NewVertex, Conditions.InRange(at), face);
            piece.Run(new MakeVertexRing(vertex));
            return vertex.Id;
        });

    /// <summary>Higashi's <c>mev</c>: an edge into a face, from a corner to a new vertex.</summary>
    public static VertexId MakeVertexEdgeInFace(this Workpiece piece, FaceId face, Corner from, Point to) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            var tip = piece.Store.NewVertex;
            var chord = new Chord(store.NewEdge, face, Find(store, face, from), new Corner(tip, default));
            piece.Run(new MakeVertexEdgeInFace(new Spur(chord, tip, Conditions.InRange(to))));
            return tip;
        });

    /// <summary>
    /// Higashi's <c>mef</c>: an edge between two corners of one loop. The new face is the part with fewer edges or, if
    /// they have equally many, the part to the left of the edge.
    /// </summary>
    /// <param name="rings">A vertex of each ring that goes to the new face.</param>
    public static FaceId SplitFace(
        this Workpiece piece,
        FaceId face,
        Corner from,
        Corner to,
        params IReadOnlyList<VertexId> rings
    ) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            var chord = new Chord(store.NewEdge, face, Find(store, face, from), Find(store, face, to));
            var start = chord.Start.In(store, face);
            var end = chord.End.In(store, face);
            Require(from.Vertex != to.Vertex, from.Vertex, "cannot be both ends of an edge");
            Require(start.Loop == end.Loop, from.Vertex, $"is not on the same loop of {face} as {to.Vertex}");
            var onLeft = store.FirstIsShorter(end.Leaving, start.Leaving, start.Leaving, end.Leaving);
            var split = new FaceSplit(
                chord,
                store.NewFace,
                onLeft,
                [.. rings.Select(ring => Corner.On(store, Ring(store, face, ring)))]
            );
            piece.Run(new SplitFace(split));
            return split.NewFace;
        });

    /// <summary>
    /// Higashi's <c>kef</c>: kills an edge between two faces. Returns the one that remains: the older, unless it has
    /// the edge on its outer loop and the other on a ring.
    /// </summary>
    public static FaceId JoinFaces(this Workpiece piece, EdgeId edge) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            store.RequirePlain(edge);
            // The first is the use by the face that stays.
            var uses = store
                .CoedgesAround(edge)
                .ToList()
                .OrderBy(use => (store.IsOuter(store[use].Loop), store.FaceOf(use).Value))
                .ToList();
            Require(
                uses.Count == 2 && store.FaceOf(uses[0]) != store.FaceOf(uses[1]),
                edge,
                "does not lie between just two faces"
            );
            var kept = store.FaceOf(uses[0]);
            var gone = store.FaceOf(uses[1]);
            Require(store.IsOuter(store[uses[1]].Loop), edge, "is on a ring of both its faces");
            if (store[uses[0]].Forward == store[uses[1]].Forward)
                piece.Run(new Reversal(gone));
            store.RequireOpposed(gone, kept);
            Sequence<Corner> rings = [.. store.LoopsOf(gone).ToList().Skip(1).Select(ring => Corner.On(store, ring))];
            piece.Run(new JoinFaces(new FaceSplit(Chord.Of(store, edge, kept), gone, store[uses[1]].Forward, rings)));
            return kept;
        });

    /// <summary>Higashi's <c>mekr</c>; Marcheix's <c>MeKl</c>: an edge between two loops of a face.</summary>
    public static EdgeId MakeEdgeKillRing(this Workpiece piece, FaceId face, Corner from, Corner to) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            var chord = new Chord(store.NewEdge, face, Find(store, face, from), Find(store, face, to));
            var start = chord.Start.In(store, face).Loop;
            var end = chord.End.In(store, face).Loop;
            Require(from.Vertex != to.Vertex, from.Vertex, "cannot be both ends of an edge");
            Require(start != end, from.Vertex, $"is on the same loop of {face} as {to.Vertex}");
            piece.Run(new MakeEdgeKillRing(new Bridge(chord, RingAt: store.IsOuter(end) ? from.Vertex : to.Vertex)));
            return chord.Id;
        });

    /// <summary>Higashi's <c>kemr</c>; Marcheix's <c>KeMl</c>: kills an edge that has one face on both hands.</summary>
    /// <param name="ringAt">The end of the edge that is left on the new ring.</param>
    public static void KillEdgeMakeRing(this Workpiece piece, EdgeId edge, VertexId ringAt) =>
        piece.Step(() =>
        {
            piece.Store.RequirePlain(edge);
            piece.Run(new KillEdgeMakeRing(new Bridge(ChordWithin(piece.Store, edge, default), ringAt)));
        });

    /// <summary>The record of an edge that one loop runs along and back.</summary>
    /// <param name="tip">An end that goes with it, if any.</param>
    internal static Chord ChordWithin(Store store, EdgeId edge, VertexId tip)
    {
        var uses = store.CoedgesAround(edge).ToList();
        Require(
            uses.Count == 2 && store[uses[0]].Loop == store[uses[1]].Loop,
            edge,
            "does not lie within just one loop of one face"
        );
        var chord = Chord.Of(store, edge, store.FaceOf(uses[0]));
        foreach (var (end, leaving) in (Corner[])[chord.Start, chord.End])
            Require(
                end == tip || leaving != default || store[end].Ring == default,
                end,
                "would be a ring by itself twice"
            );
        return chord;
    }

    internal static LoopId Ring(Store store, FaceId face, VertexId vertex)
    {
        store.RequireLive(face);
        var rings = store
            .LoopsOf(face)
            .ToList()
            .Skip(1)
            .Where(loop => store.VerticesOf(loop).Contains(vertex))
            .ToList();
        Require(rings.Count == 1, vertex, $"is on {rings.Count} rings of {face}, not on 1");
        return rings[0];
    }

    private static Corner Find(Store store, FaceId face, Corner corner)
    {
        store.RequireLive(face);
        store.RequireLive(corner.Vertex);
        var corners = store
            .CoedgesLeaving(corner.Vertex)
            .Where(use => store.FaceOf(use) == face)
            .Select(use => Corner.Before(store, use))
            .Concat(store.RingFaceOf(corner.Vertex) == face ? [new Corner(corner.Vertex, default)] : [])
            .Where(found => corner.Edge == default || found == corner)
            .ToList();
        Require(
            corners.Count > 0,
            corner.Vertex,
            corner.Edge == default ? $"is not on {face}" : $"has no corner of {face} before {corner.Edge}"
        );
        Require(
            corners.Count == 1,
            corner.Vertex,
            $"has {corners.Count} corners in {face}; say by which edge the loop leaves it"
        );
        return corners[0];
    }
}
