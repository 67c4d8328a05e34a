using FeatureHistory.Projections.Log;
using JasperFx.Events;
using Marten;
using Marten.Events.Projections;

namespace FeatureHistory.Projections.Projected.Timelines;

/// <summary>
/// Stores a <see cref="TimelineEntry"/> for each revision. Marten runs it inline, so the row is in the transaction of
/// the events. Every append is of whole revisions.
/// </summary>
internal sealed class TimelineProjection : IProjection
{
    /// <summary>The entries of one stream's events, up to the first revision that is not whole.</summary>
    /// <param name="inherited">The number of events before the stream's first.</param>
    public static IEnumerable<TimelineEntry> EntriesOf(IEnumerable<IEvent> events, long inherited)
    {
        foreach (var pair in events.Where(IsBound).Chunk(2))
        {
            if (pair is not [{ Data: RevisionOpened opened }, { Data: RevisionClosed closed } last])
                yield break;
            yield return TimelineEntry.Of(DesignName.Parse(last.StreamKey!), opened, closed, inherited + last.Version);
        }
    }

    /// <summary>Whether it opens or closes a revision. No other event bears on the timeline.</summary>
    public static bool IsBound(IEvent recorded) => recorded.Data is RevisionOpened or RevisionClosed;

    public async Task ApplyAsync(
        IDocumentOperations operations,
        IReadOnlyList<IEvent> events,
        CancellationToken cancellation
    )
    {
        foreach (var stream in events.Where(IsBound).GroupBy(recorded => recorded.StreamKey))
        {
            var inherited = await InheritedAsync(operations, stream.First(), cancellation);
            operations.Store(EntriesOf(stream, inherited));
        }
    }

    // A branch's first event says where it starts.
    private static async Task<long> InheritedAsync(IQuerySession session, IEvent known, CancellationToken cancellation)
    {
        var key = known.StreamKey!;
        var branch = DesignName.Parse(key).Branch;
        if (branch == DesignName.Main)
            return 0;
        if (Aside.Parse(branch) is { } aside)
            return aside.Version;
        var first =
            known.Version == 1 ? known : (await session.Events.FetchStreamAsync(key, 1, token: cancellation))[0];
        return ((RevisionOpened)first.Data).Intent.Source!.Version;
    }
}
