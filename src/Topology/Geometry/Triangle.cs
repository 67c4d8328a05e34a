using System.Runtime.Intrinsics;

namespace FeatureHistory.Topology.Meshing;

/// <summary>Three points, counter-clockwise as seen from outside.</summary>
public readonly record struct Triangle(Point A, Point B, Point C)
{
    /// <summary>To its nearest point. It is rounded, and serves for picking.</summary>
    public double DistanceTo(Point point)
    {
        Vector256<double>[] corners = [Of(A) - Of(point), Of(B) - Of(point), Of(C) - Of(point)];
        var edges = corners.Select((from, i) => (From: from, Along: corners[(i + 1) % 3] - from)).ToList();
        var normal = Cross(edges[0].Along, edges[1].Along);
        var isOverInside = edges.TrueForAll(edge => Vector256.Dot(Cross(edge.From, edge.Along), normal) > 0);
        if (isOverInside)
            return Math.Abs(Vector256.Dot(normal, corners[0])) / Length(normal);
        return edges.Min(edge => Length(edge.From + edge.Along * Nearest(edge.From, edge.Along)));

        static double Nearest(Vector256<double> from, Vector256<double> along) =>
            Math.Clamp(-Vector256.Dot(from, along) / Math.Max(Vector256.Dot(along, along), double.Epsilon), 0, 1);
    }

    private static Vector256<double> Of(Point point) => Vector256.Create(point[0], point[1], point[2], 0);

    private static double Length(Vector256<double> vector) => Math.Sqrt(Vector256.Dot(vector, vector));

    private static Vector256<double> Cross(Vector256<double> a, Vector256<double> b) =>
        Vector256.Create(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0], 0);
}
