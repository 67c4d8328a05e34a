using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Cancelling;

/// <summary>Masuda's cancel operation: takes primitives out of the model where they are.</summary>
/// <remarks>
/// A cell exists only because its label differs from that of what surrounds it. So erase the primitives from the
/// labels, and then kill each of their cells that is labelled as its surroundings: volumes first, then faces, edges and
/// vertices, since a cell can go only once it bounds nothing. No other cell's label has changed, so no other is looked
/// at.
/// </remarks>
internal sealed class Cancellation(Editor editor)
{
    private readonly Store store = editor.Store;

    public void Run(IEnumerable<int> primitives)
    {
        var unmarked = new List<Cell>();
        foreach (var primitive in primitives)
            unmarked.AddRange(Unmark(primitive));
        foreach (var fill in FillsLeftAlone(unmarked))
            unmarked.AddRange(Unmark(fill));
        RemoveNeedless(unmarked);
    }

    /// <summary>
    /// Moves a primitive's label to cells that are there already, and kills those that only it needed.
    /// </summary>
    public void Replace(Marking marking)
    {
        var unmarked = Unmark(marking.Id).ToList();
        editor.Run(new MarkPrimitive(marking));
        RemoveNeedless(unmarked);
    }

    /// <summary>Moves some of a primitive's labels, and kills the cells that are needless then.</summary>
    /// <param name="suspects">All cells that may be.</param>
    public void Remark(Remarking changes, IEnumerable<Cell> suspects)
    {
        if (changes.Before.Count + changes.After.Count > 0)
            editor.Run(new RemarkPrimitive(changes));
        RemoveNeedless([.. suspects]);
    }

    private void RemoveNeedless(List<Cell> unmarked)
    {
        // Newest first: a merge makes each face next to older ones, so the reverse order keeps every search short.
        var cells = unmarked.Distinct().OrderByDescending(cell => cell.Index).ToLookup(cell => cell.Kind);
        foreach (var cell in cells[CellKind.Region])
            EmptyIfNeedless(cell.Region);
        foreach (var cell in cells[CellKind.Face])
            RemoveIfNeedless(cell.Face);
        foreach (var cell in cells[CellKind.Edge])
            RemoveIfNeedless(cell.Edge);
        foreach (var cell in cells[CellKind.Vertex])
            RemoveIfNeedless(cell.Vertex);
    }

    private static bool IsOfFillsAlone(Label label)
    {
        foreach (var origin in label.Origins)
            if (origin.Part != Origin.Material)
                return false;
        return true;
    }

    // Returns the cells that the primitive had.
    private IEnumerable<Cell> Unmark(int primitive)
    {
        var cells = store.Provenance.CellsOf(primitive);
        var marks = cells.Select(cell => new Mark(cell, store.LabelOf(cell).PartOf(primitive)!.Value));
        var marking = Marking.Of(primitive, marks);
        editor.Run(new UnmarkPrimitive(marking));
        return marking.Cells.Select(mark => mark.Cell);
    }

    // A fill cannot hold up a face by itself, so it goes with the last primitive that does.
    private SortedSet<int> FillsLeftAlone(List<Cell> cells)
    {
        var fills = new SortedSet<int>();
        foreach (var cell in cells)
        {
            if (cell.Kind != CellKind.Face || !IsOfFillsAlone(store.LabelOf(cell)))
                continue;
            foreach (var origin in store.LabelOf(cell).Origins)
                fills.Add(origin.Primitive);
        }

        return fills;
    }

    private void EmptyIfNeedless(RegionId volume)
    {
        if (store[volume].Label.IsEmpty)
            editor.Run(new KillVolumeMakeComplexCavity(new Filling(volume)));
    }

    // The wires that a face leaves go at once, so that no later face has to hand them from one region to another.
    private void RemoveIfNeedless(FaceId face)
    {
        if (!store[face].Label.IsEmpty)
            return;
        var edges = store.CoedgesOf(face).ConvertAll(coedge => store[coedge].Edge);
        editor.RemoveFace(face);
        foreach (var edge in edges)
            if (store.Contains(edge) && store.IsWire(edge))
                RemoveIfNeedless(edge);
    }

    private void RemoveIfNeedless(EdgeId edge)
    {
        if (!store.Contains(edge) || !IsNeedless(edge))
            return;
        var start = store[edge].Start;
        var end = store[edge].End;
        if (GoesWith(start, edge))
            Remove(edge, tip: start);
        else if (GoesWith(end, edge))
            Remove(edge, tip: end);
        else
            Remove(edge, tip: default);
        RemoveDanglingFrom(start);
        RemoveDanglingFrom(end);
    }

    // Follows a chain of needless edges from its free end. Each goes with its tip in one operator, which needs no
    // search.
    private void RemoveDanglingFrom(VertexId tip)
    {
        while (store.Contains(tip))
        {
            var edge = store[tip].FirstEdge;
            if (edge == default || !GoesWith(tip, edge) || !IsNeedless(edge))
                return;
            var root = store.OtherEnd(edge, tip);
            Remove(edge, tip);
            tip = root;
        }
    }

    private void Remove(EdgeId edge, VertexId tip)
    {
        if (store.IsWire(edge))
            editor.RemoveWire(edge, tip);
        else
            editor.RemoveChord(edge, tip);
    }

    private bool GoesWith(VertexId vertex, EdgeId edge) =>
        store.IsTipOf(vertex, edge) && store[vertex].Label.Is(store[edge].Label);

    // A wire is needless with no label, and any other edge if it has just two uses, by faces that are labelled as it
    // is.
    private bool IsNeedless(EdgeId edge)
    {
        var label = store[edge].Label;
        if (store.IsWire(edge))
            return label.IsEmpty;
        var one = store[edge].FirstCoedge;
        var other = store[one].RadialNext;
        var hasTwoUses = other != one && store[other].RadialNext == one;
        return hasTwoUses
            && !label.IsEmpty
            && store[store.FaceOf(one)].Label.Is(label)
            && store[store.FaceOf(other)].Label.Is(label);
    }

    // What surrounds a vertex is an edge, a face or a region.
    private void RemoveIfNeedless(VertexId id)
    {
        if (!store.Contains(id))
            return;
        var vertex = store[id];
        var face = store.RingFaceOf(id);
        if (vertex.FirstEdge != default)
        {
            if (vertex.Label.Is(store[vertex.FirstEdge].Label))
                JoinEdgesAt(id);
        }
        else if (face != default)
        {
            if (vertex.Label.Is(store[face].Label))
                editor.Run(new KillVertexRing(new RingVertex(id, vertex.Point, face)));
        }
        else if (vertex.Label.IsEmpty)
        {
            editor.RemoveLoneVertex(id);
        }
    }

    // Only the inside of an edge shares its label, so the vertex lies between just two edges, which are in line.
    private void JoinEdgesAt(VertexId vertex)
    {
        var one = store[vertex].FirstEdge;
        var other = new AtVertex(vertex).After(store, one);
        var (before, after) = store[one].End == vertex ? (one, other) : (other, one);
        editor.Run(new JoinEdges(new EdgeSplit(before, vertex, store[vertex].Point, after)));
    }
}
