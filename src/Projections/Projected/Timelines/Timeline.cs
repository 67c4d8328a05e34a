using System.Collections.Immutable;
using System.Text.Json;
using FeatureHistory.Projections.Log;
using Marten;

namespace FeatureHistory.Projections.Projected.Timelines;

/// <summary>
/// A branch's revisions with those that it inherits, each at the index of its number. Entries from memory or from the
/// projection's table are used only once the log is seen to have the link of their last.
/// </summary>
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
        if (known is not null && await known.RenewAsync(cancellation) is { } renewed)
            return renewed;
        return await LoadAsync(await Streams.OpenAsync(database, name, cancellation), cancellation);
    }

    /// <summary>Takes the stored entries as far as they are whole, and projects the rest from the events.</summary>
    public static async Task<Timeline> LoadAsync(EventStream stream, CancellationToken cancellation)
    {
        var inherited = stream.Parent is null ? [] : (await LoadAsync(stream.Parent, cancellation)).Entries;
        var rows = await ReadStoredAsync(stream, cancellation);
        var whole = rows.TakeWhile((row, i) => row.Revision == inherited.Count + i && row.Version <= stream.Version);
        var stored = inherited.AddRange(whole);
        if (await CatchUpAsync(stream, stored, cancellation) is not { } timeline)
        {
            // The rows are of another history. They stay, as evidence for fh verify.
            return (await CatchUpAsync(stream, inherited, cancellation))!;
        }

        if (timeline.Entries.Count > stored.Count)
            await timeline.KeepAsync(stored.Count, cancellation);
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
        try
        {
            var rows = await session
                .Query<TimelineEntry>()
                .Where(entry => entry.Stream == key)
                .ToListAsync(cancellation);
            return rows.OrderBy(entry => entry.Revision);
        }
        catch (JsonException)
        {
            throw stream.Damaged("a row in its timeline cannot be read; fh rebuild makes it again");
        }
    }

    /// <summary>The branch that holds a revision which one of these builds on.</summary>
    public async Task<DesignName> HolderOfAsync(SourceRevision source, CancellationToken cancellation) =>
        Stream.Name with
        {
            Branch = (await Streams.LocateAsync(Stream.Database, Stream.Name.Design, source, cancellation)).Branch,
        };

    /// <summary>Whether a revision, known by its number and link, is one of these.</summary>
    public bool Has(int revision, string link) => Entries.ElementAtOrDefault(revision)?.Link == link;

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
        if (events[0] is not RevisionOpened opened || !events.Skip(1).All(recorded => recorded is Operator))
            throw Stream.Damaged($"revision {entry.Revision} is not where the timeline has it");
        return new Revision(opened.Intent, [.. events.Skip(1).Cast<Operator>()]);
    }

    public Task<Design> ReadDesignAsync(int revision, CancellationToken cancellation) =>
        ReadDesignAsync(revision, (_, _) => { }, cancellation);

    /// <param name="visit">Sees the design after each revision on the way.</param>
    public async Task<Design> ReadDesignAsync(
        int revision,
        Action<TimelineEntry, Design> visit,
        CancellationToken cancellation
    )
    {
        var design = new Design();
        var openings = Entries.Take(revision + 1).Select(entry => entry.VersionAfter(0));
        foreach (var (recorded, entry) in (await Stream.PickAsync(openings, cancellation)).Zip(Entries))
        {
            if (recorded is not RevisionOpened opened)
                throw Stream.Damaged("a revision is not where the timeline has it");
            foreach (var edit in opened.Intent.Edits)
                edit.ApplyTo(design);
            visit(entry, design);
        }

        return design;
    }

    // Null if the known entries are not the log's. Their last link is read in one statement with what follows it.
    private static async Task<Timeline?> CatchUpAsync(
        EventStream stream,
        ImmutableList<TimelineEntry> known,
        CancellationToken cancellation
    )
    {
        var last = known.LastOrDefault();
        if (last?.Version == stream.Version)
        {
            var standing = await stream.StandingOfAsync(last.Version, last.Link, cancellation);
            return standing == Standing.Lost ? null : Whole(stream, known);
        }

        var isOwn = last?.Version > stream.Inherited;
        var bounds = await stream.ReadBoundsAsync(last?.Version ?? 0, cancellation);
        if (isOwn && (bounds is not [{ Data: RevisionClosed closed }, ..] || closed.Link != last!.Link))
            return null;
        var projected = TimelineProjection.EntriesOf(bounds.Skip(isOwn ? 1 : 0), stream.Inherited);
        return Whole(stream, known.AddRange(projected.TakeWhile((entry, i) => entry.Revision == known.Count + i)));
    }

    private static Timeline Whole(EventStream stream, ImmutableList<TimelineEntry> entries)
    {
        if (entries.Count == 0 || entries[^1].Version != stream.Version)
            throw stream.Damaged($"revision {entries.Count} is not whole");

        // Formats only rise along a branch, since no program appends to what it cannot read.
        if (entries[^1] is { Format: > RevisionOpened.CurrentFormat } newer)
            throw new NewerFormatException(
                $"revision {newer.Revision} of '{stream.Name}'",
                newer.Format,
                RevisionOpened.CurrentFormat
            );
        return new Timeline(stream, entries);
    }

    // Null if the log has lost some of these entries.
    private async Task<Timeline?> RenewAsync(CancellationToken cancellation)
    {
        // A pull may have filed what it inherits under another branch.
        foreach (var parent in Stream.Lineage.Skip(1))
        {
            var last = Entries.FindLast(entry => entry.Version == parent.Version)!;
            if (await parent.StandingOfAsync(last.Version, last.Link, cancellation) == Standing.Lost)
                return null;
        }

        var standing = await Stream.StandingOfAsync(Head.Version, Head.Link, cancellation);
        if (standing != Standing.Followed)
            return standing == Standing.Newest ? this : null;
        var longer = await Stream.RenewAsync(cancellation);
        return longer is null ? null : await CatchUpAsync(longer, Entries, cancellation);
    }

    // The server that is written to may not be the one that was read.
    private Task KeepAsync(int first, CancellationToken cancellation) =>
        Stream.Database.KeepAsync(
            async session =>
            {
                if (await Stream.StandingOfAsync(session, Head.Version, Head.Link, cancellation) != Standing.Lost)
                    session.Store(Entries.Skip(first));
            },
            cancellation
        );
}
