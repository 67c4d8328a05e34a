using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections;

/// <summary>One entry of a design's log.</summary>
public sealed class RevisionSummary
{
    private readonly TimelineEntry entry;

    internal RevisionSummary(TimelineEntry entry) => this.entry = entry;

    /// <summary>Its number, which is also a point.</summary>
    public int Revision => entry.Revision;

    /// <summary>Who made it or, if it comes from git, the commit's author.</summary>
    public string Author => entry.Maker;

    /// <summary>When it was made or, if it comes from git, the commit's time.</summary>
    public DateTimeOffset Time => entry.Made;

    /// <summary>What it changed, in words.</summary>
    public string Summary => entry.Summary;

    /// <summary>The reason that its author gave, if any.</summary>
    public string? Message => entry.Message;

    /// <inheritdoc cref="Model.Digest"/>
    public string Digest => entry.Digest;

    /// <summary>A hash of it and all before it.</summary>
    public string Link => entry.Link;
}
