using FeatureHistory.Features.Commands;
using FeatureHistory.Projections.Monitoring;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Commits;

/// <summary>Another writer appended to the branch after this one had read it.</summary>
internal sealed class LostRaceException : Exception;

/// <summary>The command's request has made these revisions already.</summary>
internal sealed class RepeatedRequestException(Timeline timeline, List<TimelineEntry> entries) : Exception
{
    public Timeline Timeline => timeline;

    public List<TimelineEntry> Entries => entries;
}

/// <summary>Makes each command count once: one that lost a race is decided again, and a repeated one gets its first answer.</summary>
internal sealed class RetryBehavior<TRequest, TResponse>(TimeTravel travel) : IPipelineBehavior<TRequest, TResponse>
    where TRequest : Command
{
    public async Task<TResponse> Handle(
        TRequest request,
        RequestHandlerDelegate<TResponse> next,
        CancellationToken cancellationToken
    )
    {
        while (true)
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
                var entries = repeated.Entries;
                var last = repeated.Entries[^1];
                var state = await travel.ToAsync(repeated.Timeline.Stream.Name, $"{last.Revision}", cancellationToken);
                return (TResponse)
                    (object)(
                        state with
                        {
                            Appended = new Appended(
                                entries.Count,
                                entries.Sum(entry => (long)entry.Operators),
                                last.Summary
                            ),
                        }
                    );
            }
        }
    }
}
