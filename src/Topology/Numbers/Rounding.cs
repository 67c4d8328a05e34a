namespace FeatureHistory.Topology.Numbers;

/// <summary>The way from exact numbers to doubles, and the constants of the filters' error bounds.</summary>
internal static class Rounding
{
    /// <summary>Eight times the unit roundoff 2⁻⁵³. Each filter says why that is enough for it.</summary>
    public const double Slack = 1.0 / (1L << 50);

    /// <summary>
    /// Added to every error bound. It exceeds what underflow can lose on coordinates within <see cref="Point.Limit"/>.
    /// </summary>
    public static readonly double Underflow = Math.ScaleB(1, -900);

    private const ulong ExactInDouble = 1UL << 53;

    /// <summary>
    /// The double nearest to a fraction whose denominator is positive. Rounding is monotonic, so doubles that differ
    /// are in the order of their fractions.
    /// </summary>
    public static double ToDouble(BigInteger numerator, BigInteger denominator)
    {
        if (numerator.IsZero)
            return 0;

        // A quotient of 61 or 62 bits, its last bit set if anything was cut off, rounds as the fraction itself would.
        if (Narrow.TryMagnitude(numerator, out var above) && Narrow.TryMagnitude(denominator, out var below))
        {
            if (above <= ExactInDouble && below <= ExactInDouble)
                return numerator.Sign * (long)above / (double)(long)below;
            var bits = 61 - Narrow.BitLength(above) + Narrow.BitLength(below);
            if (bits >= 0)
            {
                var (digits, rest) = Narrow.DivideShifted(above, bits, below);
                return Scaled(numerator.Sign, (long)digits, isExact: rest == 0, bits);
            }
        }

        var magnitude = BigInteger.Abs(numerator);
        var shift = 61 - (int)(magnitude.GetBitLength() - denominator.GetBitLength());
        var (quotient, remainder) =
            shift >= 0
                ? BigInteger.DivRem(magnitude << shift, denominator)
                : BigInteger.DivRem(magnitude, denominator << -shift);
        return Scaled(numerator.Sign, (long)quotient, isExact: remainder.IsZero, shift);
    }

    private static double Scaled(int sign, long quotient, bool isExact, int shift) =>
        Math.ScaleB(sign * (isExact ? quotient : quotient | 1), -shift);
}
