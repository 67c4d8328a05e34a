using FeatureHistory.Topology.Connectivity;
using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Editing;

/// <summary>Makes and kills the faces that lie in a region.</summary>
internal static class FaceEditing
{
    /// <summary>
    /// The side that will look at a new fin from behind it in radial order; null if the edge is a wire.
    /// </summary>
    public static Side? SideBefore(this Store store, EdgeId edge, Fin fin)
    {
        var first = store[edge].FirstCoedge;
        if (first == default)
            return null;
        if (store[first].RadialNext == first)
            return store.SideAhead(first);
        var order = OrderAround(store, edge);
        foreach (var coedge in store.CoedgesAround(edge))
            if (order.IsBetween(store.FinOf(coedge), fin, store.FinOf(store[coedge].RadialNext)))
                return store.SideAhead(coedge);
        throw new PreconditionException($"{edge} has a face in that half-plane already");
    }

    /// <summary>Stretches a face over loops of existing edges, each given by its first vertex and its edges.</summary>
    public static FaceId AddFace(
        this Editor editor,
        Plane plane,
        RegionId region,
        IReadOnlyList<(VertexId Start, EdgeId[] Edges)> loops
    )
    {
        var store = editor.Store;
        var placed = new PatchLoop[loops.Count];
        var hasFreeEdge = false;
        for (var i = 0; i < placed.Length; i++)
            placed[i] = Place(store, plane, loops[i].Start, loops[i].Edges, i == 0, ref hasFreeEdge);
        var patch = new Patch(
            store.NewFace,
            plane,
            region,
            new Sequence<PatchLoop>(placed),
            ShellsJoined(editor, placed, default)
        );

        // Whether a face closes off a region shows only once it is there. Around a free edge its two sides meet, so it
        // cannot.
        var holesBefore = store[region].Shape.Holes;
        editor.Run(MakeFace(store, patch));
        if (!hasFreeEdge && RegionSplitting.Find(editor, patch.Id, holesBefore) is { } split)
        {
            editor.Retract();
            editor.Run(MakeFace(store, patch with { Split = split }));
        }

        return patch.Id;
    }

    public static void RemoveFace(this Editor editor, FaceId face)
    {
        var store = editor.Store;
        var loops = new PatchLoop[store[face].Loops];
        var count = 0;
        foreach (var loop in store.LoopsOf(face))
        {
            var uses = new EdgeUse[store[loop].Coedges];
            var at = 0;
            foreach (var coedge in store.CoedgesAlong(loop))
                uses[at++] = Patch.UseOf(store, coedge);
            loops[count++] = new PatchLoop(store.VertexOf(loop), new Sequence<EdgeUse>(uses));
        }

        var split = store[face].Front == store[face].Back ? null : RegionSplitting.Describe(store, face);
        var region = split is { InFront: true } ? store[face].Back : store[face].Front;
        var patch = new Patch(
            face,
            store[face].Plane,
            region,
            new Sequence<PatchLoop>(loops),
            ShellsJoined(editor, loops, face),
            split
        );
        editor.Run(MakeFace(store, patch).Inverse());
    }

    public static Operator MakeFace(Store store, Patch patch) =>
        (store[patch.Region].Shape.IsVolume, patch.Split) switch
        {
            _ when patch.Loops.Count > 1 => new MakeRingedFace(patch),
            (false, null) => new MakeFaceKillComplexHole(patch),
            (true, null) => new MakeFaceKillVolumeHole(patch),
            (false, _) => new MakeFaceComplexCavity(patch),
            (true, _) => new SplitVolume(patch),
        };

    private static int ShellsJoined(Editor editor, PatchLoop[] loops, FaceId without)
    {
        if (loops.Length == 1)
            return 0;
        var seeds = Array.ConvertAll(loops, loop => SkeletonGraph.Node(loop.Start));
        return editor.Search.CountComponents(new SkeletonGraph(editor.Store, without), seeds) - 1;
    }

    private static PatchLoop Place(
        Store store,
        Plane plane,
        VertexId start,
        EdgeId[] edges,
        bool isOuter,
        ref bool hasFreeEdge
    )
    {
        // An edge with the face on both sides comes twice in one loop. An outer loop needs five uses for that.
        var twice = isOuter && edges.Length < 5 ? null : Repeated(edges);
        var uses = new EdgeUse[edges.Length];
        var at = start;
        for (var i = 0; i < uses.Length; i++)
        {
            var edge = edges[i];
            var fin = new Fin(plane, store[edge].Start == at);
            var before = store.SideBefore(edge, fin);
            if (twice is null || !twice.Contains(edge))
                hasFreeEdge |= before is null;
            else if (before is { } side && FollowsItsTwin(store, edge, fin, side))
                before = null;
            uses[i] = new EdgeUse(edge, before);
            at = store.OtherEnd(edge, at);
        }

        return new PatchLoop(start, new Sequence<EdgeUse>(uses));
    }

    // Whether the face's other use of the edge comes between this one and the old face before it.
    private static bool FollowsItsTwin(Store store, EdgeId edge, Fin fin, Side before)
    {
        var old = new Fin(store[before.Face].Plane, before.IsFront);
        var twin = fin with { Forward = !fin.Forward };
        return OrderAround(store, edge).IsBetween(old, twin, fin);
    }

    private static HashSet<EdgeId>? Repeated(EdgeId[] edges)
    {
        var numbers = edges.Length <= 256 ? stackalloc int[edges.Length] : new int[edges.Length];
        for (var i = 0; i < edges.Length; i++)
            numbers[i] = edges[i].Value;
        numbers.Sort();
        HashSet<EdgeId>? repeated = null;
        for (var i = 1; i < numbers.Length; i++)
        {
            if (numbers[i] != numbers[i - 1])
                continue;
            repeated ??= [];
            repeated.Add(new EdgeId(numbers[i]));
        }
        return repeated;
    }

    private static RadialOrder OrderAround(Store store, EdgeId edge) =>
        new(store[store[edge].Start].Point, store[store[edge].End].Point);
}
