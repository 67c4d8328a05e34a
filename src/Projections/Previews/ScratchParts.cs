using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Previews;

/// <summary>
/// The newest revision of a branch, for work that is not stored. It is a part of its own in the cache, so no edit and
/// no picture waits for it.
/// </summary>
internal sealed class ScratchParts(TimeTravel travel, RequestScope scope)
{
    /// <summary>Whoever changes the part must first take it out of its place.</summary>
    public async Task<(Timeline Timeline, LivePart Place)> HoldAsync(DesignName name, CancellationToken cancellation)
    {
        var live = await scope.HoldAsync(new LiveKey(name, PartUse.Scratch), cancellation);
        var timeline = await travel.TimelineAsync(name, cancellation);
        live.Timeline = timeline;
        live.Cached = await travel.ToAsync(HistoryPoint.HeadOf(timeline), live.Take(), cancellation);
        return (timeline, live);
    }
}
