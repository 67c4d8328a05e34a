namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// A number with the formula that gives it, if one does. Arithmetic on amounts builds their formula too.
/// </summary>
internal readonly record struct Amount(double Number, string? Formula = null)
{
    // The noise in a solved sketch is near 1e-11.
    private const int Places = 9;

    public static implicit operator Amount(double number) => new(number);

    public static Amount operator +(Amount a, Amount b) =>
        a.Is(0) ? b
        : b.Is(0) ? a
        : Of(a.Number + b.Number, $"{a} + {b}", a, b);

    public static Amount operator -(Amount a) => Of(-a.Number, $"-{a.Operand}", a);

    public static Amount operator -(Amount a, Amount b) =>
        b.Is(0) ? a : Of(a.Number - b.Number, $"{a} - {b.Operand}", a, b);

    public static Amount operator *(Amount a, Amount b) =>
        a.Is(0) || b.Is(0) ? 0
        : a.Is(1) ? b
        : a.Is(-1) ? -b
        : b.Is(1) ? a
        : Of(a.Number * b.Number, $"{a.Operand} * {b.Operand}", a, b);

    public static Amount operator /(Amount a, Amount b) =>
        b.Is(1) ? a : Of(a.Number / b.Number, $"{a.Operand} / {b.Operand}", a, b);

    public Amount Sine => Of(double.SinPi(Number / 180), $"sin({this})", this);

    public Amount Cosine => Of(double.CosPi(Number / 180), $"cos({this})", this);

    public Amount Arctangent => Of(180 * double.AtanPi(Number), $"atan({this})", this);

    private string Operand =>
        ToString() is var text && text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.')
            ? text
            : $"({text})";

    public static Rational Rounded(double number) =>
        double.IsFinite(number)
            ? Decimals.Round(Decimals.Of(number), Places)
            : throw new InvalidInputException("one of its sizes or directions has no value");

    /// <summary>Whether it is that number, whatever the parameters are.</summary>
    public bool Is(double number) => Formula is null && Math.Abs(Number - number) < 1e-10;

    public Value ToValue() => Formula is null ? Value.Of(Rounded(Number)) : new Value.Text(Formula);

    public override string ToString() => Formula ?? Decimals.Format(Rounded(Number));

    private static Amount Of(double number, string formula, Amount a, Amount b = default) =>
        new(number, (a.Formula ?? b.Formula) is null ? null : formula);
}
