using FeatureHistory.Projections.Live;
using FeatureHistory.Projections.Parts;
using FeatureHistory.Projections.Timelines;

namespace FeatureHistory.Projections.Log;

/// <summary>A revision that is computed but not yet linked and written.</summary>
/// <param name="Image">The part after it, if a snapshot is due.</param>
internal sealed record PendingRevision(RevisionOpened Opened, IReadOnlyList<Operator> Operators, string Digest, PartImage? Image = null);

/// <summary>One transaction on one stream. Events and their projections go in together, so they never disagree.</summary>
internal sealed class RevisionWriter(Database database, string key) : IAsyncDisposable
{
    private StreamLock? held;
    private bool hasWritten;

    /// <summary>Begins the transaction, if it has not begun. Returns the version that Marten's stream had then.</summary>
    public async Task<long> LockAsync(CancellationToken cancellation) =>
        (held ??= await StreamLock.TakeAsync(database, key, cancellation)).Version;

    /// <summary>Appends revisions to a timeline, and returns it with them.</summary>
    /// <exception cref="LostRaceException">The stream has more than the timeline.</exception>
    public async Task<Timeline> WriteAsync(Timeline timeline, List<PendingRevision> revisions, CancellationToken cancellation)
    {
        var (stream, entries) = timeline;
        var own = stream.Version - stream.Inherited;
        if (await LockAsync(cancellation) != own && !hasWritten) throw new LostRaceException();

        // Marten starts a stream row by row, which is slower than appending, so the first revision goes alone.
        if (own == 0 && revisions.Count > 1)
            return await WriteAsync(await WriteAsync(timeline, revisions[..1], cancellation), revisions[1..], cancellation);

        await using var session = held!.OpenSession();
        var events = new List<object>();
        foreach (var (opened, operators, digest, image) in revisions)
        {
            var link = Chain.Link(entries.Count == 0 ? "" : entries[^1].Link, opened, operators, digest);
            var closed = new RevisionClosed(opened.Revision, operators.Count, digest, link);
            events.AddRange([opened, .. operators, closed]);
            entries = entries.Add(TimelineEntry.Of(stream.Name, opened, closed, stream.Version + events.Count));
            session.Store(entries[^1]);
            if (image is not null) session.StoreSnapshot(entries[^1], image);
        }

        if (own == 0) session.Events.StartStream(key, events);
        else session.Events.Append(key, expectedVersion: own + events.Count, events);
        session.Announce(Topic.RevisionsOf(stream.Name));
        await session.SaveChangesAsync(cancellation);
        hasWritten = true;
        return new Timeline(stream with { Version = stream.Version + events.Count }, entries);
    }

    public Task CommitAsync(CancellationToken cancellation) => held!.CommitAsync(cancellation);

    public ValueTask DisposeAsync() => held?.DisposeAsync() ?? default;
}
