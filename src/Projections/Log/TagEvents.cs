using System.Text.Json.Serialization;

namespace FeatureHistory.Projections.Log;

/// <summary>A change to a design's tags.</summary>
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
