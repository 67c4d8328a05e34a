using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Rebuilding;

/// <summary>Replaces all projections, a design in each transaction. It is answered with the newest revision of each branch.</summary>
/// <param name="Designs">None means all.</param>
internal sealed record RebuildProjections(IReadOnlyCollection<string> Designs)
    : IRequest<List<TimelineEntry>>,
        IMaintenance;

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

        return damaged.Count == 0
            ? heads
            : throw new ConflictException(
                $"{string.Join('\n', damaged)}\nA damaged design is left as it is, and all others were rebuilt."
            );
    }

    // Readers see the old rows until the commit, and writers wait for it.
    private async Task<List<TimelineEntry>> RebuildAsync(DesignContents design, CancellationToken cancellation)
    {
        await using var held = await StreamLock.TakeAsync(
            database,
            EventStream.KeyOf(new DesignName(design.Design)),
            cancellation
        );
        var reprojection = new Reprojection(held, design, appends: false, reporter);
        var heads = new List<TimelineEntry>();
        foreach (var branch in design.Branches)
        {
            var name = design.NameOf(branch);
            var key = EventStream.KeyOf(design.NameOf(branch));
            var current = branch with { Events = await held.IncludeAsync(key, cancellation) };
            var witnessed = await database.QueryAsync(
                $"select coalesce(data ->> 'link', '') from {Schema.Name}.mt_doc_{Schema.TimelineAlias} where stream = $1",
                [key],
                row => row.GetString(0),
                cancellation
            );
            await using (var session = held.OpenSession())
            {
                foreach (var table in Schema.Projections)
                    session.QueueSqlCommand($"delete from {Schema.Name}.{table} where stream = ?", key);
                await session.SaveChangesAsync(cancellation);
            }

            var entries = await reprojection.RunAsync(
                current,
                design.EventsOf(current, database, cancellation),
                cancellation
            );
            heads.Add(entries[^1]);

            // Such a row may be the only sign that a log was cut off or written anew.
            if (witnessed.Except(entries.Select(entry => entry.Link)).ToList() is [var link, ..] lost)
                reporter.Warn(
                    $"the old timeline of '{name}' had {lost.Count} links that its log does not have, such as {link}"
                );
        }

        await held.CommitAsync(cancellation);
        return heads;
    }
}
