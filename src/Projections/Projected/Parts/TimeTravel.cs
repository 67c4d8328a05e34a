using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Monitoring;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>
/// Rebuilds a part at any point: from the live one or the nearest snapshot, by playing events forwards or inverting
/// them backwards.
/// </summary>
internal sealed class TimeTravel(Database database, LiveParts cache, RequestScope scope, IReporter reporter)
{
    // Reading a snapshot costs about as much as so many events, and one more for so many of its cells.
    private const int EventsPerLoad = 1000;
    private const int CellsPerEvent = 8;

    // One from the cache may have older labels.
    public async Task<Timeline> TimelineAsync(DesignName name, CancellationToken cancellation)
    {
        var timeline = await Timeline.LoadAsync(database, name, cancellation, cache.TimelineOf(name));
        return timeline with { Stream = timeline.Stream with { Name = name } };
    }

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
        var key = past is null ? new LiveKey(name) : new LiveKey(past.Name, PartUse.Past);
        var live = await scope.HoldAsync(key, cancellation);
        var found = past ?? HistoryPoint.HeadOf(await TimelineAsync(name, cancellation));
        live.Timeline = found.Timeline;
        live.Cached = await ToAsync(found, live.Take(), cancellation);
        return (found, found.StateOf(live.Cached.Part));
    }

    /// <param name="near">A part of the same branch, which is moved there if that is the shortest way.</param>
    public async Task<VersionedPart> ToAsync(HistoryPoint point, VersionedPart? near, CancellationToken cancellation)
    {
        var (timeline, entry, step) = point;
        var usable = near?.IsOn(timeline) == true ? near : null;
        var origin = await NearestAsync(timeline, point.Version, usable, cancellation);
        var part = origin.Part;
        await MoveAsync(timeline.Stream, origin, point.Version, cancellation);
        if (step is null && part.Model.Digest != entry.Digest)
        {
            throw timeline.Stream.Damaged(
                $"its events do not lead to the digest of revision {entry.Revision}; fh verify finds the first fault"
            );
        }

        var distance = Math.Abs(point.Version - origin.Version);
        var wasLoadedForHead = origin != usable && point.Version == timeline.Head.Version;
        if (!wasLoadedForHead || !SnapshotPolicy.IsDueAtHead(part, distance))
            return new VersionedPart(part, entry, point.Version, origin.SinceSnapshot + distance);
        var snapshot = PartImage.Of(part).Pack(entry, database.SealKey);
        await database.KeepAsync(session => session.StoreSnapshot(entry, snapshot), cancellation);
        return new VersionedPart(part, entry, point.Version, 0);
    }

    private static VersionedPart Loaded(VersionedPart part)
    {
        Telemetry.Loads.Add(1);
        return part;
    }

    private Task MoveAsync(EventStream stream, VersionedPart origin, long target, CancellationToken cancellation)
    {
        var replay = new Replay(stream, origin.Part, cancellation);
        var done = 0L;
        if (target < origin.Version)
            return replay.BackwardsAsync(origin.Version, target, Report);
        return replay.ForwardsAsync(origin.Version, target, _ =>
        {
            Report();
            return default;
        });

        void Report() => reporter.Progress("Replaying", done++, Math.Abs(target - origin.Version));
    }

    private async Task<VersionedPart> NearestAsync(
        Timeline timeline,
        long target,
        VersionedPart? near,
        CancellationToken cancellation
    )
    {
        // In events: how near anything that must first be loaded has to be.
        var toBeat = near is null
            ? long.MaxValue
            : DistanceTo(near.Version) - EventsPerLoad - near.Cells / CellsPerEvent;
        if (toBeat <= 0)
            return near!;

        var saved = await Snapshots.ListAsync(timeline, cancellation);
        var worthwhile = saved.Where(entry => DistanceTo(entry.Version) < Math.Min(target, toBeat));
        foreach (var entry in worthwhile.OrderBy(entry => DistanceTo(entry.Version)))
        {
            if (await Snapshots.LoadAsync(timeline.Stream, entry, cancellation) is { } part)
                return Loaded(new VersionedPart(part, entry, entry.Version, 0));
            reporter.Warn(
                $"the snapshot of revision {entry.Revision} is unusable, so the events are played; fh rebuild replaces it"
            );
        }

        return target < toBeat ? Loaded(VersionedPart.Empty()) : near!;

        long DistanceTo(long version) => Math.Abs(version - target);
    }
}
