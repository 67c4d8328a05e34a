using System.Data;
using Marten;
using Marten.Services;
using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>A transaction in which no other can append to one stream, or to any that it goes on to lock.</summary>
internal sealed class StreamLock(
    Database database,
    NpgsqlConnection connection,
    NpgsqlTransaction transaction,
    string key
) : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5),
        Pause = TimeSpan.FromMilliseconds(200);

    private (string Stream, long Version, Guid Id)? last;

    /// <summary>Marten's, when the lock was taken; 0 if there is no such stream.</summary>
    public long Version { get; private set; }

    public static async Task<StreamLock> TakeAsync(Database database, string key, CancellationToken cancellation)
    {
        var connection = await database.ConnectAsync(cancellation);
        try
        {
            var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancellation);
            var held = new StreamLock(database, connection, transaction, key);
            held.Version = await held.IncludeAsync(key, cancellation);
            return held;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>Locks another stream too, and returns its version.</summary>
    public async Task<long> IncludeAsync(string stream, CancellationToken cancellation)
    {
        await Schema.LockAsync(connection, stream, cancellation);
        return await Streams.VersionAsync(connection, stream, cancellation);
    }

    public IDocumentSession OpenSession() =>
        database.Store.LightweightSession(SessionOptions.ForTransaction(transaction));

    /// <summary>Appends to a stream that has some version, and saves the session.</summary>
    public async Task AppendAsync(
        IDocumentSession session,
        string stream,
        long version,
        List<object> events,
        CancellationToken cancellation
    )
    {
        var action =
            version == 0
                ? session.Events.StartStream(stream, events)
                : session.Events.Append(stream, expectedVersion: version + events.Count, events);
        await session.SaveChangesAsync(cancellation);
        last = (stream, version + events.Count, action.Events[^1].Id);
    }

    /// <summary>Once it is sent, the commit is followed up even over a new connection, so that the caller learns if it happened.</summary>
    /// <exception cref="InDoubtException">The database did not come back in time.</exception>
    public async Task CommitAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            await transaction.CommitAsync(CancellationToken.None);
        }
        catch (NpgsqlException fault) when (last is not null)
        {
            if (!(await WasCommittedAsync() ?? throw new InDoubtException(fault)))
                throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await transaction.DisposeAsync();
        await connection.DisposeAsync();
    }

    // The lock is free only when the old transaction has ended, one way or the other.
    private async Task<bool?> WasCommittedAsync()
    {
        using var patience = new CancellationTokenSource(Patience);
        for (var (stream, version, id) = last!.Value; !patience.IsCancellationRequested; await Task.Delay(Pause))
        {
            try
            {
                await (await TakeAsync(database, key, patience.Token)).DisposeAsync();
                return (
                    await database.QueryAsync(
                        $"select id from {Schema.Name}.mt_events where stream_id = $1 and version = $2",
                        [stream, version],
                        row => row.GetGuid(0),
                        patience.Token
                    )
                ).Contains(id);
            }
            catch (Exception fault) when (fault is NpgsqlException or OperationCanceledException)
            {
                // It may be starting again.
            }
        }

        return null;
    }
}
