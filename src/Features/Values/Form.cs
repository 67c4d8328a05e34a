namespace FeatureHistory.Features.Values;

/// <summary>What a field accepts.</summary>
internal sealed class Form
{
    private readonly string expected;
    private readonly Func<Value, bool> fits;
    private readonly Form? item;

    private Form(string expected, Func<Value, bool> fits, Form? item = null) =>
        (this.expected, this.fits, this.item) = (expected, fits, item);

    public static Form Number { get; } = new("a number", value => value is Value.Number);

    public static Form Positive { get; } = new("a number greater than 0", value => value is Value.Number { Exact.Sign: > 0 });

    public static Form NotNegative { get; } = new("a number that is 0 or more", value => value is Value.Number { Exact.Sign: >= 0 });

    public static Form Vector { get; } = Tuple("a list of 3 numbers", 3, Number);

    public static Form Polyline { get; } = List("a list of 2 points [x, y, z] or more", 2, Vector);

    public static Form Polygon { get; } = List("a list of 3 points [x, y, z] or more", 3, Vector);

    public static Form Whole(int least, int most) => new(
        $"a whole number from {least} to {most}",
        value => value is Value.Number { Exact: { IsInteger: true } number } && number >= least && number <= most);

    public static Form Tuple(string expected, int count, Form item) =>
        new(expected, value => value is Value.List list && list.Items.Count == count, item);

    public static Form List(string expected, int least, Form? item) =>
        new(expected, value => value is Value.List list && list.Items.Count >= least, item);

    /// <summary>What is wrong with a value, naming the very item at fault; null if nothing is.</summary>
    public string? Check(string name, Value value)
    {
        if (!fits(value)) return $"{name} must be {expected}, not {value.Quote()}";
        return item is null
            ? null
            : value.AsList.Select((each, i) => item.Check($"{name}[{i}]", each)).FirstOrDefault(fault => fault is not null);
    }

    public override string ToString() => expected;
}
