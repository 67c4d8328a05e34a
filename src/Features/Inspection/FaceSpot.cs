using System.Runtime.Intrinsics;
using FeatureHistory.Topology.Meshing;
using Position3 = System.Runtime.Intrinsics.Vector256<double>;

namespace FeatureHistory.Features.Inspection;

/// <summary>
/// Places on a face that keep their meaning when it moves or grows. A spot is a point's share of the face's bounds
/// along x, y and z. All this is rounded, and serves only to show where a comment is.
/// </summary>
internal sealed class FaceSpot
{
    private const int Places = 6;

    private readonly List<Position3[]> triangles;
    private readonly Position3 low;
    private readonly Position3 size;

    /// <param name="faces">At least one.</param>
    public FaceSpot(IEnumerable<NamedFace> faces)
    {
        triangles = [.. faces.SelectMany(face => face.Pieces).SelectMany(piece => piece.Triangles).Select(CornersOf)];
        var corners = triangles.SelectMany(triangle => triangle);
        low = corners.Aggregate(Vector256.Min);
        size = corners.Aggregate(Vector256.Max) - low;
    }

    public static Sequence<double> Middle { get; } = [0.5, 0.5, 0.5];

    /// <summary>The spot of the face that is nearest to a point.</summary>
    public Sequence<double> Of(Point point)
    {
        var offset = Nearest(PositionOf(point)) - low;
        return Rounded(axis => size[axis] > 0 ? Math.Clamp(offset[axis] / size[axis], 0, 1) : Middle[axis]);
    }

    /// <summary>The point of the face that is nearest to a spot.</summary>
    public Sequence<double> PointAt(Sequence<double> spot)
    {
        var point = Nearest(low + size * Vector256.Create(spot[0], spot[1], spot[2], 0));
        return Rounded(axis => point[axis]);
    }

    // Adding zero takes the sign off a negative zero, which PostgreSQL would not keep.
    private static Sequence<double> Rounded(Func<int, double> along) =>
        [.. Enumerable.Range(0, 3).Select(axis => Math.Round(along(axis), Places) + 0.0)];

    private static Position3 PositionOf(Point point) => Vector256.Create(point[0], point[1], point[2], 0);

    private static Position3[] CornersOf(Triangle triangle) =>
        [PositionOf(triangle.A), PositionOf(triangle.B), PositionOf(triangle.C)];

    // The foot of the point on the triangle's plane if that is inside, and the nearest point of each edge.
    private static IEnumerable<Position3> Candidates(Position3[] corners, Position3 point)
    {
        var (u, v, w) = (corners[1] - corners[0], corners[2] - corners[0], point - corners[0]);
        var (uu, uv, vv) = (Vector256.Dot(u, u), Vector256.Dot(u, v), Vector256.Dot(v, v));
        var determinant = uu * vv - uv * uv;
        var s = (vv * Vector256.Dot(w, u) - uv * Vector256.Dot(w, v)) / determinant;
        var t = (uu * Vector256.Dot(w, v) - uv * Vector256.Dot(w, u)) / determinant;
        if (s >= 0 && t >= 0 && s + t <= 1)
            yield return corners[0] + u * s + v * t;
        for (var i = 0; i < 3; i++)
        {
            var along = corners[(i + 1) % 3] - corners[i];
            var share =
                Vector256.Dot(point - corners[i], along) / Math.Max(Vector256.Dot(along, along), double.Epsilon);
            yield return corners[i] + along * Math.Clamp(share, 0, 1);
        }
    }

    private Position3 Nearest(Position3 point) =>
        triangles
            .SelectMany(corners => Candidates(corners, point))
            .MinBy(candidate => Vector256.Dot(candidate - point, candidate - point));
}
