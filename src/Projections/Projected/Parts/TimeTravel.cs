using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Monitoring;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>
/// Rebuilds a part at any point: from the live one or the nearest snapshot, by playing events forwards or inverting them
/// backwards.
/// </summary>
internal sealed class TimeTravel(Database database, LiveParts cache, RequestScope scope, IReporter reporter)
{
    // Reading a snapshot costs about as much as one event for so many of its cells.
    private const int CellsPerEvent = 8;

    public Task<Timeline> TimelineAsync(DesignName name, CancellationToken cancellation) =>
        Timeline.LoadAsync(database, name, cancellation, cache.TimelineOf(name));

    /// <summary>The part in the answer is held for this request.</summary>
    public async Task<DesignState> ToAsync(DesignName name, string? point, CancellationToken cancellation) =>
        (await VisitAsync(name, point, cancellation)).State;

    /// <inheritdoc cref="ToAsync(DesignName, string?, CancellationToken)"/>
    public async Task<(HistoryPoint Point, DesignState State)> VisitAsync(
        DesignName name,
        string? point,
        CancellationToken cancellation
    )
    {
        // The present is looked up only once its part is held, or a writer could overtake it.
        var past = point is null
            ? null
            : await HistoryPoint.FindAsync(await TimelineAsync(name, cancellation), point, cancellation);
        var live = await scope.HoldAsync(new LiveKey(past?.Name ?? name, IsPast: past is not null), cancellation);
        var found = past ?? HistoryPoint.HeadOf(await TimelineAsync(name, cancellation));
        (live.Timeline, live.Cached) = (found.Timeline, await ToAsync(found, live.Take(), cancellation));
        return (found, found.StateOf(live.Cached.Part));
    }

    /// <param name="near">A part of the same stream, which is moved there if that is the shortest way.</param>
    public async Task<VersionedPart> ToAsync(HistoryPoint point, VersionedPart? near, CancellationToken cancellation)
    {
        var (timeline, entry, step) = point;
        var target = point.Version;
        var origin = await NearestAsync(timeline, target, near, cancellation);
        var part = origin.Part;
        var start = origin.Version;
        var done = 0L;
        var distance = Math.Abs(target - start);
        await foreach (var recorded in timeline.Stream.WalkAsync(start, target, cancellation))
        {
            reporter.Progress("Replaying", done++, distance);
            try
            {
                if (target > start)
                    part.Play(recorded);
                else
                    part.Invert(recorded);
            }
            catch (Exception fault) when (PartProjection.IsMisfit(fault))
            {
                throw timeline.Stream.Damaged(
                    $"event {(target > start ? start + done : start - done + 1)} does not fit: {fault.Message}"
                );
            }
        }

        if (step is null && part.Model.Digest != entry.Digest)
            throw timeline.Stream.Damaged(
                $"its events do not lead to the digest of revision {entry.Revision}; fh verify finds the first fault"
            );
        if (origin == near || target != timeline.Head.Version || !SnapshotPolicy.IsDueAtHead(part, distance))
            return new VersionedPart(part, target, origin.SinceSnapshot + distance);
        await database.KeepAsync(session => session.StoreSnapshot(entry, PartImage.Of(part).Pack(entry)), cancellation);
        return new VersionedPart(part, target, 0);
    }

    private async Task<VersionedPart> NearestAsync(
        Timeline timeline,
        long target,
        VersionedPart? near,
        CancellationToken cancellation
    )
    {
        var toBeat = near is null ? long.MaxValue : Math.Abs(near.Version - target) - 1000 - near.Cells / CellsPerEvent;
        if (toBeat <= 0)
            return near!;

        var worthwhile = (await Snapshots.ListAsync(timeline, cancellation)).Where(entry =>
            Math.Abs(entry.Version - target) < Math.Min(target, toBeat)
        );
        foreach (var entry in worthwhile.OrderBy(entry => Math.Abs(entry.Version - target)))
        {
            if (await Snapshots.LoadAsync(database, entry, cancellation) is { } part)
                return Loaded(part, entry.Version);
            reporter.Warn(
                $"the snapshot of revision {entry.Revision} is unusable, so the events are played; fh rebuild replaces it"
            );
        }

        return target < toBeat ? Loaded(Part.Empty(), 0) : near!;
    }

    private static VersionedPart Loaded(Part part, long version)
    {
        Telemetry.Loads.Add(1);
        return new VersionedPart(part, version, 0);
    }
}
