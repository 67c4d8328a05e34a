using FeatureHistory.Projections.Log;
using JasperFx.Events;
using JasperFx.Events.Aggregation;
using JasperFx.Events.Daemon;
using Marten;
using Marten.Events.Aggregation;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>
/// A part as Marten aggregates it from one stream. It starts empty, or as a snapshot or a parent branch left it.
/// </summary>
internal sealed class PartAggregate
{
    /// <summary>The stream's key, which Marten sets.</summary>
    public string Id { get; set; } = "";

    public Part Part { get; init; } = Part.Empty();

    /// <summary>How many of the stream's own events the part has followed.</summary>
    public long Followed { get; set; }

    /// <summary>
    /// Ends when the part is in the state that this starts from, so that events can be fetched before then.
    /// </summary>
    public Task Ready { get; init; } = Task.CompletedTask;

    /// <summary>Gets each event once the part has followed it.</summary>
    public Func<IEvent, ValueTask>? Observer { get; init; }

    /// <summary>Marten has read the events, so a fault from here on is not one of reading.</summary>
    public bool HasBegun { get; private set; }

    /// <summary>Follows the events in the order of their versions, up to the first gap.</summary>
    /// <exception cref="DamagedLogException">One does not fit the part.</exception>
    public async Task FollowAsync(IEnumerable<IEvent> events)
    {
        HasBegun = true;
        await Ready;
        foreach (var recorded in events.OrderBy(recorded => recorded.Version))
        {
            if (recorded.Version != Followed + 1)
                return;
            Play(recorded);
            Followed++;
            if (Observer is not null)
                await Observer(recorded);
        }
    }

    private void Play(IEvent recorded)
    {
        try
        {
            Part.Play(recorded.Data);
        }
        catch (Exception fault) when (PartEvents.IsMisfit(fault))
        {
            var name = DesignName.Parse(recorded.StreamKey!);
            throw new DamagedLogException(name, $"event {recorded.Version} does not fit: {fault.Message}");
        }
    }
}

/// <summary>
/// Rebuilds the cycle structure and the feature list from a stream, as a live aggregation: Marten runs it to any
/// version and stores nothing, since a part is megabytes and an edit must not cost that.
/// </summary>
internal sealed class PartProjection : SingleStreamProjection<PartAggregate, string>
{
    public override async ValueTask<(PartAggregate?, ActionType)> DetermineActionAsync(
        IQuerySession session,
        PartAggregate? snapshot,
        string identity,
        IIdentitySetter<PartAggregate, string> identitySetter,
        IReadOnlyList<IEvent> events,
        CancellationToken cancellation
    )
    {
        var aggregate = snapshot ?? new PartAggregate();
        await aggregate.FollowAsync(events);
        return (aggregate, ActionType.Store);
    }
}
