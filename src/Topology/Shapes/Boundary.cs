using System.Runtime.InteropServices;
using FeatureHistory.Topology.Merging;

namespace FeatureHistory.Topology.Shapes;

/// <summary>A solid with a tag for each face, at the index of that face's number.</summary>
public sealed record TaggedSolid<TTag>(Shape Shape, IReadOnlyList<TTag> Tags);

/// <summary>
/// Reads a solid off a store. Coplanar neighbours become one face and edges in line one edge, and all is put in the
/// order of its points. So it depends on the solid alone, not on the other cells that divided it or on ids.
/// </summary>
internal sealed class Boundary<TTag>
{
    private readonly Store store;
    private readonly Side[] sides;
    private readonly TTag[] tags;

    // The index of each in those two.
    private readonly Dictionary<FaceId, int> faces;
    private readonly DisjointSets joined = new();

    // The faces with an edge that vanishes.
    private readonly HashSet<FaceId> seamed = [];

    // For each use of an edge that vanishes, its use by the face beyond.
    private readonly Dictionary<CoedgeId, CoedgeId> twins = [];
    private readonly Dictionary<VertexId, Neighbours> neighbours;

    /// <param name="outward">
    /// The sides of the solid's faces that look away from it, and one side of each face of any sheet.
    /// </param>
    /// <param name="mayJoin">Whether faces with these tags may become one.</param>
    public Boundary(Store store, IEnumerable<Side> outward, Func<FaceId, TTag> tagOf, Func<TTag, TTag, bool> mayJoin)
    {
        this.store = store;
        sides = [.. outward];
        faces = new Dictionary<FaceId, int>(sides.Length);
        tags = new TTag[sides.Length];
        foreach (var side in sides)
        {
            tags[faces.Count] = tagOf(side.Face);
            faces.Add(side.Face, faces.Count);
        }

        neighbours = new Dictionary<VertexId, Neighbours>(2 * faces.Count);
        foreach (var face in faces.Keys)
        foreach (var loop in store.LoopsOf(face))
        foreach (var use in store.CoedgesAlong(loop))
            Visit(face, use, mayJoin);
    }

    /// <summary>Null if there is no face. One that was joined of several has the least of their tags.</summary>
    public TaggedSolid<TTag>? ToSolid(IComparer<TTag>? order = null)
    {
        if (faces.Count == 0)
            return null;
        VertexId[] corners = [.. neighbours.Keys.Where(IsCorner)];
        var points = Array.ConvertAll(corners, vertex => store[vertex].Point);
        Array.Sort(points, corners, Point.ByPlace);
        var indices = new Dictionary<VertexId, int>(corners.Length);
        foreach (var corner in corners)
            indices.Add(corner, indices.Count);

        var whole = new List<IndexedFacet>(faces.Count);
        var buffer = new List<int>();
        foreach (var (face, index) in faces)
            if (!seamed.Contains(face))
                whole.Add(new IndexedFacet(index, LoopsOf(face, indices, buffer)));
        foreach (var pieces in faces.Keys.Where(seamed.Contains).GroupBy(face => joined.Find(face.Value)))
        {
            var least = pieces.Select(piece => faces[piece]).Aggregate((a, b) => IsLess(tags[b], tags[a]) ? b : a);
            whole.Add(new IndexedFacet(least, LoopsOf([.. pieces], indices)));
        }

        whole.Sort((a, b) => a.Loops[0].AsSpan().SequenceCompareTo(b.Loops[0]));
        return new TaggedSolid<TTag>(
            new Shape(points, [.. whole.Select((facet, i) => facet with { Number = i })]),
            whole.ConvertAll(facet => tags[facet.Number])
        );

        bool IsLess(TTag a, TTag b) => (order ?? Comparer<TTag>.Default).Compare(a, b) < 0;
    }

    private void Visit(FaceId face, CoedgeId use, Func<TTag, TTag, bool> mayJoin)
    {
        var other = OnlyOtherUse(use);
        var beyond = other == default ? default : store.FaceOf(other);
        var isCoplanar = beyond != default && store[face].Plane.Equals(store[beyond].Plane);
        if (isCoplanar && mayJoin(tags[faces[face]], tags[faces[beyond]]))
        {
            twins[use] = other;
            seamed.Add(face);
            joined.Join(face.Value, beyond.Value);
            return;
        }

        AddNeighbour(store.From(use), store.To(use));
        AddNeighbour(store.To(use), store.From(use));
    }

