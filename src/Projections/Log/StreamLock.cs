using System.Data;
using Marten;
using Marten.Services;
using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>A transaction in which no other can append to one stream.</summary>
/// <param name="Version">Marten's, when the lock was taken; 0 if there is no such stream.</param>
internal sealed record StreamLock(Database Database, NpgsqlConnection Connection, NpgsqlTransaction Transaction, long Version)
    : IAsyncDisposable
{
    public static async Task<StreamLock> TakeAsync(Database database, string key, CancellationToken cancellation)
    {
        var connection = await database.ConnectAsync(cancellation);
        try
        {
            var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancellation);
            await Schema.LockAsync(connection, key, cancellation);
            return new StreamLock(database, connection, transaction, await Streams.VersionAsync(connection, key, cancellation));
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public IDocumentSession OpenSession() => Database.Store.LightweightSession(SessionOptions.ForTransaction(Transaction));

    /// <summary>Once it is sent, the commit is waited for, so that the caller learns whether it happened.</summary>
    public Task CommitAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return Transaction.CommitAsync(CancellationToken.None);
    }

    public async ValueTask DisposeAsync()
    {
        await Transaction.DisposeAsync();
        await Connection.DisposeAsync();
    }
}
