using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Cancelling;

/// <summary>
/// Masuda's cancel operation: erases a primitive's labels, then kills each of its cells that has come to be labelled as
/// what surrounds it. It looks at no other cell than those and their neighbours.
/// </summary>
internal sealed class Cancellation(Editor editor)
{
    private readonly Store store = editor.Store;

    public void Run(IEnumerable<int> primitives)
    {
        List<Cell> unmarked = [.. primitives.SelectMany(Unmark)];
        unmarked.AddRange([.. FillsLeftAlone(unmarked).SelectMany(Unmark)]);

        // Newest first: a merge makes each face next to older ones, so the reverse order keeps every search short.
        var cells = unmarked.Distinct().OrderByDescending(cell => cell.Index).ToLookup(cell => cell.Kind);
        foreach (var cell in cells[CellKind.Region])
            if (store.LabelOf(cell).IsEmpty)
                editor.Run(new KillVolumeMakeComplexCavity(new Filling(cell.Region)));
        foreach (var cell in cells[CellKind.Face])
            if (store.LabelOf(cell).IsEmpty)
                RemoveFace(cell.Face);
        foreach (var cell in cells[CellKind.Edge])
            Peel(cell.Edge);
        foreach (var cell in cells[CellKind.Vertex])
            if (store.Contains(cell))
                RemoveIfNeedless(cell.Vertex);
    }

    // A fill cannot hold up a face by itself, so it goes with the last primitive that does.
    private SortedSet<int> FillsLeftAlone(List<Cell> cells)
    {
        var fills = new SortedSet<int>();
        foreach (var cell in cells)
            if (
                cell.Kind == CellKind.Face
                && store.LabelOf(cell) is { IsEmpty: false } label
                && label.Origins.ToArray() is var origins
                && Array.TrueForAll(origins, origin => origin.Part == Origin.Material)
            )
                fills.UnionWith(origins.Select(origin => origin.Primitive));
        return fills;
    }

    private IEnumerable<Cell> Unmark(int primitive)
    {
        var marking = Marking.Of(
            primitive,
            store
                .Provenance.CellsOf(primitive)
                .Select(cell => new Mark(cell, store.LabelOf(cell).PartOf(primitive)!.Value))
        );
        editor.Run(new UnmarkPrimitive(marking));
        return marking.Cells.Select(mark => mark.Cell);
    }

    private void RemoveFace(FaceId face)
    {
        var edges = store.CoedgesOf(face).ConvertAll(coedge => store[coedge].Edge);
        editor.RemoveFace(face);
        foreach (var edge in edges)
            if (store.Contains(edge) && store[edge].FirstCoedge == default)
                Peel(edge);
    }

    // Removes a needless edge, and then those that this leaves dangling. Each of them goes with its tip in one operator.
    private void Peel(EdgeId edge)
    {
        if (!store.Contains(edge) || !IsNeedless(edge))
            return;
        var start = store[edge].Start;
        var end = store[edge].End;
        Remove(
            edge,
            GoesWith(start, edge) ? start
                : GoesWith(end, edge) ? end
                : default
        );
        foreach (var first in (ReadOnlySpan<VertexId>)[start, end])
        {
            for (
                var tip = first;
                store.Contains(tip)
                    && store[tip].FirstEdge is var next
                    && next != default
                    && GoesWith(tip, next)
                    && IsNeedless(next);

            )
            {
                var root = store.OtherEnd(next, tip);
                Remove(next, tip);
                tip = root;
            }
        }
    }

    private void Remove(EdgeId edge, VertexId tip)
    {
        if (store[edge].FirstCoedge == default)
            editor.RemoveWire(edge, tip);
        else
            editor.RemoveChord(edge, tip);
    }

    private bool GoesWith(VertexId vertex, EdgeId edge) =>
        store.IsTipOf(vertex, edge) && store[vertex].Label.Is(store[edge].Label);

    private bool IsNeedless(EdgeId edge)
    {
        var one = store[edge].FirstCoedge;
        if (one == default)
            return store[edge].Label.IsEmpty;
        var other = store[one].RadialNext;
        return other != one
            && store[other].RadialNext == one
            && !store[edge].Label.IsEmpty
            && store[store.FaceOf(one)].Label.Is(store[edge].Label)
            && store[store.FaceOf(other)].Label.Is(store[edge].Label);
    }

    private void RemoveIfNeedless(VertexId id)
    {
        var vertex = store[id];
        var face = store.RingFaceOf(id);
        if (vertex.FirstEdge != default)
        {
            // Only the inside of an edge shares its label, so the vertex lies between this edge and one other in line with it.
            if (!vertex.Label.Is(store[vertex.FirstEdge].Label))
                return;
            var one = vertex.FirstEdge;
            var other = new AtVertex(id).After(store, vertex.FirstEdge);
            var (before, after) = store[one].End == id ? (one, other) : (other, one);
            editor.Run(new JoinEdges(new EdgeSplit(before, id, vertex.Point, after)));
        }
        else if (face == default)
        {
            if (vertex.Label.IsEmpty)
                editor.RemoveLoneVertex(id);
        }
        else if (vertex.Label.Is(store[face].Label))
        {
            editor.Run(new KillVertexRing(new RingVertex(id, vertex.Point, face)));
        }
    }
}
