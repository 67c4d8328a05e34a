using FeatureHistory.Features.Commands;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Monitoring;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Commits;

/// <summary>The command's request has made these revisions already.</summary>
internal sealed class RepeatedRequestException(Timeline timeline, IReadOnlyList<TimelineEntry> entries) : Exception
{
    public Timeline Timeline => timeline;

    public IReadOnlyList<TimelineEntry> Entries => entries;
}

/// <summary>
/// Makes each command count once: one that lost a race is decided again, and a repeated one gets its first answer.
/// </summary>
internal sealed class RetryBehavior<TRequest, TResponse>(TimeTravel travel) : IPipelineBehavior<TRequest, TResponse>
    where TRequest : Command
{
    // From the second on, an attempt holds the lock, so only a failover or a damaged log can make it lose.
    private const int MostAttempts = 4;

    public async Task<TResponse> Handle(
        TRequest request,
        RequestHandlerDelegate<TResponse> next,
        CancellationToken cancellationToken
    )
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            try
            {
                return await next(cancellationToken);
            }
            catch (LostRaceException)
            {
                Telemetry.LostRaces.Add(1);
            }
            catch (RepeatedRequestException repeated)
            {
                return (TResponse)(object)await FirstAnswerAsync(repeated, cancellationToken);
            }
        }

        throw new DamagedLogException(
            request.Design,
            "it is not as it was read, even under its lock; fh verify says why"
        );
    }

    private async Task<DesignState> FirstAnswerAsync(RepeatedRequestException repeated, CancellationToken cancellation)
    {
        var last = repeated.Entries[^1];
        var operators = repeated.Entries.Sum(entry => (long)entry.Operators);
        var state = await travel.ToAsync(repeated.Timeline.Stream.Name, $"{last.Revision}", cancellation);
        return state with { Appended = new Appended(repeated.Entries.Count, operators, last.Summary) };
    }
}
