using FeatureHistory.Features.Commands;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>
/// Gives a command its branch. A command reads the branch with no lock in the database, and its append fails if that
/// has moved. After that it takes the lock first, so that a slow edit is not overtaken for ever.
/// </summary>
internal sealed class DesignStore(
    Database database,
    TimeTravel travel,
    RequestScope scope,
    IReporter reporter,
    TimeProvider clock,
    LateSnapshots? late = null
) : IDesignStore
{
    private bool hasTried;

    public async Task<IBranch> CreateAsync(Command command, CancellationToken cancellation)
    {
        var name = command.Design;
        await ClaimAsync(command, name, $"there is a design '{name}' already", cancellation);
        var nothing = new Timeline(new EventStream(database, name, 0), []);
        return Begin(new RevisionWriter(database, name), nothing, VersionedPart.Empty());
    }

    public async Task<IBranch> OpenAsync(Command command, CancellationToken cancellation)
    {
        var live = await scope.HoldAsync(new LiveKey(command.Design), cancellation);
        var writer = new RevisionWriter(database, command.Design);
        try
        {
            var hasLost = hasTried;
            if (hasLost)
                await writer.LockAsync(cancellation);
            hasTried = true;
            var timeline = await travel.TimelineAsync(command.Design, cancellation);
            live.Timeline = timeline;
            RequireNew(command, timeline);
            if (command.By.RuledOut.Contains(timeline.Head.Revision))
                throw StaleException.RuledOut($"{command.Design}", timeline.Head.Revision);
            if (live.Cached is null && command is ReworkFeature rework)
                await Misspellings.RefuseAsync(rework, timeline, cancellation);
            var start = await travel.ToAsync(HistoryPoint.HeadOf(timeline), live.Take(), cancellation);

            // A wrong guess gives the lock up, which a command that has lost a race must not.
            var writesAhead = writer.MayStayOpen && !hasLost;
            var ahead = writesAhead ? new WriteAhead(writer, timeline, start.Part.Model, cancellation) : null;
            return new Branch(writer, ahead, timeline, start, live, scope, late, clock.GetUtcNow());
        }
        catch
        {
            await writer.DisposeAsync();
            throw;
        }
    }

    public async Task<IBranch> ForkAsync(Command command, string branch, string? point, CancellationToken cancellation)
    {
        var name = command.Design with { Branch = branch };
        var asked = await travel.TimelineAsync(command.Design, cancellation);
        var (timeline, entry, step) = await HistoryPoint.FindAsync(asked, point, cancellation);
        await ClaimAsync(command, name, $"design '{name.Design}' has a branch '{name.Label}' already", cancellation);
        if (step is not null)
            reporter.Warn($"only a whole revision can be edited, so the branch starts after revision {entry.Revision}");

        var stream = new EventStream(database, name, entry.Version, timeline.Stream.UpTo(entry.Version));
        var inherited = new Timeline(stream, timeline.Entries.GetRange(0, entry.Revision + 1));
        var parent = await travel.ToAsync(new HistoryPoint(timeline, entry), null, cancellation);

        // It is as near to a snapshot as the revision that it starts from, so it copies none.
        var start = parent with { SinceSnapshot = 0 };
        return Begin(new RevisionWriter(database, name), inherited, start);
    }

    public async Task<IHistory> ReadAsync(DesignName name, CancellationToken cancellation) =>
        await travel.TimelineAsync(name, cancellation);

    public Task<SourceRevision> LocateAsync(string design, SourceRevision source, CancellationToken cancellation) =>
        Streams.LocateAsync(database, design, source, cancellation);

    private static void RequireNew(Command command, Timeline timeline)
    {
        if (command.By is not { Request: { } request, Author: var author })
            return;
        var branch = timeline.Stream.Name.Branch;
        var made = timeline.Entries.FindAll(entry =>
            entry.Request?.Key == request.Key && entry.Author == author && entry.Branch == branch
        );
        if (made.IsEmpty)
            return;
        if (made[0].Request != request)
            throw new ReusedKeyException(request.Key, made[0].Revision);
        throw new RepeatedRequestException(timeline, made);
    }

    private Branch Begin(RevisionWriter writer, Timeline timeline, VersionedPart start) =>
        new(writer, ahead: null, timeline, start, live: null, scope, late, clock.GetUtcNow());

    // If another host takes the name after this, the append loses the race and the command comes here again.
    private async Task ClaimAsync(Command command, DesignName name, string taken, CancellationToken cancellation)
    {
        await scope.HoldAsync(new LiveKey(name, PartUse.Creation), cancellation);
        if (await Streams.VersionAsync(database, EventStream.KeyOf(name), cancellation) == 0)
            return;
        if (command.By.Request is not null)
            RequireNew(command, await travel.TimelineAsync(name, cancellation));
        throw new ConflictException($"{taken}; choose another name");
    }
}
