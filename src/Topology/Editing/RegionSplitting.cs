using FeatureHistory.Topology.Connectivity;
using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Editing;

/// <summary>Works out the record of a region that a face closes off.</summary>
/// <remarks>
/// A face divides its region exactly when no walk over the region's boundary leads from its front to its back. Of the
/// two surfaces that the walks then cover, the one that looks inwards bounds the new region. Whatever else of the old
/// region lies inside that surface goes with it.
/// </remarks>
internal static class RegionSplitting
{
    /// <summary>
    /// For a face that has one region on both sides so far: what it closes off from that region, if anything.
    /// </summary>
    /// <param name="holesBefore">Those of the region without the face.</param>
    public static RegionSplit? Find(Editor editor, FaceId face, int holesBefore)
    {
        var store = editor.Store;
        var search = editor.Search;
        var graph = new SurfaceGraph(editor.Store);
        Side[] seeds = [new(face, true), new(face, false)];
        if (search.CountComponents(graph, SurfaceGraph.Node(seeds[0]), SurfaceGraph.Node(seeds[1])) == 1)
            return null;

        // The smaller surface bounds the new region, unless it looks outwards. Then the other one must look inwards.
        var seed = search.HasFinished(0) ? 0 : 1;
        var surface = new Surface(editor, SurfaceGraph.Sides(search.ComponentOf(graph, seed)));
        if (!editor.Rays.Surrounds(surface.Faces, surface.Bounds, seeds[seed]))
        {
            seed = 1 - seed;
            surface = new Surface(editor, SurfaceGraph.Sides(search.ComponentOf(graph, seed)));
        }

        var (sides, loose) = Contents(editor, store[face].Front, surface);

        // A disc shares a region's holes out between the two pieces, so where there were none it cuts off a ball.
        var isBall = holesBefore == 0 && store[face].Loops == 1 && sides.Count == 0 && loose.Count == 0;
        sides.AddRange(surface.Sides);
        var (shells, holes) = isBall ? (1, 0) : RegionSurvey.Of(store, sides, loose);
        return Record(store.NewRegion, seeds[seed], shells, holes, sides, loose);
    }

    /// <summary>
    /// For a face between two regions: the one that goes with the face, which is the smaller but never the outside.
    /// </summary>
    public static RegionSplit Describe(Store store, FaceId face)
    {
        var front = store[face].Front;
        var back = store[face].Back;
        var inFront =
            back == RegionId.Outside
            || (front != RegionId.Outside && store[front].Sides.Count < store[back].Sides.Count);
        var region = store[inFront ? front : back];
        return Record(
            inFront ? front : back,
            new Side(face, inFront),
            region.Shape.Shells,
            region.Shape.Holes,
            region.Sides,
            region.Loose
        );
    }

    private static RegionSplit Record(
        RegionId id,
        Side own,
        int shells,
        int holes,
        IEnumerable<Side> sides,
        IEnumerable<Cell> loose
    ) =>
        new(
            id,
            own.IsFront,
            shells,
            holes,
            [.. sides.Where(side => side != own).OrderBy(side => side.Index)],
            [.. loose.OrderBy(cell => cell.Index)]
        );

    // The rest of the old region's boundary that lies inside the surface: other surfaces, wires and lone vertices.
    private static (List<Side> Sides, List<Cell> Loose) Contents(Editor editor, RegionId region, Surface surface)
    {
        var store = editor.Store;
        var candidates = new List<Side>();
        var loose = new List<Cell>();
        foreach (var cell in editor.Index.Within(surface.Bounds))
        {
            if (cell.Kind != CellKind.Face)
            {
                if (store[region].Loose.Contains(cell) && surface.Surrounds(PointOn(store, cell)))
                    loose.Add(cell);
                continue;
            }

            // A side that the search reached is on this surface, or on the one across the new face.
            foreach (var side in (ReadOnlySpan<Side>)[new(cell.Face, true), new(cell.Face, false)])
                if (store.RegionAt(side) == region && !editor.Search.HasReached(SurfaceGraph.Node(side)))
                    candidates.Add(side);
        }

        // A surface inside consists of candidates alone, and one test settles all of it.
        var inside = new List<Side>();
        var unsettled = candidates.ToHashSet();
        foreach (var side in candidates)
        {
            if (!unsettled.Contains(side))
                continue;
            var other = TakeClosedSurface(store, side, unsettled);
            if (other is null || surface.Faces.Contains(side.Face))
                continue;
            if (surface.Surrounds(editor.Locator.InteriorPoint(side.Face)))
                inside.AddRange(other);
        }

        return (inside, loose);
    }

    // Takes from the set all that hangs together with one side. Null if that also hangs on a side outside the set.
    private static HashSet<Side>? TakeClosedSurface(Store store, Side first, HashSet<Side> unsettled)
    {
        var taken = new HashSet<Side> { first };
        var pending = new Stack<Side>([first]);
        var closed = true;
        unsettled.Remove(first);
        while (pending.TryPop(out var side))
        {
            foreach (var loop in store.LoopsOf(side.Face))
            {
                foreach (var coedge in store.CoedgesAlong(loop))
                {
                    var next = store.SideOf(store.Mate(new HalfEdge(coedge, side.IsFront)));
                    if (unsettled.Remove(next))
                    {
                        taken.Add(next);
                        pending.Push(next);
                    }
                    else if (!taken.Contains(next))
                    {
                        closed = false;
                    }
                }
            }
        }

        return closed ? taken : null;
    }

    private static Point PointOn(Store store, Cell loose) =>
        loose.Kind == CellKind.Vertex
            ? store[loose.Vertex].Point
            : Point.Midpoint(store.PointsOf(loose.Edge).Start, store.PointsOf(loose.Edge).End);

    private sealed class Surface(Editor editor, List<Side> sides)
    {
        public List<Side> Sides => sides;

        public List<FaceId> Faces { get; } = sides.ConvertAll(side => side.Face);

        public Box Bounds { get; } = editor.Index.BoxOf(sides);

        public bool Surrounds(Point point) => editor.Rays.Surrounds(Faces, Bounds, point);
    }
}
