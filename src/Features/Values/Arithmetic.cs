using System.Numerics;

namespace FeatureHistory.Features.Values;

/// <summary>
/// The operators and functions of formulas. Angles are degrees. Stored designs depend on these very values.
/// </summary>
internal static class Arithmetic
{
    // Above a decimal of the most digits, and far below what would take long.
    private const int MostBits = 4096;

    // By their cosines.
    private static readonly Dictionary<Rational, Rational> ExactAngles = new()
    {
        [1] = 0,
        [new Rational(1, 2)] = 60,
        [new Rational(-1, 2)] = 120,
        [-1] = 180,
    };

    public static Rational Pi { get; } = Decimals.Parse("3.14159265358979323846");

    public static Dictionary<string, Func<Rational[], Rational>> Functions { get; } =
        new()
        {
            ["abs"] = x => x[0].Sign * x[0],
            ["min"] = x => x.Min(),
            ["max"] = x => x.Max(),
            ["floor"] = x => Floor(x[0]),
            ["ceil"] = x => -Floor(-x[0]),
            ["round"] = x => x[0].Sign * Floor(x[0].Sign * x[0] + new Rational(1, 2)),
            ["sqrt"] = x =>
                x[0].Sign >= 0
                    ? x[0].SquareRoot()
                    : throw new InvalidInputException("it takes the root of a negative number"),
            ["sin"] = x => Trigonometry.Sin(x[0]),
            ["cos"] = x => Trigonometry.Cos(x[0]),
            ["tan"] = x => Apply(Trigonometry.Sin(x[0]), "/", Trigonometry.Cos(x[0])),
            ["asin"] = x => 90 - Acos(x[0]),
            ["acos"] = x => Acos(x[0]),
            ["atan"] = x => 90 - Acos(x[0] / (1 + x[0] * x[0]).SquareRoot()),
        };

    public static Rational Apply(Rational a, string sign, Rational b)
    {
        if ((sign is "/" or "%" && b.Sign == 0) || (sign == "^" && a.Sign == 0 && b.Sign < 0))
            throw new InvalidInputException("it divides by zero");
        var value = sign switch
        {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "%" => a - b * Floor(a / b),
            _ => Power(a, b),
        };
        return Bits(value) <= MostBits ? value : throw TooLong();
    }

    private static Rational Power(Rational a, Rational b)
    {
        if (!b.IsInteger)
            throw new InvalidInputException("an exponent must be a whole number; for a root use sqrt");
        if (BigInteger.Abs(b.Numerator) * Bits(a) > 2 * MostBits)
            throw TooLong();
        var exponent = Math.Abs((int)b.Numerator);
        var power = new Rational(BigInteger.Pow(a.Numerator, exponent), BigInteger.Pow(a.Denominator, exponent));
        return b.Sign < 0 ? 1 / power : power;
    }

    private static Rational Acos(Rational x)
    {
        if (x < -1 || x > 1)
            throw new InvalidInputException("a sine or cosine must lie between -1 and 1");
        return ExactAngles.TryGetValue(x, out var angle) ? angle : Trigonometry.Acos(x);
    }

    private static Rational Floor(Rational x) => new(x.Floor(), 1);

    private static long Bits(Rational x) => Math.Max(x.Numerator.GetBitLength(), x.Denominator.GetBitLength());

    private static InvalidInputException TooLong() => new("its value has too many digits");
}
