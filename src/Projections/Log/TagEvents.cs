using System.Text.Json.Serialization;

namespace FeatureHistory.Projections.Log;

/// <summary>What happens to a design besides its revisions: a change to its tags or names, a comment, or a push.</summary>
internal abstract record TagEvent
{
    /// <summary>
    /// SHA-256 over this event and all of the design's tag events before it. Those of events format 1 have none, and
    /// are covered by the first that has.
    /// </summary>
    [JsonPropertyOrder(1)]
    public string? Chain { get; init; }
}

/// <summary>A name was given to a point in a design's history.</summary>
/// <param name="Branch">The one on which the revision was made.</param>
/// <param name="Link">The revision's, so the tag vouches for all that led to it.</param>
internal sealed record TagSet(
    string Name,
    string Branch,
    int Revision,
    string Link,
    string Author,
    DateTimeOffset Time,
    int? Step = null,
    string? Message = null
) : TagEvent;

internal sealed record TagRemoved(string Name, string Author, DateTimeOffset Time, string? Message = null) : TagEvent;

/// <summary>A branch was renamed, deleted or brought back.</summary>
/// <param name="Branch">As it is stored.</param>
/// <param name="Name">What it is called from now on, or was last called if it is deleted.</param>
internal sealed record BranchNamed(
    string Branch,
    string Name,
    bool IsDeleted,
    string Author,
    DateTimeOffset Time,
    string? Message = null
) : TagEvent;

/// <param name="IsArchived">Whether it is out of sight for as long as it has the new name.</param>
internal sealed record DesignRenamed(
    string From,
    string To,
    bool IsArchived,
    string Author,
    DateTimeOffset Time,
    string? Message = null
) : TagEvent;

/// <summary>Some revisions that follow one another.</summary>
/// <param name="Link">That of the last.</param>
internal sealed record RevisionSpan(string Branch, int First, int Last, string Link);

/// <summary>A server took revisions or tags from another database. Their authors are what that database said.</summary>
/// <param name="Author">Who sent them, by their token.</param>
/// <param name="Comments">The ids of the comments, replies and resolutions that came.</param>
internal sealed record WorkPushed(
    Sequence<RevisionSpan> Revisions,
    Sequence<string> Tags,
    string Author,
    DateTimeOffset Time,
    string? Message = null,
    Sequence<string>? Comments = null
) : TagEvent;
