using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <summary>Every branch of every design, with its newest revision.</summary>
/// <param name="Only">Takes a design's name. The others are not looked at.</param>
internal sealed record ListDesigns(Func<string, bool>? Only = null)
    : IRequest<IReadOnlyList<(DesignName Name, TimelineEntry Head)>>;

internal sealed class ListDesignsHandler(Database database, TimeTravel travel, IReporter reporter)
    : IRequestHandler<ListDesigns, IReadOnlyList<(DesignName Name, TimelineEntry Head)>>
{
    public async Task<IReadOnlyList<(DesignName Name, TimelineEntry Head)>> Handle(
        ListDesigns request,
        CancellationToken cancellationToken
    )
    {
        var designs = new List<(DesignName, TimelineEntry)>();
        var names = await Streams.NamesAsync(database, null, cancellationToken);
        foreach (var name in names.Where(name => request.Only?.Invoke(name.Design) ?? true))
        {
            try
            {
                designs.Add((name, (await travel.TimelineAsync(name, cancellationToken)).Head));
            }
            catch (RefusalException unreadable)
            {
                reporter.Warn(unreadable.Message);
            }
        }

        return designs;
    }
}
