using System.Text.Json.Serialization;
using FeatureHistory.Projections.Log;

namespace FeatureHistory.Projections.Projected.Timelines;

/// <summary>The timeline's projection of one revision, made from its opening and closing events alone.</summary>
/// <param name="Version">The number of events up to its end, with those that its branch inherits.</param>
internal sealed record TimelineEntry(
    string Id,
    string Stream,
    string Branch,
    int Revision,
    long Version,
    DateTimeOffset Time,
    string Author,
    Verb Verb,
    string Summary,
    Sequence<Touch> Touches,
    int Operators,
    string Digest,
    string Link,
    int Format,
    string? Message = null,
    int? Reverts = null,
    SourceRevision? Source = null,
    RequestStamp? Request = null,
    CommitClaim? Commit = null
) : IRevisionNote
{
    IReadOnlyList<Touch> IRevisionNote.Touches => Touches;

    /// <summary>Who sent it from another database, if anyone did. A reader adds this, and no row has it.</summary>
    [JsonIgnore]
    public string? PushedBy { get; init; }

    /// <summary>Who is said to have made the change: the commit's author, if it comes from git.</summary>
    [JsonIgnore]
    public string Maker => Commit?.Author ?? Author;

    /// <summary>When the change is said to have been made.</summary>
    [JsonIgnore]
    public DateTimeOffset Made => Commit?.Time ?? Time;

    public static TimelineEntry Of(DesignName name, RevisionOpened opened, RevisionClosed closed, long version) =>
        new(
            $"{EventStream.KeyOf(name)}/{opened.Revision}",
            EventStream.KeyOf(name),
            name.Branch,
            opened.Revision,
            version,
            opened.Time,
            opened.Intent.Author,
            opened.Intent.Verb,
            opened.Intent.Describe(),
            [.. opened.Intent.Edits.SelectMany(Touch.Of).Distinct()],
            closed.Operators,
            closed.Digest,
            closed.Link,
            opened.Format,
            opened.Intent.Message,
            opened.Intent.Reverts,
            opened.Intent.Source,
            opened.Intent.Request,
            opened.Intent.Commit
        );

    public SourceRevision ToSource() => new(Branch, Revision, Version, Link);

    /// <summary>Whether it is the revision that another one names, though a pull may have set it aside since.</summary>
    public bool Is(SourceRevision source) =>
        source with { Branch = Branch } == ToSource() && Aside.MayHold(Branch, source.Branch);

    /// <summary>The version when the edits are made and this many of the operators have run.</summary>
    public long VersionAfter(int operators) => Version - 1 - Operators + operators;
}
