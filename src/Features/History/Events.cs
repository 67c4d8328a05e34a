using System.Text.Json.Serialization;

namespace FeatureHistory.Features.History;

/// <summary>The command that made a revision.</summary>
internal enum Verb
{
    [JsonStringEnumMemberName("create")]
    Create,

    [JsonStringEnumMemberName("import")]
    Import,

    [JsonStringEnumMemberName("update")]
    Update,

    [JsonStringEnumMemberName("add")]
    Add,

    [JsonStringEnumMemberName("cancel")]
    Cancel,

    [JsonStringEnumMemberName("restore")]
    Restore,

    [JsonStringEnumMemberName("rework")]
    Rework,

    [JsonStringEnumMemberName("reorder")]
    Reorder,

    [JsonStringEnumMemberName("set")]
    Set,

    [JsonStringEnumMemberName("undo")]
    Undo,

    [JsonStringEnumMemberName("redo")]
    Redo,

    [JsonStringEnumMemberName("branch")]
    Branch,

    [JsonStringEnumMemberName("merge")]
    Merge,

    [JsonStringEnumMemberName("revert")]
    Revert,

    [JsonStringEnumMemberName("cherry-pick")]
    CherryPick,

    [JsonStringEnumMemberName("remove")]
    Remove,
}

/// <summary>A revision that another one builds on.</summary>
/// <param name="Branch">The one in whose stream it is.</param>
/// <param name="Version">How many events lead up to its end.</param>
internal sealed record SourceRevision(string Branch, int Revision, long Version, string Link);

/// <summary>What tells a repeated request from a new one.</summary>
/// <param name="Key">The client's own name for it.</param>
/// <param name="Hash">Of all that it asked.</param>
internal sealed record RequestStamp(string Key, string Hash);

/// <summary>What git said of the commit from which a revision was imported. Nothing here vouches for it.</summary>
internal sealed record CommitClaim(string Hash, string Author, DateTimeOffset Time);

/// <summary>Who changed what, and why.</summary>
/// <param name="Reverts">For an undo, a redo or a revert: the revision whose edits it takes back.</param>
/// <param name="Strategy">
/// How outdated primitives were taken out, if the author chose another way than cancelling them.
/// </param>
/// <param name="Source">Where a branch starts, or what a merge or a cherry-pick took.</param>
internal sealed record Intent(
    Verb Verb,
    string Author,
    Sequence<Edit> Edits,
    string? Message = null,
    int? Reverts = null,
    Strategy? Strategy = null,
    SourceRevision? Source = null,
    RequestStamp? Request = null,
    CommitClaim? Commit = null
)
{
    private const int MostDescribed = 3;

    public string Describe()
    {
        var asked = Edits
            .Where(edit => edit is not FeatureEvaluated { After.Error: null } and not FeatureEvaluated { After: null })
            .ToList();
        var rest = asked.Count > MostDescribed ? $" and {asked.Count - MostDescribed} more" : "";
        var edits = string.Join("; ", asked.Take(MostDescribed).Select(edit => edit.Describe())) + rest;
        var source = $"revision {Source?.Revision} of {Source?.Branch}";
        var effect = edits is "" ? "no change" : edits;
        return Verb switch
        {
            Verb.Create => "create the design",
            Verb.Undo => $"undo revision {Reverts}: {edits}",
            Verb.Redo => $"redo: {edits}",
            Verb.Branch => $"branch from {source}",
            Verb.Merge => $"merge {source}: {effect}",
            Verb.Revert => $"revert revision {Reverts}: {edits}",
            Verb.CherryPick => $"cherry-pick {source}: {edits}",
            Verb.Update => SaveWords.Of(asked) ?? effect,
            Verb.Import => effect,
            _ => edits,
        };
    }
}

/// <summary>The first event of a revision. Its operators follow, one event each.</summary>
/// <param name="Format">The version of the stored form of this revision's events.</param>
internal sealed record RevisionOpened(int Format, int Revision, DateTimeOffset Time, Intent Intent)
{
    public const int CurrentFormat = 2;
}

/// <summary>The last event of a revision.</summary>
/// <param name="Link">SHA-256 over the link of the revision before, this one's other events, and the digest.</param>
internal sealed record RevisionClosed(int Revision, int Operators, string Digest, string Link);
