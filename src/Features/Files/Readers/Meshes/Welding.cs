namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>
/// Closes the gaps that rounding has left in a mesh. Only the ends of open edges take part. Those that lie within a
/// distance of each other become one point, and one that lies that near another open edge is put into it. The distances
/// rise to the file's precision, and the least that does the most is used, so as to move no more than is needed.
/// </summary>
internal sealed class Welding
{
    // Of the file's precision.
    private static readonly double[] Shares = [1e-6, 1e-3, 1];

    private readonly List<Point> points;
    private readonly double reach;

    private Welding(List<Point> points, List<int[]> faces, double reach)
    {
        this.points = points;
        this.reach = reach;
        Faces = SplitOpenEdges(JoinOpenEnds(faces));
    }

    public List<int[]> Faces { get; }

    /// <summary>The widest that was closed.</summary>
    public double Gap { get; private set; }

    /// <summary>Null if no gap is that narrow.</summary>
    public static Welding? Of(List<Point> points, List<int[]> given, double precision)
    {
        var faces = ByEqualPoints(points, given);
        var fewest = CountWide(OpenEdges(faces));
        var best = default(Welding);
        foreach (var share in Shares)
        {
            var welding = new Welding(points, faces, share * precision);
            var open = OpenEdges(welding.Faces);
            if (welding.Gap > 0 && open.Count == 0)
                return welding;
            if (welding.Gap > 0 && CountWide(open) < fewest)
            {
                best = welding;
                fewest = CountWide(open);
            }
        }

        return best;

        // Shrinking a short edge on the rim of a sheet closes nothing.
        int CountWide(HashSet<(int From, int To)> edges) =>
            edges.Count(edge =>
                (Coordinates.Of(points[edge.From]) - Coordinates.Of(points[edge.To])).Length > 3 * precision
            );
    }

    private static List<int[]> ByEqualPoints(List<Point> points, List<int[]> faces)
    {
        var firsts = points
            .Index()
            .DistinctBy(point => point.Item)
            .ToDictionary(point => point.Item, point => point.Index);
        return faces.ConvertAll(face => Array.ConvertAll(face, index => firsts[points[index]]));
    }

    private static IEnumerable<(int From, int To)> EdgesOf(int[] face) =>
        face.Select((at, i) => (at, face[(i + 1) % face.Length]));

    private static (int From, int To) Rising((int From, int To) edge) =>
        edge.From < edge.To ? edge : (edge.To, edge.From);

    private static HashSet<(int From, int To)> OpenEdges(List<int[]> faces)
    {
        var open = new HashSet<(int From, int To)>();
        foreach (var edge in faces.SelectMany(EdgesOf).Where(edge => edge.From != edge.To).Select(Rising))
            if (!open.Add(edge))
                open.Remove(edge);
        return open;
    }

    private static List<int> EndsOf(HashSet<(int From, int To)> edges) =>
        [.. edges.SelectMany(edge => new[] { edge.From, edge.To }).Distinct().Order()];

    private Coordinates At(int index) => Coordinates.Of(points[index]);

    // The point with the fewest digits stays, as 0 does beside 6e-16.
    private List<int[]> JoinOpenEnds(List<int[]> faces)
    {
        var ends = EndsOf(OpenEdges(faces));
        var nearby = new NearbyPoints(ends, At);
        var targets = new Dictionary<int, int>();
        foreach (var end in ends.OrderBy(index => points[index].W))
        {
            if (!targets.TryAdd(end, end))
                continue;
            foreach (var other in nearby.Around(At(end), At(end), reach))
            {
                var distance = (At(other) - At(end)).Length;
                if (distance <= reach && targets.TryAdd(other, end))
                    NoteGap(distance);
            }
        }

        return faces.ConvertAll(face => Array.ConvertAll(face, index => targets.GetValueOrDefault(index, index)));
    }

    private List<int[]> SplitOpenEdges(List<int[]> faces)
    {
        var open = OpenEdges(faces);
        var nearby = new NearbyPoints(EndsOf(open), At);
        return faces.ConvertAll<int[]>(face => [.. EdgesOf(face).SelectMany(edge => Stations(edge, face))]);

        IEnumerable<int> Stations((int From, int To) edge, int[] face) =>
            open.Contains(Rising(edge)) ? [edge.From, .. PointsOn(edge, nearby).Except(face)] : [edge.From];
    }

    // In their order along the edge.
    private IEnumerable<int> PointsOn((int From, int To) edge, NearbyPoints nearby)
    {
        var start = At(edge.From);
        var way = At(edge.To) - start;
        var found = new List<(int Point, double Along)>();
        foreach (var point in nearby.Around(start, At(edge.To), reach))
        {
            var along = (At(point) - start).Dot(way);
            var distance = (At(point) - start).Cross(way).Length / way.Length;
            if (along <= 0 || along >= way.Dot(way) || distance > reach)
                continue;
            found.Add((point, along));
            NoteGap(distance);
        }

        return found.OrderBy(station => station.Along).Select(station => station.Point);
    }

    // A gap may be too narrow for doubles to show.
    private void NoteGap(double width) => Gap = Math.Max(Gap, Math.Max(width, reach * 1e-9));
}
