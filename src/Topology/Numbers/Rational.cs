using System.Globalization;

namespace FeatureHistory.Topology.Numbers;

/// <summary>An exact fraction in lowest terms. The default value is zero.</summary>
public readonly record struct Rational : IComparable<Rational>
{
    private readonly BigInteger denominator;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException();
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / common;
        denominator /= common;
        // One is kept as zero, so that the default value equals every other zero.
        this.denominator = denominator.IsOne ? BigInteger.Zero : denominator;
    }

    public BigInteger Numerator { get; }

    /// <summary>Always positive.</summary>
    public BigInteger Denominator => denominator.IsZero ? BigInteger.One : denominator;

    public int Sign => Numerator.Sign;

    public bool IsInteger => denominator.IsZero;

    public static implicit operator Rational(long value) => new(value, BigInteger.One);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator);

    public static Rational operator +(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator - b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Rational operator *(Rational a, Rational b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator <(Rational a, Rational b) => a.Numerator * b.Denominator < b.Numerator * a.Denominator;

    public static bool operator >(Rational a, Rational b) => b < a;

    public static bool operator <=(Rational a, Rational b) => !(b < a);

    public static bool operator >=(Rational a, Rational b) => !(a < b);

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <summary>The greatest integer that is not greater.</summary>
    public BigInteger Floor()
    {
        var (quotient, remainder) = BigInteger.DivRem(Numerator, Denominator);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>
    /// Exact if it is a fraction, and else cut off after 96 bits, the same on every machine. Faces that are all but
    /// coplanar need that many for their offsets to meet near their common edge.
    /// </summary>
    public Rational SquareRoot()
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Sign);
        var above = Integers.SquareRoot(Numerator);
        var below = Integers.SquareRoot(Denominator);
        if (above * above == Numerator && below * below == Denominator)
            return new Rational(above, below);
        var shift = Math.Max(0, 96 - (int)(above.GetBitLength() - below.GetBitLength()));
        return new Rational(Integers.SquareRoot((Numerator << (2 * shift)) / Denominator), BigInteger.One << shift);
    }

    /// <summary>The nearest double.</summary>
    public double ToDouble() => Rounding.ToDouble(Numerator, Denominator);

    public override string ToString() =>
        IsInteger
            ? Numerator.ToString(CultureInfo.InvariantCulture)
            : FormattableString.Invariant($"{Numerator}/{Denominator}");
}
