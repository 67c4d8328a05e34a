using System.Buffers.Binary;

namespace FeatureHistory.Topology.Numbers;

/// <summary>
/// Arithmetic that allocates nothing, for the integers of most points and planes. It gives what BigInteger would.
/// </summary>
internal static class Narrow
{
    /// <summary>Whether a number has at most 127 bits, and if so its magnitude.</summary>
    public static bool TryMagnitude(in BigInteger number, out UInt128 magnitude)
    {
        Span<byte> bytes = stackalloc byte[16];
        bytes.Fill(number.Sign < 0 ? byte.MaxValue : byte.MinValue);
        var fits = number.TryWriteBytes(bytes, out _);
        var value = BinaryPrimitives.ReadInt128LittleEndian(bytes);
        magnitude = (UInt128)(value < 0 ? -value : value);
        return fits && value != Int128.MinValue;
    }

    public static int BitLength(UInt128 value) => 128 - (int)UInt128.LeadingZeroCount(value);

    /// <summary>Of numerator · 2^shift by a divisor of at most 127 bits, rounded down. The quotient must fit.</summary>
    public static (UInt128 Quotient, UInt128 Remainder) DivideShifted(UInt128 numerator, int shift, UInt128 divisor)
    {
        // Long division in digits of up to 32 bits, each estimated from the leading bits and then too small by 1 at
        // most: the estimate is off by under 2³² · 2⁻⁵⁰, far less than what is taken from it.
        var (quotient, remainder) =
            numerator < divisor ? (UInt128.Zero, numerator) : UInt128.DivRem(numerator, divisor);
        var scale = 1 / (double)divisor;
        while (shift > 0)
        {
            var step = Math.Min(shift, 32);
            shift -= step;
            var digit = (ulong)Math.Max((double)remainder * scale * (1L << step) - 0.001, 0);

            // The true remainder is below twice the divisor, so it is right although the terms wrap around.
            remainder = (remainder << step) - divisor * digit;
            if (remainder >= divisor)
            {
                remainder -= divisor;
                digit++;
            }
            quotient = (quotient << step) + digit;
        }

        return (quotient, remainder);
    }
}
