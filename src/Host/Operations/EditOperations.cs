using FeatureHistory.Features.Commands;
using FeatureHistory.Features.History;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.Values;
using FeatureHistory.Projections.Access;
using static FeatureHistory.Host.Operations.Common;

namespace FeatureHistory.Host.Operations;

/// <summary>The operations that make one revision of a feature list.</summary>
internal static class EditOperations
{
    private static readonly Parameter Feature = new(
        "feature",
        Syntax.Words,
        """The feature: box size=[4,3,2], or as in a design file: '{"kind": "box", "size": [4, 3, 2]}'.""",
        "json"
    )
    {
        ToBody = FeatureOf,
    };

    private static readonly Parameter Changes = new(
        "fields",
        Syntax.Words,
        "A field may be a path, such as size.2. A value is JSON, or else a bare string. "
            + "null puts a field back to its default.",
        "field=value"
    )
    {
        ToBody = MapOf,
        Check = word =>
            word.IndexOf('=') > 0 ? null : $"expected FIELD=VALUE, not '{word}'; quote a value that has spaces",
    };

    private static readonly Parameter Settings = new(
        "parameters",
        Syntax.Words,
        "A number or a formula. null removes a parameter that nothing uses.",
        "name=value"
    )
    {
        ToBody = MapOf,
        Check = word =>
            word.IndexOf('=') > 0 ? null : $"expected NAME=VALUE, not '{word}'; quote a formula that has spaces",
    };

    private static readonly Parameter New = new(
        "new",
        Syntax.Flag,
        "Make the parameters that the design does not have yet."
    );

    private static readonly Parameter How = new(
        "strategy",
        Syntax.Option,
        "Take the old shape out where it is (the default), by undoing back to it, or by rebuilding from nothing."
    )
    {
        Choices = ["cancel", "undo", "replay"],
    };

    private static readonly Parameter Before = new("before", Syntax.Option, "Put it before this feature.", "id");
    private static readonly Parameter After = new("after", Syntax.Option, "Put it after this feature.", "id");
    private static readonly Parameter Into = new("into", Syntax.Option, "Put it at the end of this group.", "id");
    private static readonly Parameter[] Places = [Before, After, Into];

    public static Operation[] All { get; } =
    [
        Edit(
            "add",
            "POST features",
            "Add a feature, by default at the end.",
            [Feature, .. Places],
            call => new AddFeature(
                call.Design,
                call.By,
                FeatureReader.ReadTree(call.Body(Feature), "the feature"),
                PlaceOf(call)
            )
        ) with
        {
            Alternatives = Places,
        },
        Edit(
            "cancel",
            "POST features/{id}/cancel",
            "Take a feature out of the model.",
            [Id, How],
            call => new CancelFeature(call.Design, call.By, call[Id]!, StrategyOf(call))
        ),
        Edit(
            "restore",
            "POST features/{id}/restore",
            "Put a cancelled feature back in its place.",
            [Id],
            call => new RestoreFeature(call.Design, call.By, call[Id]!)
        ),
        Edit(
            "remove",
            "DELETE features/{id}",
            "Take a feature that was a mistake out of the list.",
            [Id],
            call => new RemoveFeature(call.Design, call.By, call[Id]!)
        ),
        Edit(
            "rework",
            "PATCH features/{id}",
            "Change fields of a feature.",
            [Id, Changes, How],
            call => new ReworkFeature(call.Design, call.By, call[Id]!, MapIn(call, Changes), StrategyOf(call))
        ),
        Edit("set", "PATCH parameters", "Change parameters.", [Settings, New], call => new SetParameters(
            call.Design,
            call.By,
            MapIn(call, Settings),
            call.Has(New)
        )),
        Edit(
            "reorder",
            "POST features/{id}/reorder",
            "Move a feature in the Boolean expression.",
            [Id, .. Places],
            call => new ReorderFeature(call.Design, call.By, call[Id]!, PlaceOf(call))
        ) with
        {
            Alternatives = Places,
            NeedsOneAlternative = true,
        },
        Edit("undo", "POST undo", "Take back your own last change, as a new revision.", [], call => new UndoChange(
            call.Design,
            call.By
        )),
        Edit("redo", "POST redo", "Apply again what you last undid, as a new revision.", [], call => new RedoChange(
            call.Design,
            call.By
        )),
    ];

    /// <param name="route">Under the design's own.</param>
    public static Operation Edit(
        string name,
        string route,
        string description,
        Parameter[] parameters,
        Func<Call, Command> command
    ) =>
        new(
            name,
            route.Replace(" ", " designs/{design}/"),
            Role.Editor,
            "Change",
            description,
            [Common.Design, .. parameters],
            call => call.ChangeAsync(command(call))
        );

    private static Strategy StrategyOf(Call call) => Enum.Parse<Strategy>(call[How] ?? "cancel", ignoreCase: true);

    private static Place PlaceOf(Call call) => new(call[Before], call[After], call[Into]);

    private static Value.Map MapIn(Call call, Parameter body) =>
        call.Body(body) as Value.Map
        ?? throw new InvalidInputException($"the body must be an object that holds the {body.Name} to change");

    // JSON, or else fields, of which the first may be the bare kind.
    private static Value FeatureOf(IReadOnlyList<string> words)
    {
        var isKind = words[0].All(char.IsAsciiLetter);
        if (words is [var json] && !isKind && !(char.IsLetter(json[0]) && json.Contains('=')))
            return InvalidInputException.Within("the feature", () => ValueJson.Parse(json));
        List<string> fields = [isKind ? $"kind={words[0]}" : words[0], .. words.Skip(1)];
        if (fields.Select(Changes.Check!).OfType<string>().FirstOrDefault() is { } fault)
            throw new UsageException(fault);
        var twice = fields
            .CountBy(field => field.Split('=')[0], StringComparer.OrdinalIgnoreCase)
            .Where(name => name.Value > 1);
        return twice.FirstOrDefault().Key is { } name
            ? throw new UsageException($"{name} is given twice")
            : MapOf(fields);
    }

    private static Value.Map MapOf(IReadOnlyList<string> words) =>
        new([.. words.Select(word => word.Split('=', 2)).Select(parts => (parts[0], ValueOf(parts[0], parts[1])))]);

    private static Value ValueOf(string field, string text)
    {
        // Numbers are also taken as people type them and JSON does not: .5, 5. and +5.
        if (Decimals.IsNumber(text))
            return Value.Of(InvalidInputException.Within(field, () => Decimals.Parse(text)));
        var isJson = text is "true" or "false" or "null" or ['[' or '{' or '"', ..];
        return isJson ? InvalidInputException.Within(field, () => ValueJson.Parse(text)) : new Value.Text(text);
    }
}
