using FeatureHistory.Host.Embedded;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Log;

namespace FeatureHistory.Host.Resident;

/// <summary>
/// Lends commands the one engine whose parts are kept. It is replaced when a command needs another, and the old one
/// closes when its last command ends.
/// </summary>
internal sealed class KeptEngines
{
    private readonly Lock gate = new();
    private Kept? current;

    public LateOverview Overview { get; } = new();

    /// <summary>Runs work on an engine for the variables of the current <see cref="CommandContext"/>.</summary>
    public async Task<T> UseAsync<T>(ServerLogin database, Func<Engine, Task<T>> work, CancellationToken cancellation)
    {
        var needs = new Needs(database, Settings.Of(SealKey.Variable), Settings.CachedCells);
        while (true)
        {
            var (kept, isNew) = Borrow(needs);

            // Work that heeds a cancellation late would hold its part against the next command.
            await using var abandoning = cancellation.Register(() => Retire(kept));
            try
            {
                var engine = await kept.Opening.WaitAsync(cancellation);
                if (isNew || await IsConnectedAsync(engine, cancellation))
                    return await work(engine);
                Retire(kept);
            }
            catch (Exception fault) when (fault is not RefusalException || !kept.Opening.IsCompletedSuccessfully)
            {
                Retire(kept);
                throw;
            }
            finally
            {
                Return(kept);
            }
        }
    }

    // The tables are checked as at any start. That also shows if the pooled connections have died with a server.
    private static async Task<bool> IsConnectedAsync(Engine engine, CancellationToken cancellation)
    {
        try
        {
            await Schema.EnsureAsync(engine.Database, cancellation);
            return true;
        }
        catch (Exception fault) when (DatabaseFault.Within(fault) is not null)
        {
            return false;
        }
    }

    private static async Task<Engine> OpenAsync(Needs needs)
    {
        var engine = await Engine.OpenAsync(
            needs.Database.Connection,
            TimeProvider.System,
            needs.Cells,
            CancellationToken.None,
            SealKey.Of(needs.Secret)
        );
        engine.Database.IsPrivate = true;
        return engine;
    }

    private static async Task CloseAsync(Kept kept)
    {
        await ((Task)kept.Opening).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (kept.Opening.IsCompletedSuccessfully)
            await kept.Opening.Result.DisposeAsync();
    }

    private (Kept Kept, bool IsNew) Borrow(Needs needs)
    {
        lock (gate)
        {
            if (current is not null && current.Needs != needs)
                Retire(current);
            var isNew = current is null;
            current ??= new Kept(needs, Task.Run(() => OpenAsync(needs)));
            current.Holders++;
            return (current, isNew);
        }
    }

    private void Retire(Kept kept)
    {
        lock (gate)
        {
            if (current != kept)
                return;
            current = null;
            Return(kept);
        }
    }

    private void Return(Kept kept)
    {
        lock (gate)
            if (--kept.Holders == 0)
                _ = Task.Run(() => CloseAsync(kept));
    }

    private sealed record Needs(ServerLogin Database, string? Secret, long Cells);

    private sealed class Kept(Needs needs, Task<Engine> opening)
    {
        public Needs Needs => needs;

        public Task<Engine> Opening => opening;

        /// <summary>Its commands, and one more until it is retired.</summary>
        public int Holders { get; set; } = 1;
    }
}
