using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace FeatureHistory.Features.Values;

/// <summary>Exact conversion between decimal text and fractions.</summary>
internal static partial class Decimals
{
    /// <summary>On either side of the point. Without a limit, <c>1e999999999</c> would take all memory.</summary>
    public const int MostDigits = 400;

    private const int RoundedPlaces = 30;

    private static readonly BigInteger Finest = BigInteger.Pow(10, MostDigits);

    public static bool IsNumber(string text) => Pattern().IsMatch(text);

    public static Rational Parse(string text)
    {
        if (
            text is [.., not '\0']
            && int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole)
        )
            return whole;
        var parts = Pattern().Match(text).Groups;
        var fraction = parts["fraction"].Value.TrimEnd('0');
        var shown = text.Length > 30 ? text[..30] + "..." : text;
        if (!parts[0].Success)
            throw new InvalidInputException($"'{shown}' is not a number");
        var digits = (parts["whole"].Value + fraction).TrimStart('0');
        if (digits.Length == 0)
            return 0;

        var exponent =
            (parts["exponent"].Success ? double.Parse(parts["exponent"].Value, CultureInfo.InvariantCulture) : 0)
            - fraction.Length;
        if (-exponent > MostDigits || digits.Length + exponent > MostDigits)
            throw new InvalidInputException($"{shown} has more than {MostDigits} digits on one side of the point");
        var number = BigInteger.Parse(parts["sign"].Value + digits, CultureInfo.InvariantCulture);
        var scale = BigInteger.Pow(10, (int)Math.Abs(exponent));
        return exponent < 0 ? new Rational(number, scale) : new Rational(number * scale, 1);
    }

    /// <summary>The shortest text without an exponent. PostgreSQL gives such a number back as it was written.</summary>
    public static string Format(Rational number)
    {
        if (number.IsInteger)
            return number.ToString();

        // The denominator is 2ᵃ5ᵇ, and neither power exceeds its length in bits.
        var places = (int)number.Denominator.GetBitLength();
        var (scaled, rest) = BigInteger.DivRem(
            BigInteger.Abs(number.Numerator) * BigInteger.Pow(10, places),
            number.Denominator
        );
        if (!rest.IsZero)
            throw new ArgumentException($"The decimals of {number} do not end.", nameof(number));
        var digits = scaled.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        return $"{(number.Sign < 0 ? "-" : "")}{digits[..^places]}.{digits[^places..].TrimEnd('0')}";
    }

    /// <summary>The number itself if it can be written, or else the nearest with 30 decimal places.</summary>
    public static Rational Writable(Rational number) =>
        (Finest % number.Denominator).IsZero ? number : Round(number, RoundedPlaces);

    /// <summary>Halves go away from zero, so mirror images stay that.</summary>
    public static Rational Round(Rational number, int places)
    {
        var scale = BigInteger.Pow(10, places);
        return new Rational(
            number.Sign * (number * new Rational(number.Sign * scale, 1) + new Rational(1, 2)).Floor(),
            scale
        );
    }

    /// <summary>
    /// The shortest decimal that is read back as a binary number, which is the one that its author most likely wrote.
    /// </summary>
    public static Rational Of<T>(T number)
        where T : IBinaryFloatingPointIeee754<T> => Parse(number.ToString("R", CultureInfo.InvariantCulture));

    [GeneratedRegex(
        @"^(?<sign>[-+]?)(?=\.?[0-9])(?<whole>[0-9]*)(\.(?<fraction>[0-9]*))?([eE](?<exponent>[-+]?[0-9]+))?\z"
    )]
    private static partial Regex Pattern();
}
