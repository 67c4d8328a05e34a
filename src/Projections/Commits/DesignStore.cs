using FeatureHistory.Features.Commands;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>
/// Gives a command its transaction. A command decides with no lock in the database, and its append fails if the branch
/// has moved. After that it takes the lock first, so that a slow edit is not overtaken for ever.
/// </summary>
internal sealed class DesignStore(
    Database database,
    TimeTravel travel,
    RequestScope scope,
    IReporter reporter,
    TimeProvider clock
) : IDesignStore
{
    private bool hasTried;

    public Task<IBranch> CreateAsync(Command command, CancellationToken cancellation) =>
        BeginAsync(command.Design, async writer =>
        {
            await ClaimAsync(
                writer,
                command,
                command.Design,
                $"there is a design '{command.Design}' already",
                cancellation
            );
            return Begin(
                writer,
                new Timeline(new EventStream(database, command.Design, 0), []),
                new VersionedPart(Part.Empty(), 0, 0)
            );
        });

    public Task<IBranch> OpenAsync(Command command, CancellationToken cancellation) =>
        BeginAsync(command.Design, async writer =>
        {
            var live = await scope.HoldAsync(new LiveKey(command.Design), cancellation);
            if (hasTried)
                await writer.LockAsync(cancellation);
            hasTried = true;
            var timeline = live.Timeline = await travel.TimelineAsync(command.Design, cancellation);
            RequireNew(command, timeline);
            return Begin(
                writer,
                timeline,
                await travel.ToAsync(HistoryPoint.HeadOf(timeline), live.Take(), cancellation),
                live
            );
        });

    public Task<IBranch> ForkAsync(Command command, string branch, string? point, CancellationToken cancellation)
    {
        var name = command.Design with { Branch = branch };
        return BeginAsync(name, async writer =>
        {
            var (timeline, entry, step) = await HistoryPoint.FindAsync(
                await travel.TimelineAsync(command.Design, cancellation),
                point,
                cancellation
            );
            await ClaimAsync(
                writer,
                command,
                name,
                $"design '{name.Design}' has a branch '{branch}' already",
                cancellation
            );
            if (step is not null)
                reporter.Warn(
                    $"only a whole revision can be edited, so the branch starts after revision {entry.Revision}"
                );
            var stream = new EventStream(database, name, entry.Version, timeline.Stream.UpTo(entry.Version));
            var inherited = new Timeline(stream, timeline.Entries.GetRange(0, entry.Revision + 1));
            var start = await travel.ToAsync(new HistoryPoint(timeline, entry), null, cancellation);

            // It is as near to a snapshot as the revision that it starts from, so it copies none.
            return Begin(writer, inherited, start with { SinceSnapshot = 0 });
        });
    }

    public async Task<IHistory> ReadAsync(DesignName name, CancellationToken cancellation) =>
        await travel.TimelineAsync(name, cancellation);

    private static void RequireNew(Command command, Timeline timeline)
    {
        if (command.By is not { Request: { } request, Author: var author })
            return;
        var branch = timeline.Stream.Name.Branch;
        List<TimelineEntry> made =
        [
            .. timeline.Entries.Where(entry =>
                entry.Request?.Key == request.Key && entry.Author == author && entry.Branch == branch
            ),
        ];
        if (made.Count == 0)
            return;
        throw made[0].Request == request
            ? new RepeatedRequestException(timeline, made)
            : new ReusedKeyException(request.Key, made[0].Revision);
    }

    private async Task ClaimAsync(
        RevisionWriter writer,
        Command command,
        DesignName name,
        string taken,
        CancellationToken cancellation
    )
    {
        if (await writer.LockAsync(cancellation) == 0)
            return;
        if (command.By.Request is not null)
            RequireNew(command, await travel.TimelineAsync(name, cancellation));
        throw new ConflictException($"{taken}; choose another name");
    }

    private Branch Begin(RevisionWriter writer, Timeline timeline, VersionedPart start, LivePart? live = null) =>
        new(writer, timeline, start, live, clock.GetUtcNow());

    private async Task<IBranch> BeginAsync(DesignName name, Func<RevisionWriter, Task<Branch>> open)
    {
        var writer = new RevisionWriter(database, EventStream.KeyOf(name));
        try
        {
            return await open(writer);
        }
        catch
        {
            await writer.DisposeAsync();
            throw;
        }
    }
}
