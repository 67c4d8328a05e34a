using System.CommandLine;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Cli;

/// <summary>A command for each operation, or for several that share its name.</summary>
internal static class OperationCommands
{
    public static IEnumerable<Command> Create() =>
        Operation
            .All.GroupBy(operation => operation.Command.Split(' ')[0])
            .Select(family =>
            {
                if (family.First().Command == family.Key)
                    return Create(family.Key, [.. family]);
                var parent = new Command(
                    family.Key,
                    $"Manage {family.Key}s: {string.Join(", ", family.Select(Subcommand))}."
                );
                foreach (var operation in family)
                    parent.Add(Create(Subcommand(operation), [operation]));
                return parent;
            });

    public static Task<SavedAnswer> SaveAsync(Answer answer, string path) => WholeFile.WriteAsync(path, async file =>
        {
            await file.WriteAsync(answer.Content);
            return new SavedAnswer(answer, Path.GetFullPath(path));
        });

    private static string Subcommand(Operation operation) => operation.Command.Split(' ')[1];

    private static Command Create(string name, Operation[] variants)
    {
        var description = string.Join(
            ' ',
            variants.Where(one => one.ChosenBy?.IsPositional != false).Select(one => one.Description)
        );
        var command = Symbols.Declare(name, description, variants.SelectMany(variant => variant.Parameters));
        command.SetAction(
            async (parsed, cancellation) =>
                Print(parsed, await Session.RunAsync(parsed, session => RunAsync(session, variants), cancellation))
        );
        return command;
    }

    private static async Task<Answer> RunAsync(Session session, Operation[] variants)
    {
        var chosen = variants.LastOrDefault(variant => variant.ChosenBy is { } chooser && session.Has(chooser))
            ?? variants[0];
        foreach (
            var stray in variants.SelectMany(variant => variant.Parameters).Except(chosen.Parameters).Where(session.Has)
        )
        {
            var owner = variants.First(variant => variant.Parameters.Contains(stray));
            throw new UsageException(
                chosen.ChosenBy is { } chooser
                    ? $"{session.Spell(stray)} does not go with {session.Spell(chooser)}"
                    : $"{session.Spell(stray)} needs {session.Spell(owner.ChosenBy!)}"
            );
        }

        var answer = await session.PerformAsync(chosen);
        return session.FileName is { } path ? await SaveAsync(answer, path) : answer;
    }

    private static void Print(ParseResult parsed, Answer answer)
    {
        if (answer.Content is null)
        {
            answer.Print(Session.WantsJson(parsed));
            return;
        }

        if (Session.WantsJson(parsed))
            throw new UsageException("--json and --format both choose what is printed; give one, or add -o");
        using var output = Console.OpenStandardOutput();
        output.Write(answer.Content);
    }
}
