using System.Collections;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>An object of a design file in the making. A field that is set to null or to false is left out.</summary>
internal sealed class FeatureFields(string id, string kind)
{
    private readonly OrderedDictionary<string, object?> fields = new() { ["id"] = id, ["kind"] = kind };

    public string Id => (string)fields["id"]!;

    public string Kind => (string)fields["kind"]!;

    public object? this[string name]
    {
        get => fields.GetValueOrDefault(name);
        set => fields[name] = value;
    }

    /// <summary>A copy with some more fields, or other values.</summary>
    public FeatureFields With(params IEnumerable<(string Name, object? Value)> changes)
    {
        var copy = new FeatureFields(Id, Kind);
        foreach (var (name, value) in fields.Select(given => (given.Key, given.Value)).Concat(changes))
            copy[name] = value;
        return copy;
    }

    public Value.Map ToValue() =>
        new([
            .. fields
                .Where(given => given.Value is not (null or false))
                .Select(given => (given.Key, ValueOf(given.Value!))),
        ]);

    private static Value ValueOf(object given) =>
        given switch
        {
            Value value => value,
            string text => new Value.Text(text),
            bool flag => new Value.Flag(flag),
            int whole => Value.Of(whole),
            double number => new Amount(number).ToValue(),
            Amount amount => amount.ToValue(),
            Xyz vector => ValueOf(new[] { vector.X, vector.Y, vector.Z }),
            FeatureFields nested => nested.ToValue(),
            _ => Value.Of(((IEnumerable)given).Cast<object>().Select(ValueOf)),
        };
}
