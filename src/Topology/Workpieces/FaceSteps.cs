using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Workpieces.Operators;
using static FeatureHistory.Topology.Operators.Preconditions;

namespace FeatureHistory.Topology.Workpieces;

/// <summary>Makes and kills faces that stretch over existing edges.</summary>
public static class FaceSteps
{
    /// <summary>
    /// Masuda's four faces; Marcheix's <c>Mf</c>. It closes a hole, closes off a space, or divides a volume. Its front
    /// is to the left of the outer loop. Around each edge it takes the place that the points give it.
    /// </summary>
    /// <param name="loops">
    /// The vertices of the outer loop, then of each ring, which may run either way or be one vertex.
    /// </param>
    /// <param name="inVolume">Null leaves it to the edges.</param>
    public static FaceId MakeFace(
        this Workpiece piece,
        IReadOnlyList<IReadOnlyList<VertexId>> loops,
        bool? inVolume = null
    ) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            if (loops is not [{ Count: >= 3 }, ..] || loops.Any(loop => loop.Count is 0 or 2))
                throw new PreconditionException("the outer loop needs 3 vertices or more, and a ring 1, or 3 or more");
            foreach (var vertex in loops.SelectMany(loop => loop))
                store.RequireLive(vertex);
            var normal = NormalOf(loops[0]);
            var turned = loops
                .Select((loop, i) => i > 0 && NormalOf(loop).Dot(normal).Sign > 0 ? [.. loop.Reverse()] : loop)
                .ToList();
            var walks = turned.ConvertAll(loop => (Start: loop[0], Uses: UsesAlong(store, loop, normal)));
            foreach (var (edge, count) in walks.SelectMany(walk => walk.Uses).CountBy(use => use.Edge))
                Require(count == 1, edge, "comes twice in the loops");
            foreach (var (vertex, count) in loops.Where(loop => loop.Count == 1).CountBy(loop => loop[0]))
                Require(count == 1, vertex, "comes twice as a ring");

            var region = RegionFor(store, walks, inVolume);
            var placed = walks.Select(walk => new PatchLoop(walk.Start, [.. walk.Uses.Select(Place)]));
            var patch = new Patch(store.NewFace, Unplaced.Plane, region, [.. placed], 0);
            piece.Run(FaceEditing.MakeFace(store, patch));
            store.RequireUncrossed(loops.SelectMany(loop => loop));
            return patch.Id;

            Direction NormalOf(IReadOnlyList<VertexId> loop) =>
                Orientation.Normal([
                    [.. loop.Select(vertex => store[vertex].Point)],
                ]);

