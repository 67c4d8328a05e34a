namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Reads features in the design file's form. It settles names; <see cref="DefinitionRules"/> checks the values.
/// </summary>
internal static class FeatureReader
{
    private static readonly string[] Heading = ["id", "kind", "op"];

    /// <param name="position">What to call it in a refusal if it has no id.</param>
    public static FeatureTree ReadTree(Value value, string position, string? source = null)
    {
        if (value is not Value.Map map)
            throw new InvalidInputException(
                $"{position} must be an object such as {{\"kind\": \"box\", ...}}, not {value.Quote()}"
            );
        var name = map["id"] is Value.Text id ? $"feature '{id.Content}'" : position;
        var definition = InvalidInputException.Within(name, () => ReadDefinition(map, standsInFile: true));
        var isCancelled = InvalidInputException.Within(name, () => FlagOf(map, "cancelled"));
        var mayFail = InvalidInputException.Within(name, () => FlagOf(map, "failed"));
        var members = definition.IsGroup ? ReadMembers(map, name, source) : [];
        return new FeatureTree(definition, members)
        {
            IsCancelled = isCancelled,
            MayFail = mayFail,
            Source = source,
        };
    }

    /// <summary>The <c>features</c> of a group or of a design.</summary>
    public static List<FeatureTree> ReadMembers(Value.Map owner, string name, string? source) =>
        owner["features"] is Value.List list
            ? [.. list.Items.Select((member, i) => ReadTree(member, $"feature {i + 1} of {name}", source))]
            : throw new InvalidInputException($"{name} needs 'features': a list of features");

    /// <summary>A field whose value is null counts as not given.</summary>
    public static Definition ReadDefinition(Value.Map map, bool standsInFile = false)
    {
        var kind = KindCatalog.Named(
            TextOf(map, "kind")
                ?? throw new InvalidInputException($"'kind' is missing; expected one of {KindCatalog.Names}")
        );
        string[] structural =
            !standsInFile ? []
            : kind is GroupKind ? ["features", "cancelled", "failed"]
            : ["cancelled", "failed"];
        string[] known = [.. kind.AllFields.Select(field => field.Name), .. Heading, .. structural];
        if (map.FirstNameBeyond(known) is { } name)
            throw new InvalidInputException(
                $"unknown field '{name}' for kind {kind.Name}{Suggestion.OrList(name, known)}"
            );

        var given = kind
            .AllFields.Select(field => (Field: field, Value: map[field.Name] ?? Value.Null))
            .Where(field => field.Value != Value.Null);
        var op = TextOf(map, "op") is { } word ? Ops.Named(word) : kind.DefaultOp;
        return new Definition(TextOf(map, "id") ?? "", kind, given) { Op = op }.MapTexts((_, text) => text);
    }

    /// <summary>
    /// A definition with some fields, or parts of them, changed. With a new kind, the old fields that it does not have
    /// are dropped.
    /// </summary>
    public static Definition With(this Definition definition, Value.Map changes)
    {
        var kind = TextOf(changes, "kind") is { } name ? KindCatalog.Named(name) : definition.Kind;
        changes = PathChanges.ToFields(definition, kind, changes);
        var keepsOp = kind == definition.Kind || (!kind.SetsOwnOp && kind.DefaultOp == BooleanOp.Add);
        var replaced = kind
            .Alternatives.Where(some => some.Fields.Any(field => (changes[field.Name] ?? Value.Null) != Value.Null))
            .SelectMany(some => some.Fields, (_, field) => field.Name)
            .ToHashSet();
        var kept = definition
            .ToValue()
            .Entries.Where(old => keepsOp || old.Name != "op")
            .Where(old => !replaced.Contains(old.Name))
            .Where(old =>
                changes[old.Name] is null
                && (Heading.Contains(old.Name) || kind.AllFields.Any(field => field.Name == old.Name))
            );
        return ReadDefinition(new Value.Map([.. kept, .. changes.Entries]));
    }

    private static bool FlagOf(Value.Map map, string name) =>
        map[name] switch
        {
            null => false,
            Value.Flag flag => flag.IsSet,
            var other => throw new InvalidInputException($"{name} must be true or false, not {other.Quote()}"),
        };

    private static string? TextOf(Value.Map map, string name) =>
        (map[name] ?? Value.Null) switch
        {
            Value.Text text => text.Content,
            var other when other == Value.Null => null,
            var other => throw new InvalidInputException($"{name} must be a string, not {other.Quote()}"),
        };
}
