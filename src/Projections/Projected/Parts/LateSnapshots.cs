using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>
/// Saves cached parts after their commits, when their branches have come to rest, so that no edit pays for the whole
/// part. If the process dies first, the next one to load the part saves it.
/// </summary>
internal sealed class LateSnapshots(LiveParts cache) : IAsyncDisposable
{
    private const int RestMilliseconds = 1000;

    private readonly Lock gate = new();
    private readonly CancellationTokenSource closing = new();

    // For each branch that waits, the tick count at which it is saved.
    private readonly Dictionary<DesignName, long> dueAt = [];
    private readonly List<Task> saving = [];

    /// <param name="isOverdue">Whether further edits must not put it off.</param>
    public void Save(DesignName name, bool isOverdue)
    {
        lock (gate)
        {
            var waits = dueAt.ContainsKey(name);
            if (!waits || !isOverdue)
                dueAt[name] = Environment.TickCount64 + RestMilliseconds;
            if (waits)
                return;
            saving.RemoveAll(task => task.IsCompleted);

            // It outlives the request, so it takes none of its context, such as its deadline.
            using (ExecutionContext.SuppressFlow())
                saving.Add(Task.Run(() => SaveAtRestAsync(name)));
        }
    }

    /// <summary>Saves at once all that wait.</summary>
    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await Task.WhenAll(saving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        closing.Dispose();
    }

    private static Task StoreAsync(EventStream stream, TimelineEntry entry, PartImage image)
    {
        var snapshot = image.Pack(entry, stream.Database.SealKey);
        return stream.Database.KeepAsync(
            async session =>
            {
                // The design may have been renamed meanwhile, or the revision lost in a failover.
                if (await stream.StandingOfAsync(session, entry.Version, entry.Link, default) != Standing.Lost)
                    session.StoreSnapshot(entry, snapshot);
            },
            CancellationToken.None
        );
    }

    private async Task SaveAtRestAsync(DesignName name)
    {
        while (TakeIfDue(name) is > 0 and var wait)
            await Task.Delay(wait, closing.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (await CopyAsync(new LiveKey(name)) is var (stream, entry, image))
            await StoreAsync(stream, entry, image);
    }

    // Returns the milliseconds that are left otherwise.
    private int TakeIfDue(DesignName name)
    {
        lock (gate)
        {
            var left = closing.IsCancellationRequested ? 0 : dueAt[name] - Environment.TickCount64;
            if (left <= 0)
                dueAt.Remove(name);
            return (int)left;
        }
    }

    // The part is held only while it is copied. Null if it has left the cache.
    private async Task<(EventStream, TimelineEntry, PartImage)?> CopyAsync(LiveKey key)
    {
        var live = await cache.HoldAsync(key, CancellationToken.None);
        try
        {
            if (live is not { Cached: { SinceSnapshot: > 0, Revision: { } entry } cached, Timeline: { } timeline })
                return null;
            live.Cached = cached with { SinceSnapshot = 0 };
            return (timeline.Stream, entry, PartImage.Of(cached.Part));
        }
        finally
        {
            cache.Release(key);
        }
    }
}
