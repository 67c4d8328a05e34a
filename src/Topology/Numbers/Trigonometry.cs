using System.Collections.Concurrent;

namespace FeatureHistory.Topology.Numbers;

/// <summary>
/// Sines and cosines as fractions, the same on every machine. They have 44 significant bits, symmetric angles give
/// symmetric values, and 0, ½ and 1 are exact. Stored designs depend on these very values.
/// </summary>
public static class Trigonometry
{
    private const int SignificantBits = 44;
    private const int WorkingBits = 128;
    private const int MostCached = 1 << 16;

    private static readonly BigInteger One = BigInteger.One << WorkingBits;
    private static readonly BigInteger Pi = 16 * ArctangentOfInverse(5) - 4 * ArctangentOfInverse(239);
    private static readonly ConcurrentDictionary<Rational, Rational> Cache = new();

    public static Rational Cos(Rational degrees) => Sin(90 - degrees);

    public static Rational Sin(Rational degrees)
    {
        degrees -= new Rational((degrees / 360).Floor() * 360, 1);
        if (degrees >= 180)
            return -Sin(degrees - 180);
        if (degrees > 90)
            degrees = 180 - degrees;
        if (degrees.Sign == 0)
            return 0;
        return Cache.Count < MostCached ? Cache.GetOrAdd(degrees, SinOfAcute) : SinOfAcute(degrees);
    }

    /// <summary>In degrees from 0 to 180, to within 2⁻⁴⁰ of the half turn. It is found by halving.</summary>
    public static Rational Acos(Rational cosine)
    {
        var angle = (Rational)90;
        var step = (Rational)45;
        for (var bit = 0; bit < 40; bit++)
        {
            var found = Cos(angle);
            if (found == cosine)
                break;
            angle += found > cosine ? step : -step;
            step /= 2;
        }
        return angle;
    }

    private static Rational SinOfAcute(Rational degrees)
    {
        // Summing sin(x) / x, which lies between 0.6 and 1, keeps the relative error small for the smallest angles too.
        var numerator = degrees.Numerator * Pi;
        var denominator = degrees.Denominator * 180;
        var radians = numerator / denominator;
        var square = (radians * radians) >> WorkingBits;
        var sum = One;
        var term = One;
        for (var n = 2; !term.IsZero; n += 2)
        {
            term = -term * square / One / (n * (n + 1));
            sum += term;
        }

        return Round(numerator * sum, denominator << (2 * WorkingBits));
    }

    private static Rational Round(BigInteger numerator, BigInteger denominator)
    {
        var shift = SignificantBits + (int)(denominator.GetBitLength() - numerator.GetBitLength());
        if (((numerator << shift) / denominator).GetBitLength() > SignificantBits)
            shift--;
        return new Rational(((numerator << (shift + 1)) / denominator + 1) >> 1, BigInteger.One << shift);
    }

    private static BigInteger ArctangentOfInverse(int x)
    {
        var sum = BigInteger.Zero;
        var power = One / x;
        for (var n = 1; !power.IsZero; n += 2)
        {
            sum += power / n;
            power /= -x * x;
        }
        return sum;
    }
}
