using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Meshing;

/// <summary>
/// What a mesh's indices tell, once equal points are one: which faces hang together, and whether they close up.
/// </summary>
internal sealed class Shells
{
    private readonly DisjointSets joined = new();
    private readonly HashSet<int> unbalanced;

    public Shells(IReadOnlyList<Point> points, IReadOnlyList<IReadOnlyList<int>> faces)
    {
        var indices = new OrderedDictionary<Point, int>();
        var welded = points
            .Select(point => indices.TryAdd(point, indices.Count, out var index) ? indices.Count - 1 : index)
            .ToArray();
        foreach (var (number, face) in faces.Index())
        {
            foreach (var index in face)
                if (index < 0 || index >= points.Count)
                    throw new ShapeException(
                        $"face {number} names point {index}, but the points are numbered 0 to {points.Count - 1}"
                    );
            int[] loop =
            [
                .. Polygons
                    .EdgesOf(face)
                    .Where(edge => welded[edge.From] != welded[edge.To])
                    .Select(edge => welded[edge.From]),
            ];
            if (loop.Length >= 3)
                Faces.Add((number, loop));
        }

        Points = [.. indices.Keys];
        if (Unbalanced(Faces).Any())
            Repair();
        foreach (var uses in UsesByEdge())
        foreach (var use in uses)
            joined.Join(uses.First().Face, use.Face);
        var open = Unbalanced(Faces).ToHashSet();
        unbalanced =
        [
            .. UsesByEdge().Where(uses => open.Contains(uses.Key)).Select(uses => joined.Find(uses.First().Face)),
        ];
    }

    public Point[] Points { get; }

    /// <summary>With the number that each had as it was given.</summary>
    public List<(int Number, int[] Loop)> Faces { get; private set; } = [];

    public bool AreClosed => unbalanced.Count == 0;

    /// <summary>
    /// The same for faces that hang together. Null where they do not close up, unless at edges that only overlap.
    /// </summary>
    public int? ShellOf(int face) => unbalanced.Contains(joined.Find(face)) ? null : joined.Find(face);

    /// <summary>Equal for loops that run through the same points the same way.</summary>
    public static Sequence<int> KeyOf(int[] loop)
    {
        var least = Array.IndexOf(loop, loop.Min());
        return [.. loop[least..], .. loop[..least]];
    }

    private static (int, int) Undirected((int From, int To) edge) =>
        (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To));

    private static IEnumerable<(int, int)> Unbalanced(List<(int Number, int[] Loop)> faces) =>
        faces
            .SelectMany(face => Polygons.EdgesOf(face.Loop))
            .AggregateBy(Undirected, 0, (sum, edge) => sum + (edge.From < edge.To ? 1 : -1))
            .Where(edge => edge.Value != 0)
            .Select(edge => edge.Key);

    private ILookup<(int, int), (int Face, bool Rises)> UsesByEdge() =>
        Faces
            .Index()
            .SelectMany(face => Polygons.EdgesOf(face.Item.Loop).Select(edge => (face.Index, Edge: edge)))
            .ToLookup(use => Undirected(use.Edge), use => (use.Index, use.Edge.From < use.Edge.To));

    // Drops repeated faces, and turns those that disagree with most of their surface.
    private void Repair()
    {
        var given = Faces;
        var single = Faces.DistinctBy(face => KeyOf(face.Loop)).ToList();
        if (Unbalanced(single).Count() <= Unbalanced(given).Count())
            Faces = single;
        var uses = UsesByEdge();
        var turned = new bool?[Faces.Count];
        foreach (var first in Enumerable.Range(0, Faces.Count).Where(face => turned[face] is null))
        {
            List<int> surface = [first];
            turned[first] = false;
            for (var i = 0; i < surface.Count; i++)
            {
                foreach (var edge in Polygons.EdgesOf(Faces[surface[i]].Loop))
                {
                    if (uses[Undirected(edge)].ToList() is not [var one, var other])
                        continue;
                    var beyond = one.Face == surface[i] ? other.Face : one.Face;
                    if (turned[beyond] is not null)
                        continue;
                    turned[beyond] = turned[surface[i]] != (one.Rises == other.Rises);
                    surface.Add(beyond);
                }
            }

            var fewer = 2 * surface.Count(face => turned[face] == true) <= surface.Count;
            foreach (var face in surface.Where(face => turned[face] == fewer))
                Array.Reverse(Faces[face].Loop);
        }
    }
}
