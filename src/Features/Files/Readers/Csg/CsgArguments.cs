namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>A node's arguments, read as OpenSCAD reads them.</summary>
internal sealed class CsgArguments(CsgNode node, Dictionary<string, Value> bound)
{
    public IReadOnlyDictionary<string, Value> Given => bound;

    public Resolution Resolution =>
        new(
            Number("$fn")?.ToDouble() ?? 0,
            Number("$fa")?.ToDouble() ?? 12,
            Number("$fs")?.ToDouble() ?? 2,
            Number("$fe")?.ToDouble()
        );

    /// <summary><see cref="Value.Null"/> if it is not given, or not finite.</summary>
    public Value this[string name] => bound.GetValueOrDefault(name, Value.Null);

    /// <summary>A size that is not finite leaves nothing, as a negative one does.</summary>
    public Rational? Number(string name) =>
        !bound.TryGetValue(name, out var value) ? null
        : value == Value.Null ? (Rational)(-1)
        : Require(name, Form.Number, value).AsNumber;

    /// <summary>0 if it is not given, or not finite.</summary>
    public Rational Signed(string name) => this[name] == Value.Null ? 0 : Number(name)!.Value;

    public Rational? Radius(string end = "") =>
        Number("d" + end) is { } diameter ? Decimals.Writable(diameter / 2) : Number("r" + end);

    /// <summary>One for each axis; a single number stands for all. Those that are not finite are −1.</summary>
    public Rational[] Sizes(string name, int count)
    {
        var given = bound.GetValueOrDefault(name, Value.Of(1));
        var items = given is Value.List list ? list.Items : Enumerable.Repeat(given, count);
        var sizes = Value.Of(items.Select(item => item == Value.Null ? Value.Of(-1) : item));
        return
        [
            .. Require(name, Form.Tuple($"a list of {count} numbers", count, Form.Number), sizes)
                .AsList.Select(size => size.AsNumber),
        ];
    }

    public bool Flag(string name) => this[name] != Value.Null && Require(name, Form.Flag, this[name]).AsFlag;

    public string Text(string name) =>
        this[name] switch
        {
            Value.Text text => text.Content,
            var other => other == Value.Null ? "" : throw node.Fault($"{name} must be a text, not {other.Quote()}"),
        };

    public AffineMap Centring(Rational x, Rational y, Rational z) =>
        Flag("center") ? AffineMap.Translation(-x / 2, -y / 2, -z / 2) : AffineMap.Identity;

    public Value Require(string name, Form form, Value value) =>
        form.Check(name, value) is { } fault ? throw node.Fault(fault) : value;
}
