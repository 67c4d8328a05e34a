using System.Collections.Immutable;
using FeatureHistory.Projections.Log;
using Marten;

namespace FeatureHistory.Projections.Projected.Timelines;

/// <summary>A branch's revisions with those that it inherits, each at the index of its number.</summary>
internal sealed record Timeline(EventStream Stream, ImmutableList<TimelineEntry> Entries) : IHistory
{
    public TimelineEntry Head => Entries[^1];

    IReadOnlyList<IRevisionNote> IHistory.Notes => Entries;

    /// <param name="known">An earlier state of it, after which only the new revisions are read.</param>
    public static async Task<Timeline> LoadAsync(
        Database database,
        DesignName name,
        CancellationToken cancellation,
        Timeline? known = null
    )
    {
        if (known is null || await known.Stream.RenewAsync(cancellation) is not { } stream)
            return await LoadAsync(await Streams.OpenAsync(database, name, cancellation), cancellation);
        return stream.Version == known.Stream.Version ? known : await CatchUpAsync(stream, known.Entries, cancellation);
    }

    /// <summary>Takes the stored entries as far as they are whole, and projects the rest from the events.</summary>
    public static async Task<Timeline> LoadAsync(EventStream stream, CancellationToken cancellation)
    {
        var inherited = stream.Parent is null ? [] : (await LoadAsync(stream.Parent, cancellation)).Entries;
        var stored = inherited.AddRange(
            (await ReadStoredAsync(stream, cancellation)).TakeWhile(
                (entry, i) => entry.Revision == inherited.Count + i && entry.Version <= stream.Version
            )
        );
        var timeline = await CatchUpAsync(stream, stored, cancellation);
        if (timeline.Entries.Count > stored.Count)
            await stream.Database.KeepAsync(
                session => session.Store(timeline.Entries.Skip(stored.Count)),
                cancellation
            );
        return timeline;
    }

    /// <summary>The projection's rows for the stream's own revisions, in order.</summary>
    public static async Task<IEnumerable<TimelineEntry>> ReadStoredAsync(
        EventStream stream,
        CancellationToken cancellation
    )
    {
        await using var session = stream.Database.Store.QuerySession();
        var key = stream.Key;
        return (
            await session.Query<TimelineEntry>().Where(entry => entry.Stream == key).ToListAsync(cancellation)
        ).OrderBy(entry => entry.Revision);
    }

    public TimelineEntry Numbered(long revision) =>
        revision >= 0 && revision < Entries.Count
            ? Entries[(int)revision]
            : throw new NotFoundException(
                $"'{Stream.Name}' has no revision {revision}; they run from 0 to {Head.Revision}"
            );

    IRevisionNote IHistory.NoteOf(long revision) => Numbered(revision);

    public async Task<Revision> ReadAsync(int revision, CancellationToken cancellation)
    {
        var entry = Numbered(revision);
        var events = await Stream
            .WalkAsync(entry.VersionAfter(0) - 1, entry.Version - 1, cancellation)
            .ToListAsync(cancellation);
        return events[0] is RevisionOpened opened && events.Skip(1).All(recorded => recorded is Operator)
            ? new Revision(opened.Intent, [.. events.Skip(1).Cast<Operator>()])
            : throw Stream.Damaged($"revision {entry.Revision} is not where the timeline has it");
    }

    public async Task<Design> ReadDesignAsync(int revision, CancellationToken cancellation)
    {
        var design = new Design();
        foreach (
            var recorded in await Stream.PickAsync(
                Entries.Take(revision + 1).Select(entry => entry.VersionAfter(0)),
                cancellation
            )
        )
        {
            if (recorded is not RevisionOpened opened)
                throw Stream.Damaged("a revision is not where the timeline has it");
            foreach (var edit in opened.Intent.Edits)
                edit.ApplyTo(design);
        }

        return design;
    }

    private static async Task<Timeline> CatchUpAsync(
        EventStream stream,
        ImmutableList<TimelineEntry> known,
        CancellationToken cancellation
    )
    {
        var entries = known.ToBuilder();
        var reached = known.Count == 0 ? 0 : known[^1].Version;
        foreach (
            var pair in (reached == stream.Version ? [] : await stream.ReadOutlineAsync(reached, cancellation)).Chunk(2)
        )
        {
            if (
                pair is not [(RevisionOpened opened, _), (RevisionClosed closed, var version)]
                || opened.Revision != entries.Count
            )
                break;
            entries.Add(TimelineEntry.Of(stream.Name, opened, closed, version));
        }

        if (entries.Count == 0 || entries[^1].Version != stream.Version)
            throw stream.Damaged($"revision {entries.Count} is not whole");

        // Formats only rise along a branch, since no program appends to what it cannot read.
        return entries[^1] is { Format: > RevisionOpened.CurrentFormat } newer
            ? throw new NewerFormatException(
                $"revision {newer.Revision} of '{stream.Name}'",
                newer.Format,
                RevisionOpened.CurrentFormat
            )
            : new Timeline(stream, entries.ToImmutable());
    }
}