            EdgeUse Place(Use use) =>
                new(use.Edge, use.Wedges.Count == 0 ? null : use.Wedges.First(side => store.RegionAt(side) == region));
        });

    /// <summary>Kills a face that has the same kind of space on both sides, and leaves its edges.</summary>
    public static void KillFace(this Workpiece piece, FaceId face) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            RequireRestorable(store, face);
            Require(
                store[face].Front == store[face].Back,
                face,
                "parts a volume from empty space; kill the volume first"
            );
            piece.Editor.RemoveFace(face);
        });

    /// <summary>
    /// Higashi's <c>degstur</c>; Marcheix's <c>GRadf</c>: two faces with nothing between them but a flat space become
    /// one. A flat solid becomes a sheet, and two solids come to share the face.
    /// </summary>
    public static void GlueFaces(this Workpiece piece, FaceId kept, FaceId gone) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            RequireRestorable(store, kept);
            RequireRestorable(store, gone);
            Require(kept != gone, kept, "cannot be glued to itself");
            var gaps = (
                from own in (bool[])[true, false]
                from other in (bool[])[true, false]
                where
                    Faces(new Side(gone, own), new Side(kept, other))
                    && Faces(new Side(kept, other), new Side(gone, own))
                orderby store.IsMaterial(new Side(gone, own)) descending
                select (Own: new Side(gone, own), Other: new Side(kept, other))
            ).ToList();
            Require(gaps.Count > 0, gone, $"does not lie against {kept} along all their edges; glue those first");
            var (inner, facing) = gaps[0];
            piece.Run(new Refill([inner, facing], [], store.RegionAt(inner), store.RegionAt(inner.Mate)));
            piece.KillFace(gone);
            store.RequireNothingAdrift();

            bool Faces(Side side, Side other) =>
                store
                    .CoedgesOf(side.Face)
                    .TrueForAll(use => store.SideOf(store.Mate(new HalfEdge(use, side.IsFront))) == other);
        });

    /// <summary>
    /// Higashi's <c>gensol</c>; Marcheix's <c>URadf</c>: a second face over the same edges, in front of the first. The
    /// flat space between them is a volume if the front looked at empty space, and else empty.
    /// </summary>
    public static FaceId UnglueFace(this Workpiece piece, FaceId face) =>
        piece.Step(() =>
        {
            var store = piece.Store;
            RequireRestorable(store, face);
            var loops = store.LoopsOf(face).ToList();
            Require(loops.TrueForAll(loop => store[loop].First != default), face, "has a ring of one vertex");
            Require(
                store.CoedgesOf(face).DistinctBy(use => store[use].Edge).Count() == store[face].Coedges,
                face,
                "has an edge inside it"
            );
            var copies = loops.Select(loop => new PatchLoop(
                store.VertexOf(loop),
                [.. store.CoedgesAlong(loop).ToList().Select(InFront)]
            ));
            var patch = new Patch(store.NewFace, Unplaced.Plane, store[face].Front, [.. copies], 0);
            piece.Run(FaceEditing.MakeFace(store, patch));
            var between = patch.Region == Unplaced.Material ? RegionId.Outside : Unplaced.Material;
            piece.Run(new Refill([new Side(face, true), new Side(patch.Id, false)], [], patch.Region, between));
            return patch.Id;

            EdgeUse InFront(CoedgeId use) =>
                new(store[use].Edge, store.SideAhead(store[use].Forward ? use : store[use].RadialPrevious));
        });

    // A face's record is a polygon with rings, and it places the two uses of an inner edge within one loop.
    private static void RequireRestorable(Store store, FaceId face)
    {
        store.RequireLive(face);
        Require(store[store[face].Outer].Coedges >= 3, face, "has fewer than 3 edges around it");
        foreach (var uses in store.CoedgesOf(face).GroupBy(use => store[use].Edge, use => store[use].Loop))
            Require(uses.Distinct().Count() == 1, uses.Key, $"is on two loops of {face}");
    }

    private static List<Use> UsesAlong(Store store, IReadOnlyList<VertexId> loop, Direction normal)
    {
        var uses = new List<Use>();
        if (loop.Count == 1)
            return uses;
        foreach (var (from, to) in Polygons.EdgesOf(loop))
        {
            // Of edges with the same ends, a wire is the one that waits for a face.
            var between = store.EdgesAt(from).ToList().Where(edge => store.OtherEnd(edge, from) == to);
            var edge = between.OrderBy(edge => (store.FacesAround(edge).Count, edge.Value)).FirstOrDefault();
            Require(edge != default, from, $"has no edge to {to}");
            uses.Add(new Use(edge, store.Wedges(edge, normal, forward: store[edge].Start == from)));
        }

        return uses;
    }

    // Of the kinds of space that all its edges touch: the one that was asked for, or else the one that the points
    // suggest.
    private static RegionId RegionFor(Store store, List<(VertexId Start, List<Use> Uses)> walks, bool? inVolume)
    {
        var uses = walks.SelectMany(walk => walk.Uses).ToList();
        var possible = store.AllRegions.ToHashSet();
        foreach (var (edge, wedges) in uses)
            Narrow(edge, wedges.Select(store.RegionAt).Append(store[edge].Region));
        foreach (var (lone, _) in walks.Where(walk => walk.Uses.Count == 0))
            Narrow(lone, store.RegionsAt(lone));
        var likely = uses.Where(use => use.Wedges.Count > 0)
            .Select(use => store.RegionAt(use.Wedges[0]))
            .FirstOrDefault(possible.Contains);
        return inVolume is null && likely != default ? likely : Conditions.Choose(possible, inVolume);

        void Narrow(Cell cell, IEnumerable<RegionId> regions)
        {
            possible.IntersectWith(regions);
            Require(
                Conditions.Choose(possible, inVolume) != default,
                cell,
                $"shares no {Conditions.SpaceName(inVolume)} with the rest"
            );
        }
    }

    /// <param name="Wedges">Where the face could go around the edge, the likeliest first. A wire has none.</param>
    private sealed record Use(EdgeId Edge, List<Side> Wedges);
}
