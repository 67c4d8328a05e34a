using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>
/// Takes one command's revisions to the database, in batches. Each batch is linked on another thread while the command
/// computes the next. All are then held back until the commit, so that no transaction is open during the geometry,
/// unless they would take too much memory.
/// </summary>
internal sealed class WriteQueue : IAsyncDisposable
{
    // About 100 MB.
    private const int MostEventsHeldBack = 250_000;

    private readonly RevisionWriter writer;
    private readonly TaskCompletionSource release = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task written;
    private Task writtenBefore = Task.CompletedTask;
    private long events;

    public WriteQueue(RevisionWriter writer, Timeline before)
    {
        this.writer = writer;
        written = release.Task;
        Linked = Task.FromResult(before);
    }

    /// <summary>The timeline with all that has been added.</summary>
    public Task<Timeline> Linked { get; private set; }

    /// <summary>Waits while the command is more than a batch or two ahead.</summary>
    public async Task AddAsync(List<PendingRevision> revisions, CancellationToken cancellation)
    {
        events += revisions.Sum(revision => revision.Operators.Count + 2L);
        if (events > MostEventsHeldBack)
        {
            release.TrySetResult();
            await writtenBefore;
        }

        var batch = LinkAsync(Linked, revisions);
        Linked = TimelineAfterAsync(batch);
        writtenBefore = written;
        written = WriteAsync(written, batch, cancellation);
    }

    public async Task CommitAsync(CancellationToken cancellation)
    {
        release.TrySetResult();
        await written;
        await writer.CommitAsync(cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        release.TrySetCanceled();
        await written.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await writer.DisposeAsync();
    }

    private static async Task<Batch> LinkAsync(Task<Timeline> before, List<PendingRevision> revisions) =>
        Batch.Of(await before.ConfigureAwait(ConfigureAwaitOptions.ForceYielding), revisions);

    private static async Task<Timeline> TimelineAfterAsync(Task<Batch> batch) => (await batch).After;

    private async Task WriteAsync(Task previous, Task<Batch> batch, CancellationToken cancellation)
    {
        await previous;
        await writer.WriteAsync(await batch, cancellation);
    }
}
