namespace FeatureHistory.Features.Branching;

/// <summary>How a conflict is settled.</summary>
internal enum Choice
{
    Ours,
    Theirs,

    /// <summary>For two new features with one id: theirs gets another.</summary>
    Both,

    /// <summary>For the common ancestor that is made of several. What they disagree on then conflicts again.</summary>
    Ancestor,
}

/// <summary>One thing in the three versions of a merge.</summary>
internal readonly record struct Three<T>(T Ancestor, T Ours, T Theirs)
{
    public T this[Choice choice] =>
        choice switch
        {
            Choice.Theirs => Theirs,
            Choice.Ancestor => Ancestor,
            _ => Ours,
        };

    public Three<TOther> Select<TOther>(Func<T, TOther> map) => new(map(Ancestor), map(Ours), map(Theirs));

    /// <summary>The side that has changed it; null if both have, in different ways.</summary>
    public Choice? Changer() =>
        Equals(Ours, Theirs) || Equals(Ancestor, Theirs) ? Choice.Ours
        : Equals(Ancestor, Ours) ? Choice.Theirs
        : null;
}

/// <param name="Feature">Null for a parameter, whose name is then the field.</param>
internal sealed record Conflict(string? Feature, string Field, Value Ours, Value Theirs)
{
    /// <summary>The field when both sides have added a feature with one id.</summary>
    public const string Whole = "feature";

    /// <summary>What both sides started from, where that is one value.</summary>
    public Value? Ancestor { get; init; }

    /// <summary>By which it is settled.</summary>
    public string Name => Feature is null ? Field : $"{Feature}/{Field}";

    /// <summary>
    /// Why two changes of different things cannot both be made. The two values are then those, in words.
    /// </summary>
    public string? Reason { get; init; }

    public static Conflict Over(string? feature, string field, Three<Value> values) =>
        new(feature, field, values.Ours, values.Theirs) { Ancestor = values.Ancestor };

    public string Describe() =>
        Reason is null
            ? $"{Name}: ours is {Ours.Quote()}, theirs is {Theirs.Quote()}"
            : $"{Name}: {Reason}. Ours: {Ours.AsText}. Theirs: {Theirs.AsText}";
}

/// <summary>What the author has decided about conflicts: some by name, and perhaps all others.</summary>
internal sealed record Settlement(IReadOnlyDictionary<string, Choice> Named, Choice? Otherwise = null)
{
    public static Settlement None { get; } = new(new Dictionary<string, Choice>());

    /// <summary>Whether it may name conflicts that the merge does not have, since it serves for several.</summary>
    public bool IsShared { get; init; }

    /// <summary>Is told all that the merge has met, settled or not.</summary>
    public Action<IReadOnlyList<Conflict>>? Witness { get; init; }

    /// <summary>For merges that go the other way.</summary>
    public Settlement Mirrored() =>
        new(
            Named.ToDictionary(named => named.Key, named => Other(named.Value)),
            Otherwise is { } side ? Other(side) : null
        )
        {
            IsShared = true,
        };

    private static Choice Other(Choice side) =>
        side switch
        {
            Choice.Ours => Choice.Theirs,
            Choice.Theirs => Choice.Ours,
            _ => side,
        };
}

internal sealed class MergeConflictException(string message, IReadOnlyList<Conflict> conflicts)
    : RefusalException(message)
{
    public IReadOnlyList<Conflict> Conflicts => conflicts;
}

/// <summary>
/// Settles the conflicts of one merge, and collects those that stay open, so that one refusal names all.
/// </summary>
internal sealed class Conflicts(Settlement settlement)
{
    private const int MostShown = 50;

    private readonly List<Conflict> open = [];
    private readonly OrderedDictionary<string, Conflict> met = [];

    /// <summary>One that settles alike, and whose open conflicts count for nothing.</summary>
    public Conflicts ForTrial() => new(settlement);

    public Choice Settle(Conflict conflict)
    {
        met.TryAdd(conflict.Name, conflict);
        var choice = settlement.Named.TryGetValue(conflict.Name, out var named) ? named : settlement.Otherwise;
        if (choice == Choice.Both && (conflict.Feature is null || conflict.Field != Conflict.Whole))
            throw new InvalidInputException(
                $"{conflict.Name} cannot take both; that is for two new features with one id"
            );
        if (choice is null)
            open.Add(conflict);
        return choice ?? Choice.Ours;
    }

    /// <summary>
    /// The choice for the whole of a value that could be merged part by part, if the author has made one by name.
    /// </summary>
    public Choice? Decided(string feature, string path)
    {
        var whole = new Conflict(feature, path, Value.Null, Value.Null);
        return settlement.Named.ContainsKey(whole.Name) ? Settle(whole) : null;
    }

    /// <summary>The value that one side has changed it to, or else the one that is chosen.</summary>
    public T Merge<T>(string? feature, string field, Three<T> values, Func<T, Value> show) =>
        values[values.Changer() ?? Settle(Conflict.Over(feature, field, values.Select(show)))];

    /// <param name="deed">What cannot be done otherwise, such as "merge 'wide'".</param>
    public void RequireSettled(string deed)
    {
        settlement.Witness?.Invoke(met.Values);
        if (!settlement.IsShared && settlement.Named.Keys.Except(met.Keys).FirstOrDefault() is { } unknown)
        {
            var hint = met.Count > 0 ? Suggestion.OrList(unknown, met.Keys.Take(MostShown)) : "";
            throw new InvalidInputException($"there is no conflict '{unknown}'{hint}");
        }

        if (open.Count == 0)
            return;
        var choices = open.Exists(conflict => conflict.Field == Conflict.Whole) ? "ours|theirs|both" : "ours|theirs";
        List<string> lines = [$"cannot {deed}: {open.Count} {(open.Count == 1 ? "conflict" : "conflicts")}"];
        lines.AddRange(open.Take(MostShown).Select(conflict => "  " + conflict.Describe()));
        if (open.Count > MostShown)
            lines.Add($"  and {open.Count - MostShown} more");
        lines.Add($"Settle each with --take NAME={choices}, or all with --ours or --theirs.");
        throw new MergeConflictException(string.Join('\n', lines), open);
    }
}
