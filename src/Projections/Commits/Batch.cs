using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>A revision that is computed but not yet linked and written.</summary>
/// <param name="Image">The part after it, if a snapshot is due.</param>
internal sealed record PendingRevision(
    RevisionOpened Opened,
    IReadOnlyList<Operator> Operators,
    string Digest,
    PartImage? Image = null
);

/// <summary>Revisions that are ready to be written: linked, and with their projections.</summary>
internal sealed record Batch(
    Timeline Before,
    Timeline After,
    List<object> Events,
    List<(TimelineEntry Entry, Packed Snapshot)> Snapshots
)
{
    public static Batch Of(Timeline before, List<PendingRevision> revisions)
    {
        var (stream, entries) = before;
        var events = new List<object>();
        var snapshots = new List<(TimelineEntry, Packed)>();
        foreach (var (opened, operators, digest, image) in revisions)
        {
            var link = Chain.Link(entries.Count == 0 ? "" : entries[^1].Link, opened, operators, digest);
            var closed = new RevisionClosed(opened.Revision, operators.Count, digest, link);
            events.AddRange([opened, .. operators, closed]);
            entries = entries.Add(TimelineEntry.Of(stream.Name, opened, closed, stream.Version + events.Count));
            if (image is not null)
                snapshots.Add((entries[^1], image.Pack(entries[^1])));
        }

        return new Batch(
            before,
            new Timeline(stream with { Version = stream.Version + events.Count }, entries),
            events,
            snapshots
        );
    }
}
