using System.Text.Json.Nodes;

namespace FeatureHistory.Features.Values;

/// <summary>What a field accepts, both as a check and as JSON Schema.</summary>
internal sealed class Form(string expected, Func<Value, bool> fits, Func<JsonObject> schema)
{
    public static Form Number { get; } = Numeric("a number", _ => true);

    public static Form Positive { get; } =
        Numeric("a number greater than 0", number => number.Sign > 0, ("exclusiveMinimum", 0));

    public static Form NotNegative { get; } =
        Numeric("a number that is 0 or more", number => number.Sign >= 0, ("minimum", 0));

    public static Form Flag { get; } =
        new("true or false", value => value is Value.Flag, () => new() { ["type"] = "boolean" });

    public static Form Vector { get; } = Tuple("a list of 3 numbers", 3, Number);

    public static Form Polyline { get; } = List("a list of 2 points [x, y, z] or more", 2, Vector);

    public static Form Polygon { get; } = List("a list of 3 points [x, y, z] or more", 3, Vector);

    /// <summary>PostgreSQL takes no NUL.</summary>
    public static Form Text { get; } = new("a text", IsPrintable, () => new() { ["type"] = "string" });

    public static Form Feature { get; } =
        Reference("the id of a feature", "^[^/]+$", name => name != "" && !name.Contains('/'));

    public static Form Face { get; } =
        Reference("a face, such as \"base/top\"", "^[^/]+/.+$", name => name.Split('/', 2) is [not "", not ""]);

    /// <summary>A string in its place is a formula.</summary>
    public bool IsNumeric { get; private init; }

    /// <summary>It starts with the id of another feature.</summary>
    public bool IsReference { get; private init; }

    /// <summary>For a list: the form of the item at an index, if it has one.</summary>
    public Func<Sequence<Value>, int, Form?>? ItemAt { get; init; }

    /// <summary>Whether it is an object whose names its author chooses.</summary>
    public bool HasAnyNames => Entries?.Name.Words is [];

    // For an object: the form of its names, and of the value under a name.
    private (Form Name, Func<string, Form> Under)? Entries { get; init; }

    private string[] Words { get; init; } = [];

    public static Form Whole(int least, int most) =>
        Numeric(
            $"a whole number from {least} to {most}",
            number => number.IsInteger && number >= least && number <= most,
            ("multipleOf", 1),
            ("minimum", least),
            ("maximum", most)
        );

    public static Form Choice(params string[] words) =>
        new(
            $"one of {string.Join(", ", words)}",
            value => value is Value.Text text && words.Contains(text.Content),
            () => new() { ["enum"] = new JsonArray([.. words.Select(word => (JsonNode)word)]) }
        )
        {
            Words = words,
        };

    /// <summary>A face, or else a fixed word, which refers to no feature.</summary>
    public static Form FaceOr(string word) =>
        new(
            $"{Face}, or \"{word}\"",
            value => value == new Value.Text(word) || Face.Check("", value) is null,
            () => new() { ["type"] = "string", ["pattern"] = $"^({word}|[^/]+/.+)$" }
        )
        {
            IsReference = true,
            Words = [word],
        };

    public static Form Tuple(string expected, int count, Form item) => List(expected, count, item, most: count);

    public static Form List(string expected, int least, Form item, int? most = null) =>
        new(
            expected,
            value => value is Value.List list && list.Items.Count >= least && !(list.Items.Count > most),
            () =>
                most is null
                    ? new()
                    {
                        ["type"] = "array",
                        ["minItems"] = least,
                        ["items"] = item.ToSchema(),
                    }
                    : new()
                    {
                        ["type"] = "array",
                        ["minItems"] = least,
                        ["maxItems"] = most,
                        ["items"] = item.ToSchema(),
                    }
        )
        {
            ItemAt = (_, _) => item,
        };

    /// <summary>An object with any names.</summary>
    public static Form Table(string expected, Form name, Form item) =>
        new(
            expected,
            value => value is Value.Map,
            () =>
                new()
                {
                    ["type"] = "object",
                    ["propertyNames"] = name.ToSchema(),
                    ["additionalProperties"] = item.ToSchema(),
                }
        )
        {
            Entries = (name, _ => item),
        };

