using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Projections.Monitoring;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>
/// One command's view of a branch. It numbers the command's revisions, and gathers them into batches.
/// </summary>
/// <param name="live">
/// Where the part goes back to: as committed, or else as it was. Null for a new branch, which gets a place at its commit.
/// </param>
/// <param name="late">Null if no part is cached. A snapshot that is due then goes into the commit.</param>
/// <param name="ahead">Null if nothing is written before its revision is whole.</param>
internal sealed class Branch(
    RevisionWriter writer,
    WriteAhead? ahead,
    Timeline timeline,
    VersionedPart start,
    LivePart? live,
    RequestScope scope,
    LateSnapshots? late,
    DateTimeOffset now
) : IBranch
{
    private readonly WriteQueue queue = new(writer, timeline);
    private readonly DateTimeOffset time = TimeAfter(timeline, now);
    private readonly Counts countsAtStart = start.Part.Model.Counts;
    private readonly double? volumeAtStart = live is null ? null : start.Part.Model.Result.Volume;
    private List<PendingRevision> batch = [];
    private Appended appended = new(0, 0, null);
    private long eventsInBatch;
    private long sinceSnapshot = start.SinceSnapshot;

    public Part Part => start.Part;

    public Draft Draft { get; } = new(start.Part);

    public IHistory History => timeline;

    public async Task AppendAsync(Intent intent, IReadOnlyList<Operator> operators, CancellationToken cancellation)
    {
        // Marten starts a stream row by row, which is slower than appending, so the first revision goes alone.
        var holdsFirstRevision = timeline.Entries.IsEmpty && appended.Revisions == 1;
        if (eventsInBatch >= Batch.UsualEvents || holdsFirstRevision)
            await CloseBatchAsync(cancellation);

        var revision = timeline.Entries.Count + appended.Revisions;
        var opened = new RevisionOpened(RevisionOpened.CurrentFormat, revision, time, intent);
        var digest = Part.Model.Digest;
        var written = ahead is not null && appended.Revisions == 0 ? await ahead.FinishAsync(operators) : [];
        batch.Add(new PendingRevision(opened, operators, written, digest));
        eventsInBatch += operators.Count + 2;
        sinceSnapshot += operators.Count + 2;
        appended = new Appended(appended.Revisions + 1, appended.Operators + operators.Count, intent.Describe());
        var mayBeTheOnlyRevision = appended.Revisions == 1;
        if (SnapshotPolicy.IsDueMidway(Part, sinceSnapshot) && !mayBeTheOnlyRevision)
            TakeSnapshot();
    }

    public async Task<DesignState> CommitAsync(CancellationToken cancellation)
    {
        var isSnapshotDue =
            batch.Count > 0
            && sinceSnapshot > 0
            && SnapshotPolicy.IsDueAtHead(Part, Math.Max(sinceSnapshot, appended.Operators));
        if (isSnapshotDue && late is null)
            TakeSnapshot();
        if (batch.Count > 0)
        {
            await CloseBatchAsync(cancellation);
            await queue.CommitAsync(cancellation);
            Telemetry.Revisions.Add(appended.Revisions);
            Telemetry.Operators.Add(appended.Operators);
        }

        var after = await queue.Linked;
        var place = live ?? await scope.HoldAsync(new LiveKey(after.Stream.Name), CancellationToken.None);
        place.Timeline = after;
        place.Cached = new VersionedPart(Part, after.Head, after.Stream.Version, sinceSnapshot);
        if (isSnapshotDue)
            late?.Save(after.Stream.Name, SnapshotPolicy.IsOverdue(Part, sinceSnapshot));
        return new DesignState(after.Stream.Name, after.Head.Revision, after.Head.Link, Part)
        {
            Appended = appended with { FormerVolume = volumeAtStart },
        };
    }

    public async ValueTask DisposeAsync()
    {
        if (ahead is not null)
            await ahead.DisposeAsync();
        await queue.DisposeAsync();
        if (live is { Cached: null } && TakeBack())
            live.Cached = start;
    }

    // Times never run backwards along a branch, whatever the writers' clocks say, so a time names one revision.
    private static DateTimeOffset TimeAfter(Timeline timeline, DateTimeOffset now)
    {
        var rounded = DateTimeOffset.FromUnixTimeMilliseconds(now.ToUnixTimeMilliseconds());
        return !timeline.Entries.IsEmpty && timeline.Head.Time > rounded ? timeline.Head.Time : rounded;
    }

    private bool TakeBack()
    {
        try
        {
            return Draft.TakeBack() && Part.Model.Digest == timeline.Head.Digest && Part.Model.Counts == countsAtStart;
        }
        catch (Exception fault) when (PartEvents.IsMisfit(fault))
        {
            return false;
        }
    }

    private void TakeSnapshot()
    {
        batch[^1] = batch[^1] with { Image = PartImage.Of(Part) };
        sinceSnapshot = 0;
    }

    private async Task CloseBatchAsync(CancellationToken cancellation)
    {
        await queue.AddAsync(batch, cancellation);
        batch = [];
        eventsInBatch = 0;
    }
}