    // None unless just two of the faces' coedges are on its edge.
    private CoedgeId OnlyOtherUse(CoedgeId use)
    {
        CoedgeId found = default;
        for (var other = store[use].RadialNext; other != use; other = store[other].RadialNext)
        {
            if (!faces.ContainsKey(store.FaceOf(other)))
                continue;
            if (found != default)
                return default;
            found = other;
        }

        return found;
    }

    private void AddNeighbour(VertexId vertex, VertexId neighbour)
    {
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(neighbours, vertex, out _);
        if (known.One == default || known.One == neighbour)
            known.One = neighbour;
        else if (known.Other == default || known.Other == neighbour)
            known.Other = neighbour;
        else
            known.HasMore = true;
    }

    private bool IsCorner(VertexId vertex)
    {
        var (one, other, hasMore) = neighbours[vertex];
        return hasMore
            || other == default
            || !Linear.SegmentContains(store[one].Point, store[other].Point, store[vertex].Point);
    }

    // A face with no seam keeps its loops.
    private int[][] LoopsOf(FaceId face, Dictionary<VertexId, int> indices, List<int> corners)
    {
        var loops = new List<int[]>(store[face].Loops);
        foreach (var loop in store.LoopsOf(face))
        {
            corners.Clear();
            if (store[loop].First == default && indices.TryGetValue(store[loop].Vertex, out var touching))
                corners.Add(touching);
            foreach (var use in store.CoedgesAlong(loop))
                if (indices.TryGetValue(store.From(use), out var corner))
                    corners.Add(corner);
            if (corners.Count > 0)
                loops.Add(Outwards(face, CollectionsMarshal.AsSpan(corners)));
        }

        CollectionsMarshal.AsSpan(loops)[1..].Sort((a, b) => a[0] - b[0]);
        return [.. loops];
    }

    private int[][] LoopsOf(List<FaceId> pieces, Dictionary<VertexId, int> indices)
    {
        var loops = new List<List<VertexId>>();
        var traced = new HashSet<CoedgeId>();
        foreach (var first in pieces.SelectMany(store.CoedgesOf))
        {
            if (twins.ContainsKey(first) || traced.Contains(first))
                continue;
            loops.Add([]);
            for (var use = first; traced.Add(use); use = After(use))
                if (indices.ContainsKey(store.From(use)))
                    loops[^1].Add(store.From(use));
        }

        // A corner of another face may touch this one from outside.
        var touching = pieces
            .SelectMany(face => store.LoopsOf(face).ToList())
            .SelectMany(store.VerticesOf)
            .Where(indices.ContainsKey);
        loops.AddRange([.. touching.Except(loops.SelectMany(loop => loop)).Select(vertex => (List<VertexId>)[vertex])]);
        var plane = store[pieces[0]].Plane;
        var described = loops.Select(loop => (IsRing: IsRing(loop), Corners: CornersOf(loop)));
        return [.. described.OrderBy(loop => (loop.IsRing, loop.Corners[0])).Select(loop => loop.Corners)];

        bool IsRing(List<VertexId> loop) =>
            !plane.RunsCounterClockwise([.. loop.Select(vertex => store[vertex].Point)]);

        int[] CornersOf(List<VertexId> loop) => Outwards(pieces[0], loop.Select(vertex => indices[vertex]).ToArray());
    }

    private int[] Outwards(FaceId face, Span<int> corners)
    {
        if (!sides[faces[face]].IsFront)
            corners.Reverse();
        return Polygons.FromLeastEdge(corners);
    }

    // The next along the joined face: it steps over each edge that vanishes.
    private CoedgeId After(CoedgeId use)
    {
        var next = store[use].Next;
        while (twins.TryGetValue(next, out var twin))
            next = store[twin].Next;
        return next;
    }

    /// <summary>The first two vertices that edges of the solid lead to from one.</summary>
    private record struct Neighbours(VertexId One, VertexId Other, bool HasMore);
}
