using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Queries;

internal enum Shelf
{
    InUse,
    ArchivedDesigns,
    DeletedBranches,

    /// <summary>Those in use, and those of archived designs.</summary>
    AnyDesign,
}

/// <summary>Every branch of every design, with its newest revision.</summary>
/// <param name="Only">Takes a design's name. The others are not looked at.</param>
/// <param name="Shown">Which of them.</param>
internal sealed record ListDesigns(Func<string, bool>? Only = null, Shelf Shown = Shelf.InUse)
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
        names = names.FindAll(name => request.Only?.Invoke(name.Design) ?? true);
        var namings = await Naming.ReadAsync(
            database,
            [.. names.Select(name => name.Design).Distinct()],
            cancellationToken
        );
        var shown = names.Where(name => IsOn(request.Shown, namings[name.Design], name.Branch));
        foreach (var name in shown.Select(name => name with { Labels = namings[name.Design].LabelOf }))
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

    private static bool IsOn(Shelf shelf, Naming naming, string branch) =>
        naming.IsDeleted(branch)
            ? shelf == Shelf.DeletedBranches
            : shelf == Shelf.AnyDesign || shelf == (naming.ArchivedFrom is null ? Shelf.InUse : Shelf.ArchivedDesigns);
}
