using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <summary>Every branch of every design, with its newest revision.</summary>
internal sealed record ListDesigns : IRequest<IReadOnlyList<(DesignName Name, TimelineEntry Head)>>;

internal sealed class ListDesignsHandler(Database database, IReporter reporter)
    : IRequestHandler<ListDesigns, IReadOnlyList<(DesignName Name, TimelineEntry Head)>>
{
    public async Task<IReadOnlyList<(DesignName Name, TimelineEntry Head)>> Handle(ListDesigns request, CancellationToken cancellationToken)
    {
        var designs = new List<(DesignName, TimelineEntry)>();
        foreach (var stream in await EventStream.AllAsync(database, cancellationToken))
        {
            try
            {
                designs.Add((stream.Name, (await Timeline.LoadAsync(stream, cancellationToken)).Head));
            }
            catch (RefusalException unreadable)
            {
                reporter.Warn(unreadable.Message);
            }
        }

        return designs;
    }
}
