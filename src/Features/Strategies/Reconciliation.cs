using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.History;

namespace FeatureHistory.Features.Strategies;

internal static class Reconciliation
{
    /// <summary>Makes the model agree with a draft's edits.</summary>
    public static async Task ReconcileAsync(
        this Draft draft,
        Strategy strategy,
        IHistory log,
        IReporter reporter,
        CancellationToken cancellation
    )
    {
        if (draft.FindOutdated() is { Count: > 0 } outdated)
        {
            if (strategy != Strategy.Cancel)
                draft.KeepLoggedPrimitives(outdated);
            draft.TakeOut(
                strategy switch
                {
                    Strategy.Undo => await Unwinding.RunAsync(draft, outdated, log, cancellation),
                    Strategy.Replay => [.. draft.Part.Model.Primitives.Order()],
                    _ => outdated,
                }
            );
        }

        draft.MergeMissing(reporter, cancellation);
    }
}
