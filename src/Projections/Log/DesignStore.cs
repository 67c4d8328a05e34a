using FeatureHistory.Projections.Parts;
using FeatureHistory.Projections.Timelines;

namespace FeatureHistory.Projections.Log;

/// <summary>Gives a command its transaction. The branch is read only once its lock is held, so no writer works on a stale part.</summary>
internal sealed class DesignStore(Database database, TimeTravel travel, TimeProvider clock) : IDesignStore
{
    public Task<IBranch> CreateAsync(DesignName name, CancellationToken cancellation) => BeginAsync(name, async writer =>
    {
        if (await EventStream.FindAsync(database, name, cancellation) is not null)
            throw new ConflictException($"there is a design '{name}' already; choose another name");
        return new Branch(writer, new Timeline(new EventStream(database, name, 0), []), new Journey(Part.Empty(), 0), clock.GetUtcNow());
    }, cancellation);

    public Task<IBranch> OpenAsync(DesignName name, CancellationToken cancellation) => BeginAsync(name, async writer =>
    {
        var timeline = await Timeline.LoadAsync(database, name, cancellation);
        return new Branch(writer, timeline, await travel.ToAsync(timeline, timeline.Head, null, cancellation), clock.GetUtcNow());
    }, cancellation);

    private async Task<IBranch> BeginAsync(DesignName name, Func<RevisionWriter, Task<Branch>> open, CancellationToken cancellation)
    {
        var writer = await RevisionWriter.LockAsync(database, EventStream.KeyOf(name), cancellation);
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
