namespace FeatureHistory.Topology.Numbers;

/// <summary>
/// Trigonometry in doubles that gives the same bits on every machine, which that of <see cref="Math"/> does not.
/// </summary>
internal static class Radians
{
    public const double Degree = Math.PI / 180;

    public static double Cos(double angle) => Sin(Math.PI / 2 - angle);

    public static double Sin(double angle)
    {
        angle -= 2 * Math.PI * Math.Round(angle / (2 * Math.PI));
        if (Math.Abs(angle) > Math.PI / 2)
            angle = Math.CopySign(Math.PI, angle) - angle;
        var sum = 1.0;
        for (var n = 24; n > 0; n -= 2)
            sum = 1 - sum * angle * angle / (n * (n + 1));
        return angle * sum;
    }

    /// <summary>The angle of the point (x, y), from −π to π.</summary>
    public static double Atan2(double y, double x)
    {
        if (x < 0)
            return Math.CopySign(Math.PI, y) - Atan2(y, -x);
        if (y == 0)
            return 0;

        // Each step halves the angle, so that the series ends soon.
        for (var step = 0; step < 3; step++)
            x += Math.Sqrt(x * x + y * y);
        var tangent = y / x;
        var sum = 0.0;
        for (var n = 25; n > 0; n -= 2)
            sum = 1.0 / n - sum * tangent * tangent;
        return 8 * tangent * sum;
    }
}
