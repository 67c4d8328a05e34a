using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Projections.Monitoring;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>
/// One command's view of a branch. While a long command computes, one batch of its revisions is linked and another written.
/// </summary>
/// <param name="live">Where the part goes back to: as committed, or else as it was.</param>
internal sealed class Branch(
    RevisionWriter writer,
    Timeline timeline,
    VersionedPart start,
    LivePart? live,
    DateTimeOffset now
) : IBranch
{
    public const int BatchEvents = 2000;

    // Times never run backwards along a branch, whatever the writers' clocks say, so a time names one revision.
    private readonly DateTimeOffset time = timeline
        .Entries.TakeLast(1)
        .Select(head => head.Time)
        .Append(DateTimeOffset.FromUnixTimeMilliseconds(now.ToUnixTimeMilliseconds()))
        .Max();

    private readonly Counts counts = start.Part.Model.Counts;
    private Task<Timeline> linked = Task.FromResult(timeline);
    private Task written = Task.CompletedTask,
        writtenBefore = Task.CompletedTask;
    private List<PendingRevision> batch = [];
    private Appended appended = new(0, 0, null);
    private long batchEvents,
        sinceSnapshot = start.SinceSnapshot;

    public Part Part => start.Part;

    public Draft Draft { get; } = new(start.Part);

    public IHistory History => timeline;

    public async Task AppendAsync(Intent intent, IReadOnlyList<Operator> operators, CancellationToken cancellation)
    {
        // Marten starts a stream row by row, which is slower than appending, so the first revision goes alone.
        if (batchEvents >= BatchEvents || (timeline.Entries.Count, appended.Revisions) == (0, 1))
            await FlushAsync(cancellation);
        var opened = new RevisionOpened(
            RevisionOpened.CurrentFormat,
            timeline.Entries.Count + appended.Revisions,
            time,
            intent
        );
        batchEvents = batchEvents + operators.Count + 2;
        sinceSnapshot = sinceSnapshot + operators.Count + 2;
        batch.Add(new PendingRevision(opened, operators, Part.Model.Digest));
        appended = new Appended(appended.Revisions + 1, appended.Operators + operators.Count, intent.Describe());
        if (SnapshotPolicy.IsDueMidway(Part, sinceSnapshot))
            Capture();
    }

    public async Task<DesignState> CommitAsync(CancellationToken cancellation)
    {
        if (batch.Count > 0)
        {
            if (SnapshotPolicy.IsDueAtHead(Part, sinceSnapshot == 0 ? 0 : Math.Max(sinceSnapshot, appended.Operators)))
                Capture();
            await FlushAsync(cancellation);
            await written;
            await writer.CommitAsync(cancellation);
            Telemetry.Revisions.Add(appended.Revisions);
            Telemetry.Operators.Add(appended.Operators);
        }

        var after = await linked;
        if (live is not null)
            (live.Timeline, live.Cached) = (after, new VersionedPart(Part, after.Stream.Version, sinceSnapshot));
        return new DesignState(after.Stream.Name, after.Head.Revision, after.Head.Link, Part) { Appended = appended };
    }

    public async ValueTask DisposeAsync()
    {
        await written.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await writer.DisposeAsync();
        if (live is { Cached: null } && TakeBack())
            live.Cached = start;
    }

    private bool TakeBack()
    {
        try
        {
            return Draft.TakeBack() && (Part.Model.Digest, Part.Model.Counts) == (timeline.Head.Digest, counts);
        }
        catch (Exception fault) when (PartProjection.IsMisfit(fault))
        {
            return false;
        }
    }

    private void Capture() => (batch[^1], sinceSnapshot) = (batch[^1] with { Image = PartImage.Of(Part) }, 0);

    private async Task FlushAsync(CancellationToken cancellation)
    {
        await writtenBefore;
        var ready = LinkAsync(linked, batch);
        (linked, writtenBefore, written) = (AfterAsync(), written, WriteAsync(written));
        batch = [];
        batchEvents = 0;

        async Task<Timeline> AfterAsync() => (await ready).After;

        async Task WriteAsync(Task previous)
        {
            await previous;
            await writer.WriteAsync(await ready, cancellation);
        }

        static async Task<Batch> LinkAsync(Task<Timeline> before, List<PendingRevision> revisions) =>
            Batch.Of(await before.ConfigureAwait(ConfigureAwaitOptions.ForceYielding), revisions);
    }
}
