using System.CommandLine;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Strategies;
using FeatureHistory.Features.Values;
using FeatureHistory.Host.Output;
using static FeatureHistory.Host.Cli.Symbols;
using Command = System.CommandLine.Command;

namespace FeatureHistory.Host.Cli;

/// <summary>The commands that make one revision.</summary>
internal static class EditCommands
{
    private static readonly Argument<string> Feature =
        Word("json", """The feature, as in a design file: '{"kind": "box", "size": [4, 3, 2]}'.""");

    private static readonly Argument<string[]> Changes = new Argument<string[]>("field=value")
    {
        Description = "A value is JSON, or else a bare string. null puts a field back to its default.",
        Arity = ArgumentArity.OneOrMore,
    }.Checked(word => word.IndexOf('=') > 0 ? null : $"expected FIELD=VALUE, not '{word}'; quote a value that has spaces");

    private static readonly Argument<string[]> Settings = new Argument<string[]>("name=value")
    {
        Description = "A number or a formula. null removes a parameter that nothing uses.",
        Arity = ArgumentArity.OneOrMore,
    }.Checked(word => word.IndexOf('=') > 0 ? null : $"expected NAME=VALUE, not '{word}'; quote a formula that has spaces");

    private static readonly Option<bool> New = new("--new") { Description = "Make the parameters that the design does not have yet." };

    private static readonly Option<string> How = new Option<string>("--strategy")
    {
        Description = "Take the old shape out where it is, by undoing back to it, or by rebuilding from nothing.",
        DefaultValueFactory = _ => "cancel",
    }.AcceptOnlyFromAmong("cancel", "undo", "replay");

    private static readonly Option<string> Before = new("--before") { Description = "Put it before this feature.", HelpName = "id" };

    private static readonly Option<string> After = new("--after") { Description = "Put it after this feature.", HelpName = "id" };

    private static readonly Option<string> Into = new("--into") { Description = "Put it at the end of this group.", HelpName = "id" };

    public static Command[] Create() =>
    [
        Edit("add", "Add a feature, by default at the end.", [Feature, Before, After, Into], s =>
            new AddFeature(s.Design, s.By, FeatureOf(s), PlaceOf(s)))
            .WithPlaces(least: 0),
        Edit("cancel", "Take a feature out of the model.", [Id, How], s => new CancelFeature(s.Design, s.By, IdOf(s), StrategyOf(s))),
        Edit("restore", "Put a cancelled feature back in its place.", [Id], s => new RestoreFeature(s.Design, s.By, IdOf(s))),
        Edit("rework", "Change fields of a feature.", [Id, Changes, How], s =>
            new ReworkFeature(s.Design, s.By, IdOf(s), ChangesOf(s, Changes), StrategyOf(s))),
        Edit("set", "Change parameters.", [Settings, New], s =>
            new SetParameters(s.Design, s.By, ChangesOf(s, Settings), s.Parsed.GetValue(New))),
        Edit("reorder", "Move a feature in the Boolean expression.", [Id, Before, After, Into], s =>
            new ReorderFeature(s.Design, s.By, IdOf(s), PlaceOf(s)))
            .WithPlaces(least: 1),
        Edit("undo", "Take back your own last change, as a new revision.", [], s => new UndoChange(s.Design, s.By)),
        Edit("redo", "Apply again what you last undid, as a new revision.", [], s => new RedoChange(s.Design, s.By)),
    ];

    private static Command Edit(string name, string description, Symbol[] symbols, Func<Session, Features.Commands.Command> request) =>
        Session.Command(
            name, description, [Symbols.Design, .. symbols], async session => new StateAnswer(await session.SendAsync(request(session))));

    private static Command WithPlaces(this Command command, int least)
    {
        command.Validators.Add(result =>
        {
            if (new[] { Before, After, Into }.Count(option => result.GetResult(option) is not null) is var given
                && (given < least || given > 1))
                result.AddError("give one of --before, --after and --into");
        });
        return command;
    }

    private static string IdOf(Session session) => session.Parsed.GetRequiredValue(Id);

    private static Strategy StrategyOf(Session session) => Enum.Parse<Strategy>(session.Parsed.GetRequiredValue(How), ignoreCase: true);

    private static Place PlaceOf(Session session) =>
        new(session.Parsed.GetValue(Before), session.Parsed.GetValue(After), session.Parsed.GetValue(Into));

    private static FeatureTree FeatureOf(Session session) => FeatureReader.ReadTree(
        InvalidInputException.Within("the feature", () => ValueJson.Parse(session.Parsed.GetRequiredValue(Feature))), "the feature");

    private static Value.Map ChangesOf(Session session, Argument<string[]> words) =>
        new([.. session.Parsed.GetRequiredValue(words).Select(word => word.Split('=', 2))
            .Select(parts => (parts[0], ValueOf(parts[0], parts[1])))]);

    private static Value ValueOf(string field, string text)
    {
        // Numbers are also taken as people type them and JSON does not: .5, 5. and +5.
        if (Decimals.IsNumber(text)) return Value.Of(InvalidInputException.Within(field, () => Decimals.Parse(text)));
        var isJson = text is "true" or "false" or "null" or ['[' or '{' or '"', ..];
        return isJson ? InvalidInputException.Within(field, () => ValueJson.Parse(text)) : new Value.Text(text);
    }
}
