namespace FeatureHistory.Features.Designs;

/// <summary>A design's named numbers, each a number or a formula over the others.</summary>
internal sealed class Parameters
{
    /// <summary>
    /// The design's deviation is kept as a parameter of this name, which no author's can have. So it is set, undone,
    /// compared and merged as they are.
    /// </summary>
    public const string DeviationKey = "$" + DeviationName;

    /// <summary>What files and people call it.</summary>
    public const string DeviationName = "deviation";

    private const int LongestChain = 200;

    private readonly SortedDictionary<string, Value> given = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Rational> values = [];
    private readonly List<string> chain = [];

    public IReadOnlyDictionary<string, Value> Given => given;

    /// <summary>How far a facet may lie from its true surface, if the design says.</summary>
    public Rational? Deviation =>
        given.ContainsKey(DeviationKey) ? InvalidInputException.Within(DeviationName, PositiveDeviation) : null;

    public static Parameters Of(IEnumerable<KeyValuePair<string, Value>> all)
    {
        var parameters = new Parameters();
        foreach (var (name, value) in all)
            parameters.Set(name, value);
        return parameters;
    }

    /// <summary>What is wrong with a parameter in any design, if anything is.</summary>
    public static string? FaultOf(string name, Value value) =>
        name == DeviationKey ? Form.Positive.Check(DeviationName, value, takesFormulas: true)
        : !Formula.IsName(name) || name.Length > NameRules.MostCharacters
            ? $"{new Value.Text(name).Quote()} cannot name a parameter: use letters, digits and _, "
                + "start with no digit, and avoid pi and the functions"
        : Form.Number.Check($"parameter '{name}'", value, takesFormulas: true);

    /// <exception cref="InvalidInputException">It is unknown, depends on itself, or has no value.</exception>
    public Rational ValueOf(string name)
    {
        if (values.TryGetValue(name, out var known))
            return known;
        if (!given.TryGetValue(name, out var value))
            throw new InvalidInputException($"there is no parameter '{name}'{Suggestion.For(name, given.Keys)}");
        if (chain.Contains(name))
            throw new InvalidInputException(
                $"it depends on itself: {string.Join(" -> ", chain.SkipWhile(link => link != name).Append(name))}"
            );
        if (chain.Count > LongestChain)
            throw new InvalidInputException($"more than {LongestChain} parameters depend on each other in a row");
        chain.Add(name);
        try
        {
            values[name] = value is Value.Text text ? Evaluate(text.Content) : value.AsNumber;
            return values[name];
        }
        finally
        {
            chain.RemoveAt(chain.Count - 1);
        }
    }

    public Rational Evaluate(string formula) => Formula.Parse(formula).Evaluate(ValueOf);

    /// <summary>
    /// Refuses unless every parameter has a value, and no two names differ only in case, which a file could not hold.
    /// </summary>
    public void Check()
    {
        var byLetters = given.Keys.GroupBy(name => name, StringComparer.OrdinalIgnoreCase);
        if (byLetters.FirstOrDefault(names => names.Count() > 1) is { } twins)
            throw new InvalidInputException(
                $"the parameters '{string.Join("' and '", twins)}' differ only in letter case"
            );
        foreach (var name in given.Keys.Where(name => name != DeviationKey))
            InvalidInputException.Within($"parameter '{name}'", () => ValueOf(name));
        _ = Deviation;
    }

    /// <summary>A parameter, and all whose values depend on it.</summary>
    public HashSet<string> WithDependants(string name)
    {
        var users = given
            .Where(entry => entry.Value is Value.Text)
            .SelectMany(entry => Formula.Parse(entry.Value.AsText).Names, (entry, used) => (used, entry.Key))
            .ToLookup(use => use.used, use => use.Key);
        var found = new HashSet<string>();
        var pending = new Stack<string>([name]);
        while (pending.TryPop(out var next))
        {
            if (!found.Add(next))
                continue;
            foreach (var user in users[next])
                pending.Push(user);
        }

        return found;
    }

    /// <summary>Null removes it.</summary>
    internal void Set(string name, Value? value)
    {
        values.Clear();
        if (value is null)
            given.Remove(name);
        else
            given[name] = value;
    }

    private Rational PositiveDeviation() =>
        ValueOf(DeviationKey) is { Sign: > 0 } deviation
            ? deviation
            : throw new InvalidInputException($"it must be greater than 0, not {Value.Of(ValueOf(DeviationKey))}");
}
