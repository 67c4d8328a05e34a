using Polly;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// Lets Marten try a read once more, since a pooled connection may have died with a server that is back by now. Inside
/// a transaction the second try can only fail, with an error that hides the cause, so the first is what is reported.
/// </summary>
internal sealed class ReadRetry : ResilienceStrategy
{
    public static void AddTo(ResiliencePipelineBuilder pipeline) => pipeline.AddStrategy(_ => new ReadRetry());

    protected override async ValueTask<Outcome<TResult>> ExecuteCore<TResult, TState>(
        Func<ResilienceContext, TState, ValueTask<Outcome<TResult>>> callback,
        ResilienceContext context,
        TState state
    )
    {
        var first = await callback(context, state);
        if (DatabaseFault.Within(first.Exception) is not { IsTransient: true })
            return first;
        var second = await callback(context, state);
        return second.Exception is null ? second : first;
    }
}
