using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>One transaction on one stream. Events and their projections go in together, so they never disagree.</summary>
internal sealed class RevisionWriter(Database database, string key) : IAsyncDisposable
{
    private StreamLock? held;
    private bool hasWritten;

    /// <summary>Begins the transaction, if it has not begun. Returns the version that Marten's stream had then.</summary>
    public async Task<long> LockAsync(CancellationToken cancellation) =>
        (held ??= await StreamLock.TakeAsync(database, key, cancellation)).Version;

    /// <exception cref="LostRaceException">The stream has more than the timeline that the batch follows.</exception>
    public async Task WriteAsync(Batch batch, CancellationToken cancellation)
    {
        var (stream, known) = batch.Before;
        var events = batch.Events;
        var own = stream.Version - stream.Inherited;
        if (await LockAsync(cancellation) != own && !hasWritten)
            throw new LostRaceException();

        await using var session = held!.OpenSession();
        session.Store<TimelineEntry>(
            batch.After.Entries.GetRange(known.Count, batch.After.Entries.Count - known.Count)
        );
        foreach (var (entry, snapshot) in batch.Snapshots)
            session.StoreSnapshot(entry, snapshot);
        session.Announce(Topic.RevisionsOf(stream.Name));
        await held.AppendAsync(session, key, own, events, cancellation);
        hasWritten = true;
    }

    public Task CommitAsync(CancellationToken cancellation) => held!.CommitAsync(cancellation);

    public ValueTask DisposeAsync() => held?.DisposeAsync() ?? default;
}
