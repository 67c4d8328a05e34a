using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>A part at some version of its branch.</summary>
/// <param name="Revision">The one that it is in, or at the end of; null before the first.</param>
/// <param name="SinceSnapshot">How many events lie between it and the nearest snapshot, at most.</param>
internal sealed record VersionedPart(Part Part, TimelineEntry? Revision, long Version, long SinceSnapshot)
{
    public long Cells => SnapshotPolicy.Cells(Part);

    public static VersionedPart Empty() => new(Part.Empty(), null, 0, 0);

    /// <summary>It is not if a failover, or a restored dump, has taken its revision out of the log.</summary>
    public bool IsOn(Timeline timeline) => Revision is null || timeline.Has(Revision.Revision, Revision.Link);
}
