using FeatureHistory.Projections.Log;
using JasperFx.Events;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>Moves a part along its branch, from one version to another. If it fails, the part is spoilt.</summary>
internal sealed class Replay(EventStream stream, Part part, CancellationToken cancellation)
{
    /// <summary>
    /// Has Marten aggregate each stream on the way onto the part. Marten holds all the events that it is asked for, so
    /// it is asked for a page at a time, and the next page is fetched while this one is played.
    /// </summary>
    /// <param name="observer">Gets each event once the part has followed it.</param>
    public async Task ForwardsAsync(long from, long to, Func<IEvent, ValueTask>? observer = null)
    {
        var playing = Task.CompletedTask;
        foreach (var (owner, after, last) in Pages(from, to))
        {
            var aggregate = new PartAggregate
            {
                Part = part,
                Followed = after - owner.Inherited,
                Ready = playing,
                Observer = observer,
            };
            playing = AggregateAsync(owner, aggregate, last);
            await aggregate.Ready;
        }

        await playing;
    }

    /// <summary>Inverts the events, newest first, for which Marten has no way.</summary>
    public async Task BackwardsAsync(long from, long to, Action inverted)
    {
        var version = from;
        await foreach (var recorded in stream.WalkAsync(from, to, cancellation))
        {
            try
            {
                part.Invert(recorded);
            }
            catch (Exception fault) when (PartEvents.IsMisfit(fault))
            {
                throw stream.Damaged($"event {version} does not fit: {fault.Message}");
            }

            version--;
            inverted();
        }
    }

    private IEnumerable<(EventStream Owner, long After, long Last)> Pages(long from, long to)
    {
        foreach (var owner in stream.Lineage.Reverse())
        {
            var end = Math.Min(to, owner.Version);
            for (var after = Math.Max(from, owner.Inherited); after < end; after += EventStream.PageSize)
                yield return (owner, after, Math.Min(end, after + EventStream.PageSize));
        }
    }

    private async Task AggregateAsync(EventStream owner, PartAggregate aggregate, long last)
    {
        try
        {
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            await using var session = owner.Database.Store.QuerySession();
            await session.Events.AggregateStreamAsync(
                owner.Key,
                version: last - owner.Inherited,
                state: aggregate,
                fromVersion: aggregate.Followed + 1,
                token: cancellation
            );
        }
        catch (Exception fault) when (!aggregate.HasBegun && EventStream.IsUnreadable(fault))
        {
            // The event is named below.
        }

        var reached = owner.Inherited + aggregate.Followed;
        if (reached == last)
            return;

        // Marten stops short, or gives nothing, where an event is missing or unreadable.
        var (events, damage) = await owner.ReadAsync(reached, last, cancellation);
        await aggregate.FollowAsync(events);
        if (damage is not null)
            throw damage;
    }
}
