using FeatureHistory.Projections.Log;
using Marten;

namespace FeatureHistory.Projections.Timelines;

/// <summary>A branch's revisions, each at the index of its number.</summary>
internal sealed record Timeline(EventStream Stream, IReadOnlyList<TimelineEntry> Entries)
{
    public TimelineEntry Head => Entries[^1];

    public static async Task<Timeline> LoadAsync(Database database, DesignName name, CancellationToken cancellation) =>
        await LoadAsync(await EventStream.OpenAsync(database, name, cancellation), cancellation);

    /// <summary>Takes the stored entries as far as they are whole, and projects the rest from the events.</summary>
    public static async Task<Timeline> LoadAsync(EventStream stream, CancellationToken cancellation)
    {
        await using var session = stream.Database.Store.QuerySession();
        var key = stream.Key;
        List<TimelineEntry> entries =
        [
            .. (await session.Query<TimelineEntry>().Where(entry => entry.Stream == key).ToListAsync(cancellation))
                .OrderBy(entry => entry.Revision)
                .TakeWhile((entry, number) => entry.Revision == number && entry.Version <= stream.Version),
        ];
        if (entries.Count == 0 || entries[^1].Version < stream.Version) await CatchUpAsync(stream, entries, cancellation);
        if (entries.Find(entry => entry.Format > RevisionOpened.CurrentFormat) is { } newer)
            throw new NewerFormatException($"revision {newer.Revision} of '{stream.Name}'", newer.Format, RevisionOpened.CurrentFormat);
        return new Timeline(stream, entries);
    }

    public TimelineEntry Numbered(long revision) => revision >= 0 && revision < Entries.Count
        ? Entries[(int)revision]
        : throw new NotFoundException($"'{Stream.Name}' has no revision {revision}; they run from 0 to {Head.Revision}");

    public async Task<Revision> ReadAsync(TimelineEntry entry, CancellationToken cancellation)
    {
        var events = await Stream.WalkAsync(entry.VersionAfter(0) - 1, entry.Version - 1, cancellation).ToListAsync(cancellation);
        return events[0] is RevisionOpened opened && events.Skip(1).All(recorded => recorded is Operator)
            ? new Revision(opened.Intent, [.. events.Skip(1).Cast<Operator>()])
            : throw Stream.Damaged($"revision {entry.Revision} is not where the timeline has it");
    }

    private static async Task CatchUpAsync(EventStream stream, List<TimelineEntry> entries, CancellationToken cancellation)
    {
        var known = entries.Count;
        foreach (var pair in (await stream.ReadOutlineAsync(known == 0 ? 0 : entries[^1].Version, cancellation)).Chunk(2))
        {
            if (pair is not [{ Data: RevisionOpened opened }, { Data: RevisionClosed closed }] || opened.Revision != entries.Count) break;
            entries.Add(TimelineEntry.Of(stream.Key, opened, closed, pair[1].Version));
        }

        if (entries.Count == 0 || entries[^1].Version != stream.Version) throw stream.Damaged($"revision {entries.Count} is not whole");
        await stream.Database.KeepAsync(entries.Skip(known), cancellation);
    }
}
