using System.Data;
using JasperFx;
using Marten;
using Marten.Exceptions;
using Marten.Services;
using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// The log is no longer what a writer read: another has appended, or a standby that lacks part of it took over.
/// </summary>
internal sealed class LostRaceException : Exception;

/// <summary>
/// One transaction that writes to the log under a lock. Disposing it without a commit stores nothing.
/// </summary>
internal sealed class LogTransaction : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly Database database;
    private readonly AdvisoryLock held;
    private NpgsqlConnection? connection;
    private NpgsqlTransaction? transaction;
    private Guid? lastEvent;
    private bool skipsKeyChecks;

    private LogTransaction(Database database, AdvisoryLock held)
    {
        this.database = database;
        this.held = held;
    }

    public static async Task<LogTransaction> BeginAsync(
        Database database,
        AdvisoryLock held,
        CancellationToken cancellation
    )
    {
        await database.WritingTurns.WaitAsync(cancellation);
        var begun = new LogTransaction(database, held);
        try
        {
            await begun.OpenAsync(cancellation);
            return begun;
        }
        catch
        {
            await begun.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// What it reads is what this transaction's server has, whichever server other connections reach.
    /// </summary>
    public IDocumentSession OpenSession() =>
        database.Store.LightweightSession(SessionOptions.ForTransaction(transaction!));

    /// <summary>
    /// Appends to a stream that has some version, and saves the session, which runs the inline projections.
    /// </summary>
    /// <exception cref="LostRaceException">The stream has another version.</exception>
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
        try
        {
            await session.SaveChangesAsync(cancellation);
        }
        catch (Exception fault) when (fault is ExistingStreamIdCollisionException or ConcurrencyException)
        {
            throw new LostRaceException();
        }

        lastEvent = action.Events[^1].Id;
    }

    /// <inheritdoc cref="EventCopy.ReserveAsync"/>
    public Task<List<EventPlace>> ReserveAsync(
        string stream,
        long version,
        int count,
        CancellationToken cancellation
    ) => EventCopy.ReserveAsync(connection!, stream, version, count, cancellation);

    /// <summary>Puts events into places that were reserved. It runs no projection.</summary>
    public async Task CopyAsync(List<EventPlace> places, List<EncodedEvent> events, CancellationToken cancellation)
    {
        if (database.IsPrivate && !skipsKeyChecks)
        {
            await ExecuteAsync(EventCopy.SkipKeyChecks, [], cancellation);
            skipsKeyChecks = true;
        }

        await EventCopy.WriteAsync(connection!, places.Zip(events), cancellation);
        lastEvent = places[^1].Id;
    }

    /// <summary>For what Marten cannot do to its tables.</summary>
    public async Task ExecuteAsync(string sql, object[] values, CancellationToken cancellation)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        foreach (var value in values)
            command.Parameters.AddWithValue(value);
        await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <summary>
    /// Once it is sent, the commit is followed up even over a new connection, so that the caller learns if it happened.
    /// </summary>
    /// <exception cref="InDoubtException">The database did not come back in time.</exception>
    public async Task CommitAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            await transaction!.CommitAsync(CancellationToken.None);
        }
        catch (NpgsqlException fault) when (lastEvent is { } id)
        {
            var wasCommitted = await IsStoredAsync(id) ?? throw new InDoubtException(fault);
            if (!wasCommitted)
                throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await CloseAsync();
        }
        finally
        {
            database.WritingTurns.Release();
        }
    }

    private async Task OpenAsync(CancellationToken cancellation)
    {
        connection = await database.ConnectAsync(cancellation);
        transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancellation);
        await held.TakeAsync(connection, cancellation);
    }

    // Closing a connection rolls its transaction back.
    private ValueTask CloseAsync() => connection?.DisposeAsync() ?? default;

    // The lock is free only when the old transaction has ended, one way or the other. Null if no server answers.
    private async Task<bool?> IsStoredAsync(Guid id)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!patience.IsCancellationRequested)
        {
            try
            {
                await CloseAsync();
                await OpenAsync(patience.Token);
                await using var session = OpenSession();
                return await session.Events.LoadAsync(id, patience.Token) is not null;
            }
            catch (Exception fault)
                when (fault is OperationCanceledException || DatabaseFault.Within(fault) is not null)
            {
                // It may be starting again.
                await Task.Delay(Pause);
            }
        }

        return null;
    }
}
