using System.Data;
using FeatureHistory.Projections.Parts;
using FeatureHistory.Projections.Timelines;
using Marten.Services;
using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>A revision that is computed but not yet linked and written.</summary>
/// <param name="Image">The part after it, if a snapshot is due.</param>
internal sealed record PendingRevision(RevisionOpened Opened, IReadOnlyList<Operator> Operators, string Digest, PartImage? Image = null);

/// <summary>One transaction on one stream. Events and their projections go in together, so they never disagree.</summary>
internal sealed class RevisionWriter(Database database, string stream, NpgsqlConnection connection, NpgsqlTransaction transaction)
    : IAsyncDisposable
{
    public static async Task<RevisionWriter> LockAsync(Database database, string stream, CancellationToken cancellation)
    {
        var connection = await database.ConnectAsync(cancellation);
        try
        {
            var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancellation);
            await Schema.LockAsync(connection, stream, cancellation);
            return new RevisionWriter(database, stream, connection, transaction);
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>Appends revisions after the given one, or with none starts the stream. Returns the last.</summary>
    public async Task<TimelineEntry?> WriteAsync(TimelineEntry? previous, List<PendingRevision> revisions, CancellationToken cancellation)
    {
        // Marten starts a stream row by row, which is slower than appending, so the first revision goes alone.
        if (previous is null && revisions.Count > 1)
            return await WriteAsync(await WriteAsync(null, revisions[..1], cancellation), revisions[1..], cancellation);

        await using var session = database.Store.LightweightSession(SessionOptions.ForTransaction(transaction));
        var (events, last) = (new List<object>(), previous);
        foreach (var (opened, operators, digest, image) in revisions)
        {
            var closed = new RevisionClosed(
                opened.Revision, operators.Count, digest, Chain.Link(last?.Link ?? "", opened, operators, digest));
            events.AddRange([opened, .. operators, closed]);
            session.Store(last = TimelineEntry.Of(stream, opened, closed, (previous?.Version ?? 0) + events.Count));
            if (image is not null) session.Store(Snapshot.Of(last, image));
        }

        if (previous is null) session.Events.StartStream(stream, events);
        else session.Events.Append(stream, expectedVersion: previous.Version + events.Count, events);
        await session.SaveChangesAsync(cancellation);
        return last;
    }

    /// <summary>Once it is sent, the commit is waited for, so that the caller learns whether it happened.</summary>
    public Task CommitAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return transaction.CommitAsync(CancellationToken.None);
    }

    public async ValueTask DisposeAsync()
    {
        await transaction.DisposeAsync();
        await connection.DisposeAsync();
    }
}