    /// <summary>An object with some of these names.</summary>
    public static Form Record(string expected, params (string Name, Form Form)[] known) =>
        new(
            expected,
            value => value is Value.Map,
            () =>
                new()
                {
                    ["type"] = "object",
                    ["properties"] = new JsonObject(
                        known.Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)entry.Form.ToSchema()))
                    ),
                    ["additionalProperties"] = false,
                }
        )
        {
            Entries = (Choice([.. known.Select(entry => entry.Name)]), name =>
                Array.Find(known, entry => entry.Name == name).Form ?? Text
            ),
        };

    /// <summary>One number of this form, or a list of two.</summary>
    public Form OrTwo()
    {
        var two = Tuple("a list of two", 2, this);
        return new(
            $"{expected} or a list of two",
            value => fits(value) || value is Value.List { Items.Count: 2 },
            () => new() { ["anyOf"] = new JsonArray(ToSchema(), two.ToSchema()) }
        )
        {
            IsNumeric = true,
            ItemAt = two.ItemAt,
        };
    }

    /// <summary>For an object: the form of the value under a name.</summary>
    public Form? Under(string name) => Entries?.Under(name);

    /// <summary>For an object: whether it may have an entry with a name.</summary>
    public bool Takes(string name) => Entries?.Name.Check(name, new Value.Text(name)) is null;

    public JsonObject ToSchema() => schema();

    /// <summary>What is wrong with a value, naming the very item at fault; null if nothing is.</summary>
    /// <param name="takesFormulas">Whether a formula may stand for a number. Only its syntax is checked.</param>
    public string? Check(string name, Value value, bool takesFormulas = false)
    {
        if (takesFormulas && IsNumeric && value is Value.Text text)
            return Formula.FaultOf(text.Content) is { } fault
                ? $"{name} must be {expected} or a formula, but {fault}"
                : null;
        if (!fits(value))
            return $"{name} must be {expected}, not {value.Quote()}";
        var faults = (value, Entries) switch
        {
            (Value.List list, _) => list.Items.Select(
                (each, i) => ItemAt?.Invoke(list.Items, i)?.Check($"{name}[{i}]", each, takesFormulas)
            ),
            (Value.Map map, var (key, under)) => map.Entries.Select(entry =>
                key.Check($"a name in {name}", new Value.Text(entry.Name))
                ?? under(entry.Name).Check($"{name}.{entry.Name}", entry.Value, takesFormulas)
            ),
            _ => [],
        };
        return faults.FirstOrDefault(fault => fault is not null);
    }

    /// <summary>
    /// A value with each of its strings passed through a function, together with the form that it stands in. Fixed
    /// words get their proper case, and names are sorted, as PostgreSQL would reorder them anyway.
    /// </summary>
    public Value MapTexts(Value value, Func<Form, Value.Text, Value> map) =>
        (value, Entries) switch
        {
            (Value.Text text, _) => Array.Find(Words, word =>
                word.Equals(text.Content, StringComparison.OrdinalIgnoreCase)
            )
                is { } proper
                ? map(IsReference ? Text : this, new Value.Text(proper))
                : map(this, text),
            (Value.List list, _) when ItemAt is not null && list.HasText => Value.Of(
                list.Items.Select((each, i) => ItemAt(list.Items, i)?.MapTexts(each, map) ?? each)
            ),
            (Value.Map given, var (key, under)) => new Value.Map([
                .. given
                    .Entries.Select(entry =>
                        (Name: ((Value.Text)key.MapTexts(new Value.Text(entry.Name), map)).Content, entry.Value)
                    )
                    .Select(entry => (entry.Name, under(entry.Name).MapTexts(entry.Value, map)))
                    .OrderBy(entry => entry.Name, StringComparer.Ordinal),
            ]),
            _ => value,
        };

    public override string ToString() => expected;

    private static bool IsPrintable(Value value) =>
        value is Value.Text text && !text.Content.Any(c => char.IsControl(c) && c is not ('\n' or '\t'));

    private static Form Numeric(string expected, Func<Rational, bool> fits, params (string Name, int Value)[] limits) =>
        new(
            expected,
            value => value is Value.Number number && fits(number.Exact),
            () =>
                new([
                    new("type", new JsonArray("number", "string")),
                    .. limits.Select(limit => KeyValuePair.Create(limit.Name, (JsonNode?)limit.Value)),
                ])
        )
        {
            IsNumeric = true,
        };

    private static Form Reference(string expected, string pattern, Func<string, bool> fits) =>
        new(
            expected,
            value => IsPrintable(value) && fits(value.AsText),
            () => new() { ["type"] = "string", ["pattern"] = pattern }
        )
        {
            IsReference = true,
        };
}
