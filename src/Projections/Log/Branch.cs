using FeatureHistory.Projections.Parts;
using FeatureHistory.Projections.Timelines;

namespace FeatureHistory.Projections.Log;

/// <summary>One command's view of a branch. A long command's revisions are written in batches while it computes the next.</summary>
internal sealed class Branch(RevisionWriter writer, Timeline timeline, Journey journey, DateTimeOffset now) : IBranch
{
    private const int BatchEvents = 4000;

    // Times never run backwards along a branch, whatever the writers' clocks say, so a time names one revision.
    private readonly DateTimeOffset time = timeline.Entries.TakeLast(1).Select(head => head.Time)
        .Append(DateTimeOffset.FromUnixTimeMilliseconds(now.ToUnixTimeMilliseconds())).Max();

    private Task<TimelineEntry?> written = Task.FromResult(timeline.Entries.Count == 0 ? null : timeline.Head);
    private List<PendingRevision> batch = [];
    private Appended appended = new(0, 0, null);
    private long batchEvents, sinceSnapshot = journey.Events;

    public Part Part => journey.Part;

    public Task<IReadOnlyList<RevisionNote>> ReadTimelineAsync(CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<RevisionNote>>([.. timeline.Entries.Select(entry => entry.ToNote())]);

    public Task<Revision> ReadAsync(int revision, CancellationToken cancellation) =>
        timeline.ReadAsync(timeline.Entries[revision], cancellation);

    public async Task AppendAsync(Intent intent, IReadOnlyList<Operator> operators, CancellationToken cancellation)
    {
        if (batchEvents >= BatchEvents) await FlushAsync(cancellation);
        var opened = new RevisionOpened(RevisionOpened.CurrentFormat, timeline.Entries.Count + appended.Revisions, time, intent);
        (batchEvents, sinceSnapshot) = (batchEvents + operators.Count + 2, sinceSnapshot + operators.Count + 2);
        batch.Add(new PendingRevision(opened, operators, Part.Model.Digest));
        appended = new Appended(appended.Revisions + 1, appended.Operators + operators.Count, intent.Describe());
        if (SnapshotPolicy.IsDueMidway(Part, sinceSnapshot)) Capture();
    }

    public async Task<DesignState> CommitAsync(CancellationToken cancellation)
    {
        if (batch.Count > 0)
        {
            if (SnapshotPolicy.IsDueAtHead(Part, sinceSnapshot)) Capture();
            await FlushAsync(cancellation);
            await written;
            await writer.CommitAsync(cancellation);
        }

        return new DesignState(timeline.Stream.Name, timeline.Entries.Count + appended.Revisions - 1, Part) { Appended = appended };
    }

    public async ValueTask DisposeAsync()
    {
        await ((Task)written).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await writer.DisposeAsync();
    }

    private void Capture() => (batch[^1], sinceSnapshot) = (batch[^1] with { Image = PartImage.Of(Part) }, 0);

    private async Task FlushAsync(CancellationToken cancellation)
    {
        var (previous, revisions) = (await written, batch);
        written = Task.Run(() => writer.WriteAsync(previous, revisions, cancellation), cancellation);
        (batch, batchEvents) = ([], 0);
    }
}
