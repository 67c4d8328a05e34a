using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Topology.Extraction;

/// <summary>How a solid of density 1 is spread.</summary>
/// <param name="Centre">Of mass: x, y and z.</param>
/// <param name="Inertia">
/// The tensor about that centre, by rows. Its entries off the diagonal are the products of inertia, negated.
/// </param>
public sealed record Moments(IReadOnlyList<double> Centre, IReadOnlyList<IReadOnlyList<double>> Inertia)
{
    // Sums over the tetrahedra from one corner of the solid, so that a part far from the origin loses no digits.
    internal static Moments? Of(List<Triangle> surface)
    {
        if (surface.Count == 0)
            return null;
        var apex = surface[0].A;
        var axes = (int[])[0, 1, 2];
        var volume = 0.0;
        var first = new double[3];
        var second = new double[3, 3];
        foreach (var triangle in surface)
        {
            var a = From(triangle.A);
            var b = From(triangle.B);
            var c = From(triangle.C);
            var size = axes.Sum(i => a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])) / 6;
            volume += size;
            foreach (var i in axes)
            {
                first[i] += size * (a[i] + b[i] + c[i]) / 4;
                foreach (var j in axes)
                {
                    var ofCorners = a[i] * a[j] + b[i] * b[j] + c[i] * c[j];
                    var ofSums = (a[i] + b[i] + c[i]) * (a[j] + b[j] + c[j]);
                    second[i, j] += size * (ofCorners + ofSums) / 20;
                }
            }
        }

        return new Moments(
            [.. axes.Select(i => apex[i] + first[i] / volume)],
            [.. axes.Select(i => Array.ConvertAll(axes, j => Inertia(i, j)))]
        );

        double Inertia(int i, int j) => (i == j ? axes.Sum(k => Spread(k, k)) : 0) - Spread(i, j);

        double Spread(int i, int j) => second[i, j] - first[i] * first[j] / volume;

        double[] From(Point point) =>
            Array.ConvertAll(axes, axis =>
                Rounding.ToDouble(point.Numerator(axis) * apex.W - apex.Numerator(axis) * point.W, point.W * apex.W)
            );
    }
}
