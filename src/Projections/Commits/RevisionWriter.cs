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
    private bool isAtHead;

    // While operators are written ahead: the place of their revision's first event, and all places with that one.
    private EventPlace? opening;
    private int placed;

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

    /// <summary>Takes the lock, and looks under it whether a timeline is still the newest.</summary>
    /// <exception cref="LostRaceException">It is not.</exception>
    public async Task<LogTransaction> BeginAsync(Timeline known, CancellationToken cancellation)
    {
        var held = await LockAsync(cancellation);
        if (isAtHead)
            return held;
        await using var session = held.OpenSession();
        isAtHead = await IsNewestAsync(session, known, cancellation);
        return isAtHead ? held : throw new LostRaceException();
    }

    /// <summary>Writes further operators of the next revision, whose opening event is not known yet.</summary>
    public async Task WriteAheadAsync(Timeline before, List<EncodedEvent> operators, CancellationToken cancellation)
    {
        var held = await BeginAsync(before, cancellation);
        var needed = opening is null ? 1 + operators.Count : operators.Count;
        var places = await held.ReserveAsync(key, OwnVersionOf(before) + placed, needed, cancellation);
        opening ??= places[0];
        await held.CopyAsync(places[^operators.Count..], operators, cancellation);
        placed += needed;
    }

    /// <exception cref="LostRaceException">The log is not the one that the batch builds on.</exception>
    public async Task WriteAsync(Batch batch, CancellationToken cancellation)
    {
        var sources = await SourcesAsync(batch, cancellation);
        var held = await BeginAsync(batch.Before, cancellation);
        await using var session = held.OpenSession();
        foreach (var (stream, source) in sources)
        {
            if (await stream.StandingOfAsync(session, source.Version, source.Link, cancellation) == Standing.Lost)
                throw new LostRaceException();
        }

        foreach (var (entry, snapshot) in batch.Snapshots)
            session.StoreSnapshot(entry, snapshot);
        session.Announce(Topic.RevisionsOf(name));
        var version = OwnVersionOf(batch.Before);
        if (version == 0 || batch.Events.Count < EventCopy.LeastEvents)
        {
            var events = batch.Events.ConvertAll(encoded => encoded.Data);
            await held.AppendAsync(session, key, version, events, cancellation);
        }
        else
        {
            await CopyAsync(held, version, batch.Events, cancellation);
            session.Store(batch.Entries);
            await session.SaveChangesAsync(cancellation);
        }
    }

    /// <summary>Gives up what was written, and the lock. The next write begins afresh.</summary>
    public ValueTask RollBackAsync()
    {
        var ending = DisposeAsync();
        transaction = null;
        isAtHead = false;
        opening = null;
        placed = 0;
        return ending;
    }

    public Task CommitAsync(CancellationToken cancellation) => transaction!.CommitAsync(cancellation);

    public ValueTask DisposeAsync() => transaction?.DisposeAsync() ?? default;

    private static long OwnVersionOf(Timeline timeline) => timeline.Stream.Version - timeline.Stream.Inherited;

    // Leaves out the operators that were written ahead.
    private async Task CopyAsync(
        LogTransaction held,
        long version,
        List<EncodedEvent> events,
        CancellationToken cancellation
    )
    {
        var places = await held.ReserveAsync(key, version + placed, events.Count - placed, cancellation);
        if (opening is null)
            await held.CopyAsync(places, events, cancellation);
        else
            await held.CopyAsync([opening, .. places], [events[0], .. events[placed..]], cancellation);
        opening = null;
        placed = 0;
    }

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
