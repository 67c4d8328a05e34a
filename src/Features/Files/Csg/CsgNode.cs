namespace FeatureHistory.Features.Files.Csg;

/// <summary>One statement of a <c>.csg</c> file.</summary>
/// <param name="Modifiers">Any of <c>%#!*</c>.</param>
/// <param name="Arguments">A positional one has no name. <c>undef</c>, <c>inf</c> and <c>nan</c> are null values.</param>
internal sealed record CsgNode(string Name, int Line, string Modifiers, List<(string? Name, Value Value)> Arguments, List<CsgNode> Children)
{
    /// <summary>The arguments by name. Any but the expected ones is refused, so that none is silently passed over.</summary>
    /// <param name="names">In the order in which they may be given by position.</param>
    public Dictionary<string, Value> Bind(params string[] names)
    {
        var (bound, position) = (new Dictionary<string, Value>(), 0);
        foreach (var (given, value) in Arguments)
        {
            var name = given ?? names.ElementAtOrDefault(position++) ?? throw Fault("it has too many arguments");
            if (!names.Contains(name) && !name.StartsWith('$')) throw Fault($"unknown argument '{name}'{Suggestion.OrList(name, names)}");
            bound[name] = value;
        }

        return bound;
    }

    public InvalidInputException Fault(string cause) => new($"line {Line}: {Name}: {cause}");
}
