namespace FeatureHistory.Features.TrueShapes;

/// <summary>
/// Finds the point near a guess that lies on given surfaces and curves, by the Gauss–Newton method. Tangent surfaces
/// hardly fix a point, so the curve along which they touch should be given too.
/// </summary>
internal static class Settling
{
    private const int MostSteps = 60;
    private const double Settled = 1e-11;

    // Keeps a point still in any direction that nothing fixes.
    private const double Damping = 1e-11;

    /// <summary>The best point that was found, and how far it is from the farthest of them.</summary>
    public static (Xyz Point, double Miss) On(
        IReadOnlyCollection<Carrier> surfaces,
        IReadOnlyCollection<TrueCurve> curves,
        Xyz guess
    )
    {
        var best = (Point: guess, Miss: double.PositiveInfinity);
        var rows = new List<(double Distance, Xyz Normal)>();
        var failures = 0;
        for (var step = 0; step < MostSteps && failures < 4; step++)
        {
            rows.Clear();
            foreach (var surface in surfaces)
                rows.Add(surface.Probe(guess));
            foreach (var curve in curves)
                AddRows(rows, curve, guess);
            var miss = rows.Max(row => Math.Abs(row.Distance));
            if (miss < 0.99 * best.Miss)
                best = (guess, miss);
            else
                failures++;
            if (miss < Settled)
                break;
            guess -= LeastSquares(rows);
        }

        return best;
    }

    private static void AddRows(List<(double Distance, Xyz Normal)> rows, TrueCurve curve, Xyz point)
    {
        var t = curve.ParameterOf(point);
        var way = curve.Velocity(t).Unit;
        var off = point - curve.At(t);
        foreach (var normal in (ReadOnlySpan<Xyz>)[way.Across(), way.Cross(way.Across())])
            rows.Add((off.Dot(normal), normal));
    }

    // The normal equations, by elimination: Cramer's rule would lose a step in the noise of a small determinant.
    private static Xyz LeastSquares(List<(double Distance, Xyz Normal)> rows)
    {
        var x = Damping * Xyz.UnitX;
        var y = Damping * Xyz.UnitY;
        var z = Damping * Xyz.UnitZ;
        var sum = default(Xyz);
        foreach (var (distance, normal) in rows)
        {
            x += normal.X * normal;
            y += normal.Y * normal;
            z += normal.Z * normal;
            sum += distance * normal;
        }

        var second = sum.Y - y.X / x.X * sum.X;
        var third = sum.Z - z.X / x.X * sum.X;
        y -= y.X / x.X * x;
        z -= z.X / x.X * x;
        var alongZ = (third - z.Y / y.Y * second) / (z.Z - z.Y / y.Y * y.Z);
        var alongY = (second - y.Z * alongZ) / y.Y;
        return new Xyz((sum.X - x.Y * alongY - x.Z * alongZ) / x.X, alongY, alongZ);
    }
}
