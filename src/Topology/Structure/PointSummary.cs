namespace FeatureHistory.Topology.Structure;

/// <summary>
/// A vertex's hash, and its coordinates in fixed point. They serve the digest and the measures, and decide nothing.
/// </summary>
internal readonly struct PointSummary(Point point)
{
    public const int FractionBits = 80;

    private readonly Int128 x = Fix(point.X, point.W);
    private readonly Int128 y = Fix(point.Y, point.W);
    private readonly Int128 z = Fix(point.Z, point.W);

    public UInt128 Hash { get; } = Numbers.Hash.Of(point.X, point.Y, point.Z, point.W);

    public Int128 this[int axis] =>
        axis == 0 ? x
        : axis == 1 ? y
        : z;

    private static Int128 Fix(BigInteger numerator, BigInteger denominator)
    {
        if (Narrow.TryMagnitude(numerator, out var above) && Narrow.TryMagnitude(denominator, out var below))
        {
            var bits = Narrow.BitLength(above) - Narrow.BitLength(below) + FractionBits;
            if (bits < 126)
                return numerator.Sign * (Int128)Narrow.DivideShifted(above, FractionBits, below).Quotient;
        }

        return (Int128)((numerator << FractionBits) / denominator);
    }
}
