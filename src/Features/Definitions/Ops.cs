namespace FeatureHistory.Features.Definitions;

/// <summary>The names of the Boolean operations in files, events and output.</summary>
internal static class Ops
{
    private static readonly OrderedDictionary<string, BooleanOp> ByName = new(StringComparer.OrdinalIgnoreCase)
    {
        ["add"] = BooleanOp.Add,
        ["cut"] = BooleanOp.Cut,
        ["intersect"] = BooleanOp.Intersect,
        ["touch"] = BooleanOp.Touch,
        ["xor"] = BooleanOp.Xor,
        ["split"] = BooleanOp.Split,
    };

    public static string NameOf(BooleanOp op) => ByName.First(pair => pair.Value == op).Key;

    public static BooleanOp Named(string name) =>
        ByName.TryGetValue(name, out var op)
            ? op
            : throw new InvalidInputException($"unknown op '{name}'{Suggestion.OrList(name, ByName.Keys)}");
}
