using System.Text.Json.Nodes;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Files;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Cli;

/// <summary>The command that sets git up for a repository's models, and those that git then calls.</summary>
internal static class GitCommands
{
    private static readonly Parameter Folder = new(
        "folder",
        Syntax.OptionalWord,
        "In the repository. By default this one."
    );

    private static readonly Parameter Program = new(
        "program",
        Syntax.Option,
        "How git is to start fh. By default fh.",
        "path"
    );

    private static readonly Parameter Words = new("words", Syntax.Words, "What git passes to a program that compares.");

    private static readonly Parameter File = new("file", Syntax.Word, "A model.");

    private static readonly Parameter Name = new("name", Syntax.Word, "The file's path in the repository.");

    private static readonly Parameter Old = new("old", Syntax.Word, "A copy of the older version.");

    private static readonly Parameter New = new("new", Syntax.Word, "A copy of the newer version.");

    public static System.CommandLine.Command Create() =>
        new("git", "Let git compare and merge models.")
        {
            CommandLineCall.Here(
                "setup",
                "Make git diff, git difftool and git merge use fh for a repository's models.",
                [Folder, Program],
                Now(SetUp)
            ),
            CommandLineCall.Here("diff", "For git diff: list what differs.", [Words], Now(Diff)),
            CommandLineCall.Here("text", "For git log -p and git blame: a line for each feature.", [File], Now(Text)),
            CommandLineCall.Here(
                "tool",
                "For git difftool: write a page of the difference.",
                [Name, Old, New],
                ToolAsync
            ),
        };

    private static Func<CommandLineCall, Task<Answer>> Now(Func<CommandLineCall, Answer> work) =>
        call => Task.FromResult(work(call));

    private static Answer SetUp(CommandLineCall call)
    {
        var changes = new GitSetup(new Git(call[Folder] ?? ".", call.Cancellation), call[Program] ?? "fh").Run();
        var json = new JsonObject { ["changes"] = new JsonArray([.. changes.Select(change => (JsonNode)change)]) };
        return new RenderedAnswer(
            json,
            string.Concat(changes.DefaultIfEmpty("All is set up already.").Select(line => line + "\n")),
            null
        );
    }

    // Git gives a path and then a copy, a hash and a mode for each side, or only the path of a file that is not merged.
    // It stops at the first program that fails, so a version that cannot be built is only reported.
    private static Answer Diff(CommandLineCall call)
    {
        if (call.All(Words) is not [var name, var old, _, _, var fresh, ..])
            return Lines($"{call[Words]} is not merged yet");
        try
        {
            return new DiffAnswer(Compare(call, name, old, fresh, call.All(Words).ElementAtOrDefault(7)), null);
        }
        catch (RefusalException fault)
        {
            return Lines($"{name} differs, but cannot be compared: {fault.Message}");
        }
    }

    private static Answer Text(CommandLineCall call)
    {
        var path = call[File]!;
        try
        {
            var tree = call.OnFiles((files, _) => LooseDesign.Checked(files.Read(path)));
            return Lines(DesignFile.Write(tree.ToDesign()).TrimEnd());
        }
        catch (RefusalException fault)
        {
            return Lines($"This version cannot be read: {fault.Message.Replace(path, Path.GetFileName(path))}");
        }
    }

    // The page outlives the command, since a browser opens it afterwards.
    private static async Task<Answer> ToolAsync(CommandLineCall call)
    {
        var found = Compare(call, call[Name]!, call[Old]!, call[New]!, null);
        var page = DiffAnswer.PageOf(found, call.Reporter);
        var path = Path.Combine(
            Directory.CreateTempSubdirectory("fh-diff-").FullName,
            Path.GetFileName(call[Name]) + ".html"
        );
        var saved = await OperationCommands.SaveAsync(new DiffAnswer(found, page), path);
        if (!CommandContext.Current.IsOutputRedirected)
            Browser.TryOpen(path);
        return saved;
    }

    private static Projections.Queries.Comparison Compare(
        CommandLineCall call,
        string name,
        string old,
        string fresh,
        string? newName
    ) =>
        call.OnFiles(
            (files, _) =>
            {
                return files.Compare(
                    ($"a/{name}", Read(old, name)),
                    ($"b/{newName ?? name}", Read(fresh, newName ?? name))
                );

                DesignTree Read(string copy, string like) =>
                    copy == "/dev/null" || new FileInfo(copy) is { Exists: true, Length: 0 }
                        ? FileRequests.Nothing
                        : files.Read(copy, Path.GetExtension(copy) == Path.GetExtension(like) ? null : like);
            }
        );

    private static RenderedAnswer Lines(string text) => new(new JsonObject { ["text"] = text }, text + "\n", null);
}
