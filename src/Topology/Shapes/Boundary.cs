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
    private readonly Dictionary<FaceId, (bool FrontIsOutside, TTag Tag)> faces;
    private readonly DisjointSets joined = new();

    // For each use of an edge that vanishes, its use by the face beyond.
    private readonly Dictionary<CoedgeId, CoedgeId> twins = [];
    private readonly Dictionary<VertexId, HashSet<VertexId>> neighbours = [];

    /// <param name="outward">
    /// The sides of the solid's faces that look away from it, and one side of each face of any sheet.
    /// </param>
    /// <param name="mayJoin">Whether faces with these tags may become one.</param>
    public Boundary(Store store, IEnumerable<Side> outward, Func<FaceId, TTag> tagOf, Func<TTag, TTag, bool> mayJoin)
    {
        this.store = store;
        faces = outward.ToDictionary(side => side.Face, side => (side.IsFront, tagOf(side.Face)));
        foreach (var use in faces.Keys.SelectMany(store.CoedgesOf))
        {
            var others = store
                .CoedgesAround(store[use].Edge)
                .ToList()
                .FindAll(other => other != use && faces.ContainsKey(store.FaceOf(other)));
            var own = store.FaceOf(use);
            var beyond = others is [var only] ? store.FaceOf(only) : default;
            if (
                beyond != default
                && store[own].Plane.Equals(store[beyond].Plane)
                && mayJoin(faces[own].Tag, faces[beyond].Tag)
            )
            {
                twins[use] = others[0];
                joined.Join(own.Value, beyond.Value);
                continue;
            }

            AddNeighbour(store.From(use), store.To(use));
            AddNeighbour(store.To(use), store.From(use));
        }
    }

    /// <summary>Null if there is no face. One that was joined of several has the least of their tags.</summary>
    public TaggedSolid<TTag>? ToSolid(IComparer<TTag>? order = null)
    {
        if (faces.Count == 0)
            return null;
        VertexId[] corners = [.. neighbours.Keys.Where(IsCorner).OrderBy(vertex => store[vertex].Point, Point.ByPlace)];
        var indices = corners.Index().ToDictionary(corner => corner.Item, corner => corner.Index);
        var whole = faces
            .Keys.GroupBy(face => joined.Find(face.Value))
            .Select(pieces =>
                (Loops: LoopsOf([.. pieces], indices), Tag: pieces.Select(piece => faces[piece].Tag).Min(order)!)
            )
            .OrderBy(face => (face.Loops[0][0], face.Loops[0][1], face.Loops[0][2]))
            .ToList();
        return new TaggedSolid<TTag>(
            new Shape(
                Array.ConvertAll(corners, vertex => store[vertex].Point),
                [.. whole.Select((face, i) => new IndexedFacet(i, face.Loops))]
            ),
            whole.ConvertAll(face => face.Tag)
        );
    }

    private static int[] FromLeast(int[] loop)
    {
        var first = Enumerable.Range(0, loop.Length).MinBy(i => (loop[i], loop[(i + 1) % loop.Length]));
        return [.. loop[first..], .. loop[..first]];
    }

    private void AddNeighbour(VertexId vertex, VertexId neighbour)
    {
        if (!neighbours.TryAdd(vertex, [neighbour]))
            neighbours[vertex].Add(neighbour);
    }

    private bool IsCorner(VertexId vertex) =>
        neighbours[vertex].ToList() is not [var one, var other]
        || !Linear.SegmentContains(store[one].Point, store[other].Point, store[vertex].Point);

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

        int[] CornersOf(List<VertexId> loop)
        {
            int[] corners = [.. loop.Select(vertex => indices[vertex])];
            return FromLeast(faces[pieces[0]].FrontIsOutside ? corners : Solids.Reversed(corners));
        }
    }

    // The next along the joined face: it steps over each edge that vanishes.
    private CoedgeId After(CoedgeId use)
    {
        var next = store[use].Next;
        while (twins.TryGetValue(next, out var twin))
            next = store[twin].Next;
        return next;
    }
}
