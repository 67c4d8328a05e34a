using System.CommandLine;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Cli;

/// <summary>A command for each operation, or for several that share its name.</summary>
internal static class OperationCommands
{
    public static IEnumerable<Command> Create() =>
        Operation.All.GroupBy(operation => operation.Command.Split(' ')[0]).Select(CreateFamily);

    public static Task<SavedAnswer> SaveAsync(Answer answer, string path)
    {
        return WholeFile.WriteAsync(path, WriteAsync);

        async Task<SavedAnswer> WriteAsync(Stream file)
        {
            await file.WriteAsync(answer.Content);
            return new SavedAnswer(answer, Path.GetFullPath(path));
        }
    }

    // The operations that share their first word are either variants of one command, or its subcommands.
    private static Command CreateFamily(IGrouping<string, Operation> family)
    {
        if (family.First().Command == family.Key)
            return Create(family.Key, [.. family]);
        var parent = new Command(family.Key, $"Manage {family.Key}s: {string.Join(", ", family.Select(Subcommand))}.");
        foreach (var operation in family)
            parent.Add(Create(Subcommand(operation), [operation]));
        return parent;
    }

    private static string Subcommand(Operation operation) => operation.Command.Split(' ')[1];

    private static Command Create(string name, Operation[] variants)
    {
        var description = string.Join(
            ' ',
            variants.Where(one => one.ChosenBy?.IsPositional != false).Select(one => one.Description)
        );
        Parameter[] own = variants[0] == FileOperations.Import ? [FileOperations.FromGit] : [];
        var command = Symbols.Declare(
            name,
            description,
            variants.SelectMany(variant => variant.Parameters).Concat(own)
        );
        command.SetAction(
            async (parsed, cancellation) =>
                Print(parsed, await CommandLineCall.RunAsync(parsed, call => RunAsync(call, variants), cancellation))
        );
        return command;
    }

    private static async Task<Answer> RunAsync(CommandLineCall call, Operation[] variants)
    {
        if (call.Has(FileOperations.FromGit))
            return await GitImport.RunAsync(call);
        var chosen = variants.LastOrDefault(variant => variant.ChosenBy is { } chooser && call.Has(chooser))
            ?? variants[0];
        var foreign = variants.SelectMany(variant => variant.Parameters).Except(chosen.Parameters);
        if (foreign.FirstOrDefault(call.Has) is { } stray)
        {
            var owner = variants.First(variant => variant.Parameters.Contains(stray));
            throw new UsageException(
                chosen.ChosenBy is { } chooser
                    ? $"{call.Spell(stray)} does not go with {call.Spell(chooser)}"
                    : $"{call.Spell(stray)} needs {call.Spell(owner.ChosenBy!)}"
            );
        }

        var answer = await call.PerformAsync(chosen);
        return call.FileName is { } path ? await SaveAsync(answer, path) : answer;
    }

    private static void Print(ParseResult parsed, Answer answer)
    {
        if (answer.Content is null)
        {
            answer.Print(CommandLineCall.WantsJson(parsed));
            return;
        }

        if (CommandLineCall.WantsJson(parsed))
            throw new UsageException("--json and --format both choose what is printed; give one, or add -o");
        using var output = CommandContext.Current.OpenOutput();
        output.Write(answer.Content);
    }
}
