namespace FeatureHistory.Features.Solving;

/// <summary>
/// Angles in doubles, by series of + − × ÷ and square roots alone. Those of <see cref="Math"/> differ between machines.
/// </summary>
internal static class Radians
{
    public static double Of(Rational degrees) => degrees.ToDouble() * Math.PI / 180;

    public static double ToDegrees(double angle) => angle * 180 / Math.PI;

    /// <summary>The same angle between −π and π.</summary>
    public static double Wrapped(double angle) => angle - 2 * Math.PI * Math.Round(angle / (2 * Math.PI));

    /// <summary>The same angle above 0 and up to 2π.</summary>
    public static double Positive(double angle) => Wrapped(angle) is var near && near > 0 ? near : near + 2 * Math.PI;

    /// <summary>The angle of a vector from +x, between −π and π.</summary>
    public static double Atan2(double y, double x)
    {
        if (y == 0)
            return x < 0 ? Math.PI : 0;
        if (Math.Abs(y) > Math.Abs(x))
            return Math.CopySign(Math.PI / 2, y) - Atan(x / y);
        return x > 0 ? Atan(y / x) : Math.CopySign(Math.PI, y) + Atan(y / x);
    }

    public static double Cos(double angle) => Sin(angle + Math.PI / 2);

    public static double Sin(double angle)
    {
        angle = Wrapped(angle);
        if (Math.Abs(angle) > Math.PI / 2)
            angle = Math.CopySign(Math.PI, angle) - angle;
        var sum = 1.0;
        for (var n = 22; n > 0; n -= 2)
            sum = 1 - sum * angle * angle / (n * (n + 1));
        return angle * sum;
    }

    // Halving the angle twice leaves a tangent below 0.2, for which twelve terms are enough.
    private static double Atan(double tangent)
    {
        for (var halving = 0; halving < 2; halving++)
            tangent /= 1 + Math.Sqrt(1 + tangent * tangent);
        var sum = 0.0;
        for (var n = 23; n > 0; n -= 2)
            sum = 1.0 / n - tangent * tangent * sum;
        return 4 * tangent * sum;
    }
}
