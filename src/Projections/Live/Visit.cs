using System.Diagnostics;
using FeatureHistory.Projections.Log;
using Marten;

namespace FeatureHistory.Projections.Live;

/// <summary>The row that says who has a branch open.</summary>
/// <param name="Selection">The id of the feature that they have selected.</param>
internal sealed record Presence(string Id, string Stream, string User, string? Selection = null);

/// <summary>
/// One stay on a branch, which all hosts see. If its row is no longer renewed, as when its host was killed, it lapses
/// by the database's clock.
/// </summary>
internal sealed class Visit(Database database, DesignName name, string user) : IAsyncDisposable
{
    public static readonly TimeSpan Renewal = TimeSpan.FromSeconds(10);

    private const string Lapsed = "mt_last_modified < now() - interval '35 seconds'";

    private readonly SemaphoreSlim turn = new(1);
    private Presence row = new($"{Guid.CreateVersion7():N}", EventStream.KeyOf(name), user);
    private Stopwatch? sinceKept;
    private bool hasEnded;

    public string Id => row.Id;

    /// <summary>Writes the row, unless that was done a moment ago.</summary>
    public Task RenewAsync(CancellationToken cancellation) =>
        sinceKept?.Elapsed < Renewal / 2
            ? Task.CompletedTask
            : WriteAsync(Keep, isNews: sinceKept is null, cancellation);

    public Task SelectAsync(string? id, CancellationToken cancellation) =>
        WriteAsync(
            session =>
            {
                row = row with { Selection = id };
                Keep(session);
            },
            isNews: true,
            cancellation
        );

    /// <summary>All who are on the branch, in the order in which they came.</summary>
    public async Task<Sequence<Presence>> ReadAllAsync(CancellationToken cancellation)
    {
        await using var session = database.Store.QuerySession();
        return
        [
            .. await session.QueryAsync<Presence>(
                $"where stream = ? and not {Lapsed} order by id",
                cancellation,
                row.Stream
            ),
        ];
    }

    public async ValueTask DisposeAsync() =>
        await WriteAsync(
            session =>
            {
                hasEnded = true;
                session.QueueSqlCommand(
                    $"delete from {Schema.Name}.mt_doc_{Schema.PresenceAlias} where id = ? or {Lapsed}",
                    Id
                );
            },
            isNews: true,
            CancellationToken.None
        );

    private void Keep(IDocumentSession session)
    {
        session.Store(row);
        sinceKept = Stopwatch.StartNew();
    }

    private async Task WriteAsync(Action<IDocumentSession> change, bool isNews, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            if (hasEnded)
                return;
            await using var session = database.Store.LightweightSession();
            change(session);
            if (isNews)
                session.Announce(Topic.PresenceOn(name));
            await session.SaveChangesAsync(cancellation);
        }
        catch (Exception fault) when (DatabaseFault.ForbidsWriting(fault))
        {
            // On a standby one sees the others without being seen.
        }
        finally
        {
            turn.Release();
        }
    }
}
