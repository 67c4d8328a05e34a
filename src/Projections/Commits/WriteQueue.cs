using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>
/// Takes one command's revisions to the database, in batches. Each batch is linked on another thread while the command
/// computes the next, and on the embedded database it is written meanwhile too. For another server all are held back
/// until the commit, so that no transaction is open during the geometry, unless they would take too much memory.
/// </summary>
internal sealed class WriteQueue : IAsyncDisposable
{
    // About 150 MB.
    private const int MostEventsHeldBack = 250_000;

    // So far may the geometry run ahead of the database.
    private const int MostEventsAhead = 50_000;

    private readonly RevisionWriter writer;
    private readonly TaskCompletionSource release = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Queue<(Task Written, long Events)> unwritten = [];
    private Task written;
    private long eventsUnwritten;

    public WriteQueue(RevisionWriter writer, Timeline before)
    {
        this.writer = writer;
        written = release.Task;
        Linked = Task.FromResult(before);
    }

    /// <summary>The timeline with all that has been added.</summary>
    public Task<Timeline> Linked { get; private set; }

    /// <summary>Waits while the command is too far ahead.</summary>
    public async Task AddAsync(List<PendingRevision> revisions, CancellationToken cancellation)
    {
        var events = revisions.Sum(revision => revision.Operators.Count + 2L);
        var batch = LinkAsync(Linked, revisions);
        Linked = TimelineAfterAsync(batch);
        written = WriteAsync(written, batch, cancellation);
        unwritten.Enqueue((written, events));
        eventsUnwritten += events;
        if (eventsUnwritten >= (writer.MayStayOpen ? Batch.UsualEvents : MostEventsHeldBack))
            release.TrySetResult();
        while (release.Task.IsCompleted && eventsUnwritten > MostEventsAhead && unwritten.Count > 1)
        {
            var oldest = unwritten.Dequeue();
            await oldest.Written;
            eventsUnwritten -= oldest.Events;
        }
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
