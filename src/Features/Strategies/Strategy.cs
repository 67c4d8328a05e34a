using System.Text.Json.Serialization;
using FeatureHistory.Features.History;

namespace FeatureHistory.Features.Strategies;

/// <summary>The three processes of Masuda's Figure 8 for getting a primitive out of the model. All end in the same model.</summary>
internal enum Strategy
{
    /// <summary>Cancels it where it is.</summary>
    [JsonStringEnumMemberName("cancel")]
    Cancel,

    /// <summary>Inverts the log back to before it was merged, then merges the later ones again.</summary>
    [JsonStringEnumMemberName("undo")]
    Undo,

    /// <summary>Empties the model, then merges everything again.</summary>
    [JsonStringEnumMemberName("replay")]
    Replay,
}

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
