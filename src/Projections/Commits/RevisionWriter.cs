using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using Marten;

namespace FeatureHistory.Projections.Commits;

/// <summary>
/// One transaction on one branch. Events and their projections go in together, so they never disagree.
/// </summary>
internal sealed class RevisionWriter(Database database, DesignName name) : IAsyncDisposable
{
    private readonly string key = EventStream.KeyOf(name);
    private LogTransaction? transaction;
    private bool hasWritten;

    /// <inheritdoc cref="Database.IsPrivate"/>
    public bool MayStayOpen => database.IsPrivate;

    /// <summary>Begins the transaction, if it has not begun.</summary>
    public async Task<LogTransaction> LockAsync(CancellationToken cancellation)
    {
        transaction ??= await LogTransaction.BeginAsync(
            database,
            AdvisoryLock.OnStream(name.Design, key),
            cancellation
        );
        return transaction;
    }

    /// <exception cref="LostRaceException">The log is not the one that the batch builds on.</exception>
    public async Task WriteAsync(Batch batch, CancellationToken cancellation)
    {
        var sources = await SourcesAsync(batch, cancellation);
        var held = await LockAsync(cancellation);
        await using var session = held.OpenSession();
        if (!hasWritten && !await IsNewestAsync(session, batch.Before, cancellation))
            throw new LostRaceException();
        foreach (var (stream, source) in sources)
        {
            if (await stream.StandingOfAsync(session, source.Version, source.Link, cancellation) == Standing.Lost)
                throw new LostRaceException();
        }

        foreach (var (entry, snapshot) in batch.Snapshots)
            session.StoreSnapshot(entry, snapshot);
        session.Announce(Topic.RevisionsOf(name));
        var before = batch.Before.Stream;
        var version = before.Version - before.Inherited;
        if (version == 0 || batch.Events.Count < EventCopy.LeastEvents)
        {
            var events = batch.Events.ConvertAll(encoded => encoded.Data);
            await held.AppendAsync(session, key, version, events, cancellation);
        }
        else
        {
            await held.CopyAsync(key, version, batch.Events, cancellation);
            session.Store(batch.Entries);
            await session.SaveChangesAsync(cancellation);
        }

        hasWritten = true;
    }

    public Task CommitAsync(CancellationToken cancellation) => transaction!.CommitAsync(cancellation);

    public ValueTask DisposeAsync() => transaction?.DisposeAsync() ?? default;

    private async Task<bool> IsNewestAsync(IQuerySession session, Timeline known, CancellationToken cancellation)
    {
        var stream = known.Stream;
        if (stream.Version == stream.Inherited)
            return await Streams.VersionAsync(session, key, cancellation) == 0;
        return await stream.StandingOfAsync(session, known.Head.Version, known.Head.Link, cancellation)
            == Standing.Newest;
    }

    // What a new branch, a merge or a cherry-pick builds on in another branch.
    private async Task<List<(EventStream Stream, SourceRevision Source)>> SourcesAsync(
        Batch batch,
        CancellationToken cancellation
    )
    {
        var sources = new List<(EventStream, SourceRevision)>();
        foreach (var source in batch.Entries.Select(entry => entry.Source).OfType<SourceRevision>())
            sources.Add(
                (await Streams.OpenAsync(database, name with { Branch = source.Branch }, cancellation), source)
            );
        return sources;
    }
}
