using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Editing;

/// <summary>Makes and kills the edges that lie in a face.</summary>
internal static class ChordEditing
{
    // Up to here, testing every ring is cheaper than asking the index for the near ones.
    private const int FewLoops = 12;

    public static (EdgeId Edge, VertexId Tip) ExtendChord(this Editor editor, Plane plane, VertexId from, Point to)
    {
        var store = editor.Store;
        var (face, root) = store.CornerTowards(from, to, plane);
        var tip = new Corner(store.NewVertex, default);
        var chord =
            Point.Compare(store[from].Point, to) < 0
                ? new Chord(store.NewEdge, face, root, tip)
                : new Chord(store.NewEdge, face, tip, root);
        editor.Run(new MakeVertexEdgeInFace(new Spur(chord, tip.Vertex, to)));
        return (chord.Id, tip.Vertex);
    }

    /// <summary>
    /// Joins two vertices of a face, the lesser given first. Returns the edge, and the face that it cut off, if any.
    /// </summary>
    public static (EdgeId Edge, FaceId NewFace) AddChord(this Editor editor, Plane plane, VertexId from, VertexId to)
    {
        var store = editor.Store;
        var (face, start) = store.CornerTowards(from, store[to].Point, plane);
        var end = store.CornerTowards(to, store[from].Point, plane).Corner;
        var chord = new Chord(store.NewEdge, face, start, end);
        var (startLoop, atStart) = chord.Start.In(store, face);
        var (endLoop, atEnd) = chord.End.In(store, face);
        if (startLoop != endLoop)
        {
            editor.Run(new MakeEdgeKillRing(new Bridge(chord, RingAt: store.IsOuter(endLoop) ? from : to)));
            return (chord.Id, default);
        }

        // The shorter side becomes the new face, unless it is what remains of a ring and so encloses nothing.
        var onLeft = store.FirstIsShorter(atEnd, atStart, atStart, atEnd);
        var outline = onLeft ? Stretch(store, atEnd, atStart) : Stretch(store, atStart, atEnd);
        if (!store.IsOuter(startLoop) && !plane.RunsCounterClockwise(outline))
        {
            onLeft = !onLeft;
            outline = onLeft ? Stretch(store, atEnd, atStart) : Stretch(store, atStart, atEnd);
        }

        var split = new FaceSplit(chord, store.NewFace, onLeft, RingsWithin(editor, face, startLoop, outline));
        editor.Run(new SplitFace(split));
        return (chord.Id, split.NewFace);
    }

    /// <summary>
    /// Removes an edge that lies flat in a face or between two, and with it its free end if one is given.
    /// </summary>
    public static void RemoveChord(this Editor editor, EdgeId edge, VertexId tip)
    {
        var store = editor.Store;
        var (forward, backward) = Chord.CoedgesOf(store, edge);
        var left = store.FaceOf(forward);
        var right = store.FaceOf(backward);
        if (left == right)
        {
            var chord = Chord.Of(store, edge, left);
            if (tip != default)
                editor.Run(new KillVertexEdgeInFace(new Spur(chord, tip, store[tip].Point)));
            else
                editor.Run(new KillEdgeMakeRing(new Bridge(chord, EndLeftOnRing(store, forward, backward))));
            return;
        }

        // The smaller face goes, unless it surrounds the other.
        var leftGoes =
            store.IsOuter(store[forward].Loop)
            && (!store.IsOuter(store[backward].Loop) || store[left].Coedges <= store[right].Coedges);
        var (going, staying) = leftGoes ? (left, right) : (right, left);
        var rings = CornersOn(store, store.LoopsOf(going).ToList().Skip(1));
        editor.Run(new JoinFaces(new FaceSplit(Chord.Of(store, edge, staying), going, leftGoes, rings)));
    }

    // Without the edge its loop falls into two. Of an outer loop, the part that runs counter-clockwise stays the outer
    // one.
    private static VertexId EndLeftOnRing(Store store, CoedgeId forward, CoedgeId backward)
    {
        var start = store.From(forward);
        var end = store.To(forward);
        if (!store.IsOuter(store[forward].Loop))
            return end;
        var beyondStart = store[backward].Next;
        var beyondEnd = store[forward].Next;
        var testsStart = store.FirstIsShorter(beyondStart, forward, beyondEnd, backward);
        var part = testsStart ? Stretch(store, beyondStart, forward) : Stretch(store, beyondEnd, backward);
        var partIsOuter = store[store.FaceOf(forward)].Plane.RunsCounterClockwise(part.AsSpan(1));
        var startIsOuter = partIsOuter == testsStart;
        return startIsOuter ? end : start;
    }

    // The points from the start of one coedge to the start of a later one.
    private static Point[] Stretch(Store store, CoedgeId first, CoedgeId last)
    {
        var points = new List<Point>();
        foreach (var coedge in store.CoedgesFrom(first))
        {
            points.Add(store[store.From(coedge)].Point);
            if (coedge == last)
                break;
        }

        return [.. points];
    }

    private static Sequence<Corner> RingsWithin(Editor editor, FaceId face, LoopId cut, Point[] outline)
    {
        var store = editor.Store;
        if (store[face].Loops <= (store.IsOuter(cut) ? 1 : 2))
            return [];
        var bounds = Box.Around(outline);
        var candidates =
            store[face].Loops <= FewLoops ? store.LoopsOf(face).ToList() : LoopsNear(editor, bounds).Distinct();
        return CornersOn(store, candidates.Where(IsRingWithin));

        bool IsRingWithin(LoopId loop)
        {
            if (store[loop].Face != face || loop == cut || store.IsOuter(loop))
                return false;
            var point = store[store.VertexOf(loop)].Point;
            return bounds.Overlaps(Box.Around(point)) && store[face].Plane.Locate(outline, point) == Containment.Inside;
        }
    }

    private static List<LoopId> LoopsNear(Editor editor, Box bounds)
    {
        var store = editor.Store;
        var loops = new List<LoopId>();
        foreach (var cell in editor.Index.Near(bounds))
        {
            if (cell.Kind == CellKind.Vertex)
                loops.Add(store[cell.Vertex].Ring);
            if (cell.Kind != CellKind.Edge)
                continue;
            loops.AddRange([store[store[cell.Edge].Start].Ring, store[store[cell.Edge].End].Ring]);
            foreach (var coedge in store.CoedgesAround(cell.Edge))
                loops.Add(store[coedge].Loop);
        }

        loops.RemoveAll(loop => loop == default);
        return loops;
    }

    private static Sequence<Corner> CornersOn(Store store, IEnumerable<LoopId> loops) =>
        [.. loops.Select(loop => Corner.On(store, loop))];
}
