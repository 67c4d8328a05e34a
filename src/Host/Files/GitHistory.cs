using System.Globalization;
using FeatureHistory.Features.History;

namespace FeatureHistory.Host.Files;

/// <param name="Path">Of the file in that commit, from the top of the repository.</param>
/// <param name="Changed">All the paths that the commit has changed.</param>
internal sealed record GitCommit(CommitClaim Claim, string Message, string Path, HashSet<string> Changed);

/// <summary>
/// The versions of one file in git, along the first parents of the commit that is checked out. They are read in a
/// folder of their own, so the user's working tree and index stay as they are.
/// </summary>
internal sealed class GitHistory : IDisposable
{
    // It starts each commit, and no message or path has it.
    private const char Start = '\u0001';

    private readonly DirectoryInfo scratch;
    private readonly Git git;
    private readonly string path;

    public GitHistory(string file, CancellationToken cancellation)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(file))!;
        if (!Directory.Exists(folder))
            throw new NotFoundException($"there is no file '{file}'");
        var there = new Git(folder, cancellation);
        var root = there.FindRoot();
        path = there.Text("rev-parse", "--show-prefix").TrimEnd('\n') + Path.GetFileName(file);
        scratch = Directory.CreateTempSubdirectory("fh-");
        git = new Git(root, cancellation) { Index = Path.Combine(scratch.FullName, "index") };
    }

    private string Tree => scratch.CreateSubdirectory("tree").FullName;

    /// <summary>
    /// All commits that have the file under any of its names, oldest first, whether they changed it or not.
    /// </summary>
    public List<GitCommit> ReadCommits()
    {
        var log = git.Text(
            "log",
            "-z",
            "--first-parent",
            "--diff-merges=first-parent",
            "--root",
            "--find-renames",
            "--name-status",
            "--no-show-signature",
            "--encoding=UTF-8",
            "--format=%x01%H%x00%aN%x00%at%x00%B",
            "HEAD",
            "--"
        );
        var commits = new List<GitCommit>();
        var name = path;
        var isThere = true;
        foreach (var record in $"\0{log}".Split($"\0{Start}").Skip(1))
        {
            var fields = record.Split('\0');
            var changes = ChangesIn(fields[4..]).ToList();
            var own = changes.Find(change => change.Path == name);
            isThere |= own.Status is 'A' or 'M' or 'R';
            if (isThere && own.Status != 'D')
                commits.Add(
                    new GitCommit(ClaimOf(fields), fields[3].Trim(), name, [.. changes.Select(change => change.Path)])
                );
            name = own.Former ?? name;
            isThere = own.Status == 'D' || (isThere && own.Status != 'A');
        }

        return [.. Enumerable.Reverse(commits).SkipWhile(commit => !commit.Changed.Contains(commit.Path))];
    }

    /// <summary>Writes a commit's version of the file, and returns where.</summary>
    /// <param name="isAlone">Whether it can name no other file. If it can, all of the commit is written.</param>
    public string CheckOut(GitCommit commit, bool isAlone)
    {
        var file = Path.Combine(Tree, commit.Path);
        if (isAlone)
        {
            file = Path.Combine(scratch.FullName, "file" + Path.GetExtension(commit.Path));
            File.WriteAllBytes(file, git.Bytes("cat-file", "--filters", $"{commit.Claim.Hash}:{commit.Path}"));
            return file;
        }

        git.Bytes(
            "-c",
            "core.sparseCheckout=false",
            $"--work-tree={Tree}",
            "read-tree",
            "--reset",
            "-u",
            "--no-recurse-submodules",
            commit.Claim.Hash
        );
        return file;
    }

    /// <summary>The path in the repository of a file that was written here; null for any other.</summary>
    public string? PathOf(string written) =>
        written.StartsWith(Tree + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            ? Path.GetRelativePath(Tree, written).Replace(Path.DirectorySeparatorChar, '/')
            : null;

    public void Dispose() => scratch.Delete(recursive: true);

    private static CommitClaim ClaimOf(string[] fields)
    {
        var seconds = long.TryParse(fields[2], CultureInfo.InvariantCulture, out var given) ? given : 0;
        var latest = DateTimeOffset.MaxValue.ToUnixTimeSeconds();
        return new CommitClaim(
            fields[0],
            fields[1],
            DateTimeOffset.FromUnixTimeSeconds(Math.Clamp(seconds, 0, latest))
        );
    }

    // A letter and a path, or for a rename both paths.
    private static IEnumerable<(char Status, string Path, string? Former)> ChangesIn(string[] words)
    {
        for (var i = 0; i + 1 < words.Length; i += 2)
        {
            var status = words[i].TrimStart('\n').FirstOrDefault();
            if (status is 'R' or 'C')
                i++;
            yield return (status, words[i + 1], status == 'R' ? words[i] : null);
        }
    }
}
