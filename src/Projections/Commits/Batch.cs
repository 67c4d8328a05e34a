using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>A revision that is computed but not yet linked and written.</summary>
/// <param name="Ahead">Its first operators, as far as they are encoded already.</param>
/// <param name="Image">The part after it, if a snapshot is due.</param>
internal sealed record PendingRevision(
    RevisionOpened Opened,
    IReadOnlyList<Operator> Operators,
    IReadOnlyList<EncodedEvent> Ahead,
    string Digest,
    PartImage? Image = null
);

/// <summary>Revisions that are ready to be written: linked, and with their snapshots.</summary>
internal sealed record Batch(
    Timeline Before,
    Timeline After,
    List<EncodedEvent> Events,
    List<(TimelineEntry Entry, Packed Snapshot)> Snapshots
)
{
    /// <summary>A batch is closed at the first revision that takes it to so many events.</summary>
    public const int UsualEvents = 2000;

    public IEnumerable<TimelineEntry> Entries =>
        After.Entries.GetRange(Before.Entries.Count, After.Entries.Count - Before.Entries.Count);

    public static Batch Of(Timeline before, List<PendingRevision> revisions)
    {
        var (stream, entries) = before;
        var events = new List<EncodedEvent>();
        var snapshots = new List<(TimelineEntry, Packed)>();
        foreach (var (opened, operators, ahead, digest, image) in revisions)
        {
            var linked = EncodedEvent.All(operators.Skip(ahead.Count).Prepend<object>(opened));
            linked.InsertRange(1, ahead);
            var link = Chain.Link(entries.IsEmpty ? "" : entries[^1].Link, linked, digest);
            var closed = new RevisionClosed(opened.Revision, operators.Count, digest, link);
            events.AddRange(linked);
            events.AddRange(EncodedEvent.All([closed]));
            var entry = TimelineEntry.Of(stream.Name, opened, closed, stream.Version + events.Count);
            entries = entries.Add(entry);
            if (image is not null)
                snapshots.Add((entry, image.Pack(entry, stream.Database.SealKey)));
        }

        var after = new Timeline(stream with { Version = stream.Version + events.Count }, entries);
        return new Batch(before, after, events, snapshots);
    }
}
