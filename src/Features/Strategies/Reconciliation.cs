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
        if (strategy == Strategy.Cancel)
        {
            draft.TakeOutOutdated();
        }
        else if (draft.FindOutdated() is { Count: > 0 } outdated)
        {
            draft.KeepLoggedPrimitives(outdated);
            draft.TakeOut(
                strategy == Strategy.Undo
                    ? await Unwinding.RunAsync(draft, outdated, log, cancellation)
                    : [.. draft.Part.Model.Primitives.Order()]
            );
        }

        draft.MergeMissing(reporter, cancellation);
    }
}
