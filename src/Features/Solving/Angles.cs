namespace FeatureHistory.Features.Solving;

/// <summary>Angles in radians.</summary>
internal static class Angles
{
    public static double Of(Rational degrees) => degrees.ToDouble() * Math.PI / 180;

    public static double ToDegrees(double angle) => angle * 180 / Math.PI;

    /// <summary>The same angle between −π and π.</summary>
    public static double Wrapped(double angle) => angle - 2 * Math.PI * Math.Round(angle / (2 * Math.PI));

    /// <summary>The same angle above 0 and up to 2π.</summary>
    public static double Positive(double angle) => Wrapped(angle) is var near && near > 0 ? near : near + 2 * Math.PI;
}
