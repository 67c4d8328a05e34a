namespace FeatureHistory.Features.TrueShapes;

/// <summary>The tolerances of a true shape. None of them bears on the model.</summary>
internal static class Accuracy
{
    /// <summary>In millimetres: places this near are one, and an edge lies this near to its faces.</summary>
    public const double Length = 1e-6;

    /// <summary>In radians: directions this near are one.</summary>
    public const double Angle = 2e-8;

    public static bool AreParallel(Xyz unit, Xyz other) => unit.Cross(other).Length < Angle;

    public static bool AreSquare(Xyz unit, Xyz other) => Math.Abs(unit.Dot(other)) < Angle;
}
