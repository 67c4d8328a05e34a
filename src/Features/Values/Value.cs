namespace FeatureHistory.Features.Values;

/// <summary>What a field can hold: JSON's values, but immutable, equal by content, and with exact numbers.</summary>
internal abstract record Value
{
    private const int LongestQuote = 60;
    private const int LongestFraction = 100;

    public static Value Null { get; } = new Nothing();

    /// <summary>For a value that has passed its <see cref="Form"/>, as is each that starts with As.</summary>
    public Rational AsNumber => ((Number)this).Exact;

    public int AsInteger => (int)AsNumber.Numerator;

    public Sequence<Value> AsList => ((List)this).Items;

    public bool AsFlag => ((Flag)this).IsSet;

    public string AsText => ((Text)this).Content;

    /// <summary>Whether there is a string or a name anywhere in it.</summary>
    public bool HasText => this is Text or Map || (this is List list && list.Items.Any(item => item.HasText));

    public static Value Of(Rational number) => new Number(number);

    public static Value Of(IEnumerable<Value> items) => new List([.. items]);

    /// <summary>
    /// A number to store: as a formula if it is a short fraction whose decimals do not end, or else as a decimal.
    /// </summary>
    public static Value Stored(Rational number)
    {
        var decimals = Decimals.Writable(number);
        if (decimals != number && number.ToString() is { Length: <= LongestFraction } fraction)
            return new Text(fraction);
        return Of(decimals);
    }

    public static Value Vector(params IEnumerable<Rational> numbers) => Of(numbers.Select(Of));

    public (Rational X, Rational Y, Rational Z) AsVector() =>
        (AsList[0].AsNumber, AsList[1].AsNumber, AsList[2].AsNumber);

    public Point AsPoint() => Point.At(AsList[0].AsNumber, AsList[1].AsNumber, AsList[2].AsNumber);

    public Point[] AsPoints() => [.. AsList.Select(point => point.AsPoint())];

    /// <summary>Its JSON, cut short enough for a message.</summary>
    public string Quote() => ToString() is { Length: > LongestQuote } text ? text[..LongestQuote] + "..." : ToString();

    public sealed override string ToString() => ValueJson.Write(this);

    /// <param name="Exact">A fraction whose decimals end, unless it is the value of a formula.</param>
    internal sealed record Number(Rational Exact) : Value;

    internal sealed record Text(string Content) : Value;

    internal sealed record Flag(bool IsSet) : Value;

    internal sealed record List(Sequence<Value> Items) : Value;

    /// <param name="Entries">In the order written. No two names differ only in letter case.</param>
    internal sealed record Map(Sequence<(string Name, Value Value)> Entries) : Value
    {
        public Value? this[string name] =>
            Entries.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

        /// <summary>The first of its names that is none of some, in any letter case.</summary>
        public string? FirstNameBeyond(IEnumerable<string> known) =>
            Entries.Select(entry => entry.Name).Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
    }

    private sealed record Nothing : Value;
}
