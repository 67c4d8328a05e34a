using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Timelines;
using Marten;

namespace FeatureHistory.Projections.Parts;

/// <param name="Events">How many lie between the part and the nearest snapshot.</param>
internal sealed record Journey(Part Part, long Events);

/// <summary>Rebuilds a part at any point: from the nearest snapshot, by playing events forwards or inverting them backwards.</summary>
internal sealed class TimeTravel(Database database, IReporter reporter)
{
    public async Task<DesignState> ToAsync(DesignName name, string? point, CancellationToken cancellation)
    {
        var timeline = await Timeline.LoadAsync(database, name, cancellation);
        var (entry, step) = timeline.Find(point);
        return new DesignState(name, entry.Revision, (await ToAsync(timeline, entry, step, cancellation)).Part) { Step = step };
    }

    public async Task<Journey> ToAsync(Timeline timeline, TimelineEntry entry, int? step, CancellationToken cancellation)
    {
        var target = step is { } operators ? entry.VersionAfter(operators) : entry.Version;
        var (part, start) = await NearestAsync(timeline, target, cancellation);
        var (done, distance) = (0L, Math.Abs(target - start));
        await foreach (var recorded in timeline.Stream.WalkAsync(start, target, cancellation))
        {
            reporter.Progress("Replaying", done++, distance);
            try
            {
                if (target > start) part.Play(recorded);
                else part.Invert(recorded);
            }
            catch (Exception fault) when (PartProjection.IsMisfit(fault))
            {
                throw timeline.Stream.Damaged($"event {(target > start ? start + done : start - done + 1)} does not fit: {fault.Message}");
            }
        }

        if (step is null && part.Model.Digest != entry.Digest)
            throw timeline.Stream.Damaged(
                $"its events do not lead to the digest of revision {entry.Revision}; fh verify finds the first fault");
        if (target != timeline.Head.Version || !SnapshotPolicy.IsDueAtHead(part, distance)) return new Journey(part, distance);
        await database.KeepAsync([Snapshot.Of(entry, PartImage.Of(part))], cancellation);
        return new Journey(part, 0);
    }

    private async Task<(Part Part, long Version)> NearestAsync(Timeline timeline, long target, CancellationToken cancellation)
    {
        await using var session = database.Store.QuerySession();
        var key = timeline.Stream.Key;
        var saved = (await session.Query<Snapshot>().Where(snapshot => snapshot.Stream == key).Select(snapshot => snapshot.Id)
            .ToListAsync(cancellation))
            .ToHashSet();
        var worthwhile = timeline.Entries.Where(entry => saved.Contains(entry.Id) && Math.Abs(entry.Version - target) < target);
        foreach (var entry in worthwhile.OrderBy(entry => Math.Abs(entry.Version - target)))
        {
            if ((await TryLoadAsync(session, entry.Id, cancellation))?.Open(entry) is { } part) return (part, entry.Version);
            reporter.Warn($"the snapshot of revision {entry.Revision} is unusable, so the part is rebuilt from the events");
        }

        return (Part.Empty(), 0);
    }

    private static async Task<Snapshot?> TryLoadAsync(IQuerySession session, string id, CancellationToken cancellation)
    {
        try
        {
            return await session.LoadAsync<Snapshot>(id, cancellation);
        }
        catch (Exception fault) when (fault is not OperationCanceledException && DatabaseFault.Within(fault) is null)
        {
            return null;
        }
    }
}
