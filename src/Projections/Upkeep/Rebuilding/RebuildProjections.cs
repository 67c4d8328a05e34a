using System.Collections.Immutable;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Audit;
using JasperFx.Events;
using Marten;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Rebuilding;

/// <summary>
/// Replaces all projections, a design in each transaction. It is answered with the newest revision of each branch.
/// </summary>
/// <param name="Designs">None means all.</param>
internal sealed record RebuildProjections(IReadOnlyCollection<string> Designs)
    : IRequest<List<TimelineEntry>>,
        IMaintenance;

/// <summary>
/// Runs the projections that Marten has, but not by its daemon, which would empty the timeline of all designs first and
/// believe whatever events it found.
/// </summary>
internal sealed class RebuildProjectionsHandler(Database database, IReporter reporter)
    : IRequestHandler<RebuildProjections, List<TimelineEntry>>
{
    public async Task<List<TimelineEntry>> Handle(RebuildProjections request, CancellationToken cancellationToken)
    {
        var heads = new List<TimelineEntry>();
        var damaged = new List<string>();
        foreach (var read in await DesignContents.ListAsync(database, request.Designs, cancellationToken))
        {
            try
            {
                heads.AddRange(await RebuildAsync(await read(), cancellationToken));
            }
            catch (DamagedLogException damage)
            {
                damaged.Add(damage.Message);
            }
        }

        if (damaged.Count > 0)
            throw new ConflictException(
                $"{string.Join('\n', damaged)}\nA damaged design is left as it is, and all others were rebuilt."
            );
        return heads;
    }

    // Readers see the old rows until the commit, and writers wait for it.
    private async Task<List<TimelineEntry>> RebuildAsync(DesignContents design, CancellationToken cancellation)
    {
        await using var transaction = await LogTransaction.BeginAsync(
            database,
            AdvisoryLock.OnDesign(design.Design),
            cancellation
        );
        await using var session = transaction.OpenSession();
        var reprojection = new Reprojection(design, database.SealKey, reporter);
        var heads = new List<TimelineEntry>();
        foreach (var listed in design.Branches)
        {
            var stream = await Streams.OpenAsync(database, design.NameOf(listed), cancellation);
            var branch = listed with { Events = stream.Version - stream.Inherited };
            var oldLinks = await DropAsync(stream.Key, session, cancellation);
            var entries = await ProjectAsync(stream, branch, reprojection, session, cancellation);
            heads.Add(entries[^1]);

            // Such a row may be the only sign that a log was cut off or written anew.
            var lost = oldLinks.Except(entries.Select(entry => entry.Link)).ToList();
            if (lost.Count > 0)
                reporter.Warn(
                    $"the old timeline of '{stream.Name}' had {lost.Count} links that its log does not have, such as {lost[0]}"
                );
        }

        await transaction.CommitAsync(cancellation);
        return heads;
    }

    // Returns the links that the timeline had. They are read in SQL, since the rest of a row may be unreadable.
    private async Task<List<string>> DropAsync(string key, IDocumentSession session, CancellationToken cancellation)
    {
        var links = await database.QueryAsync(
            $"select coalesce(data ->> 'link', '') from {Schema.Name}.mt_doc_{Schema.TimelineAlias} where stream = $1",
            [key],
            row => row.GetString(0),
            cancellation
        );
        foreach (var table in Schema.Projections)
            session.QueueSqlCommand($"delete from {Schema.Name}.{table} where stream = ?", key);
        await session.SaveChangesAsync(cancellation);
        return links;
    }

    // Marten aggregates the part from its parent's state, and each link and digest is checked as the events go by.
    private static async Task<ImmutableList<TimelineEntry>> ProjectAsync(
        EventStream stream,
        BranchContents branch,
        Reprojection reprojection,
        IDocumentSession session,
        CancellationToken cancellation
    )
    {
        var (inherited, part) = reprojection.Begin(branch);
        var links = new Playback(stream.Name, inherited, part: null);
        var bounds = new List<IEvent>();
        var replay = new Replay(stream, part, cancellation);
        await links.WatchAsync(() => replay.ForwardsAsync(stream.Inherited, stream.Version, Observe));
        await new TimelineProjection().ApplyAsync(session, bounds, cancellation);
        await session.SaveChangesAsync(cancellation);
        return links.Entries;

        ValueTask Observe(IEvent recorded)
        {
            if (TimelineProjection.IsBound(recorded))
                bounds.Add(recorded);
            return links.TakeAsync(stream.Name, recorded.Data, FollowAsync);
        }

        async Task FollowAsync(TimelineEntry entry, List<object> _)
        {
            links.RequireDigest(part, entry.Digest);
            if (reprojection.Follow(branch, entry, part, session))
                await session.SaveChangesAsync(cancellation);
        }
    }
}
