using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Queries;

namespace FeatureHistory.Host.Cli;

/// <summary>
/// Makes a revision of each commit that has changed a file, or a file that it reads. Each is a transaction of its own,
/// so a run that is interrupted goes on where it stopped.
/// </summary>
internal sealed class GitImport(CommandLineCall call, GitHistory history)
{
    private readonly DesignName name = DesignName.Parse(call[FileOperations.Name]!);
    private readonly List<Appended> stored = [];

    // The paths that any version has read, or tried to.
    private readonly HashSet<string> read = [];
    private bool exists;

    public static async Task<Answer> RunAsync(CommandLineCall call)
    {
        if (call.ServerUrl is not null)
            throw new UsageException("--git works on a database, not through a server; import here, and then push");
        if (call.Has(FileOperations.Updates))
            throw new UsageException("--update does not go with --git, which adds the new commits by itself");
        using var history = new GitHistory(call[FileOperations.Input]!, call.Cancellation);
        return await new GitImport(call, history).ImportAsync();
    }

    private static bool IsAlone(GitCommit commit) =>
        Path.GetExtension(commit.Path).ToLowerInvariant() is not (".scad" or ".csg");

    // Git allows what a name or a message here must not have.
    private static string Tidy(string text, int longest, string kept)
    {
        var end =
            text.Length <= longest ? text.Length
            : char.IsLowSurrogate(text[longest]) ? longest - 1
            : longest;
        return string.Concat(text[..end].Select(c => char.IsControl(c) && !kept.Contains(c) ? ' ' : c)).Trim();
    }

    private async Task<Answer> ImportAsync()
    {
        var commits = history.ReadCommits();
        if (commits.Count == 0)
            throw new NotFoundException($"no commit has the file '{call[FileOperations.Input]}'");
        var known = await ImportedAsync();
        var last = commits.FindLastIndex(commit => known.Contains(commit.Claim.Hash));
        if (known.Count > 0 && last < 0)
            throw new ConflictException(
                $"'{name}' was imported from commits that this history lacks; choose another --design"
            );
        if (last >= 0 && last + 1 < commits.Count && !IsAlone(commits[last]))
            Read(commits[last]);
        foreach (var commit in commits.Skip(last + 1))
            if (commit.Changed.Contains(commit.Path) || commit.Changed.Overlaps(read))
                await TryAsync(commit);
        if (!exists)
            throw new InvalidInputException("no commit has a version of the file that can be imported");

        var state = await call.SendAsync(new ShowDesign(name));
        var all = new Appended(
            stored.Sum(one => one.Revisions),
            stored.Sum(one => one.Operators),
            stored.LastOrDefault()?.Summary
        );
        return new StateAnswer(new Survey(state.Name, Overview.Of(state)), all);
    }

    private async Task<HashSet<string>> ImportedAsync()
    {
        try
        {
            var log = await call.SendAsync(new ReadLog(name));
            exists = true;
            return log.Any(entry => entry.Commit is not null)
                ? [.. log.Select(entry => entry.Commit?.Hash).OfType<string>()]
                : throw new ConflictException(
                    $"there is a design '{name}' already, which is not from git; choose another --design"
                );
        }
        catch (NoSuchDesignException)
        {
            return [];
        }
    }

    private async Task TryAsync(GitCommit commit)
    {
        var author = Tidy(commit.Claim.Author, NameRules.MostCharacters, "");
        var by = call.By with
        {
            Message = Tidy(commit.Message, AttributionRules.LongestMessage, "\n\t") is { Length: > 0 } said
                ? said
                : null,
            Commit = commit.Claim with { Author = author is "" ? "unknown" : author },
        };
        var maySeal = !call.Has(FileOperations.NoSeal);
        try
        {
            var tree = Read(commit);
            Command command = exists
                ? new UpdateDesign(name, by, tree, maySeal)
                : new ImportDesign(name, by, tree, maySeal);
            stored.Add((await call.SendAsync(command)).Appended!);
            exists = true;
        }
        catch (InvalidInputException fault)
        {
            call.Reporter.Warn($"commit {commit.Claim.Hash[..10]} is left out: {fault.Message}");
        }
    }

    private DesignTree Read(GitCommit commit) =>
        call.OnFiles(
            (_, deadline) =>
            {
                var file = history.CheckOut(commit, IsAlone(commit));
                var folder = new LocalFolder(file, call.All(FileOperations.Definitions), call.Reporter, deadline);
                try
                {
                    return folder.ReadDesign(call[FileOperations.Body], IsAlone(commit) ? commit.Path : null);
                }
                finally
                {
                    read.UnionWith(folder.Stamps.Keys.Select(history.PathOf).OfType<string>());
                }
            }
        );
}
