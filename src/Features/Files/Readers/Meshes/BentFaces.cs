namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>
/// Warns where a mesh's shape depends on how its bent faces are cut into triangles. Taking the other diagonal of two
/// triangles adds or removes the tetrahedron of their four points, so the sum of those is what is at stake.
/// </summary>
internal sealed class BentFaces(List<Point> points)
{
    // Of the volume. Less than this is not worth a warning.
    private const double NoticeableShare = 1e-3;

    private double sixVolumes;
    private double twiceArea;

    /// <summary>Null if the choice does not matter.</summary>
    /// <param name="isClosed">If it is not, a ball with its area stands in for its volume.</param>
    public static string? Describe(List<Point> points, List<int[]> faces, bool isClosed)
    {
        if (faces.TrueForAll(face => face.Length == 3))
            return null;
        var measure = new BentFaces(points);
        var stakes = new List<(int Face, double Volume)>();
        foreach (var (number, face) in faces.Index())
        {
            if (PiecesOf(points, face) is not { } pieces)
                return $"the face at {points[face[0]]} is bent and overlaps itself, so it is cut as a fan from there";
            measure.Add(pieces, origin: faces[0][0]);
            stakes.Add((number, pieces.Count > 1 ? measure.StakeIn(pieces) : 0));
        }

        var area = measure.twiceArea / 2;
        var volume = isClosed ? Math.Abs(measure.sixVolumes) / 6 : area * Math.Sqrt(area / (36 * Math.PI));
        var stake = stakes.Sum(face => face.Volume);
        if (stake <= NoticeableShare * volume)
            return null;
        var worst = points[faces[stakes.MaxBy(face => face.Volume).Face][0]];
        var effect = isClosed ? $"change the volume, {volume:G4}, by about {stake:G3}" : "give another surface";
        return $"faces are not planar, most of all the one at {worst}. They are cut along OpenSCAD's diagonals; others"
            + $" could {effect}. Give them as triangles to choose";
    }

    private static IReadOnlyList<IReadOnlyList<int>>? PiecesOf(List<Point> points, int[] face)
    {
        Budget.Check();
        try
        {
            return face.Length == 3 ? [face] : Polygons.PlanarPieces(points, face);
        }
        catch (ShapeException)
        {
            return null;
        }
    }

    private Coordinates Between(int from, int to) => Coordinates.Of(points[to]) - Coordinates.Of(points[from]);

    private Coordinates NormalOf(int a, int b, int c) => Between(a, b).Cross(Between(a, c));

    private void Add(IReadOnlyList<IReadOnlyList<int>> pieces, int origin)
    {
        foreach (var piece in pieces)
        {
            var normal = default(Coordinates);
            for (var i = 2; i < piece.Count; i++)
                normal += NormalOf(piece[0], piece[i - 1], piece[i]);
            sixVolumes += normal.Dot(Between(origin, piece[0]));
            twiceArea += normal.Length;
        }
    }

    private double StakeIn(IReadOnlyList<IReadOnlyList<int>> triangles)
    {
        var apexes = new Dictionary<(int From, int To), int>();
        foreach (var triangle in triangles)
            for (var i = 0; i < 3; i++)
                apexes[(triangle[i], triangle[(i + 1) % 3])] = triangle[(i + 2) % 3];

        var stake = 0.0;
        foreach (var ((from, to), left) in apexes)
        {
            if (from > to || !apexes.TryGetValue((to, from), out var right))
                continue;
            var normal = NormalOf(from, to, left) + NormalOf(to, from, right);
            var canFlip = NormalOf(left, from, right).Dot(normal) > 0 && NormalOf(right, to, left).Dot(normal) > 0;
            var isFolded = NormalOf(from, to, left).Dot(NormalOf(to, from, right)) < 0;
            if (canFlip || isFolded)
                stake += Math.Abs(NormalOf(from, to, left).Dot(Between(from, right))) / 6;
        }

        return stake;
    }
}
