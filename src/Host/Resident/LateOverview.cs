using FeatureHistory.Projections;
using FeatureHistory.Projections.Queries;

namespace FeatureHistory.Host.Resident;

/// <summary>
/// Stores the overview of the branch that was changed last, once changes have paused. With it, <c>fh show</c> needs no
/// part after the keeper has gone.
/// </summary>
internal sealed class LateOverview : IReporter
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private int changes;

    public void Note(Engine engine, DesignName changed) =>
        _ = StoreAsync(engine, changed, Interlocked.Increment(ref changes));

    void IReporter.Progress(string activity, long done, long total) { }

    void IReporter.Warn(string message) { }

    // Nobody waits for it. If it fails, the next reader makes the overview.
    private async Task StoreAsync(Engine engine, DesignName changed, int change)
    {
        await Task.Delay(Pause);
        if (Volatile.Read(ref changes) == change)
            await engine.SendAsync(new SurveyDesign(changed), this, survey => survey, CancellationToken.None);
    }
}
