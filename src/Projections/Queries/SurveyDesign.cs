using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Projected.Parts;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <summary>The overview of a point in history. For the newest revision, that often needs no part.</summary>
internal sealed record SurveyDesign(DesignName Design, string? At = null) : BranchRequest(Design), IRequest<Survey>;

/// <param name="Name">A tag may have led to another branch.</param>
internal sealed record Survey(DesignName Name, Overview Overview, int? Step = null);

internal sealed class SurveyDesignHandler(Database database, TimeTravel travel) : IRequestHandler<SurveyDesign, Survey>
{
    public async Task<Survey> Handle(SurveyDesign request, CancellationToken cancellationToken)
    {
        if (
            request.At is null
            && await StoredOverviews.FindAsync(database, request.Design, cancellationToken) is { } stored
        )
            return new Survey(request.Design, stored);
        var state = await travel.ToAsync(request.Design, request.At, cancellationToken);
        var overview = request.At is null
            ? await StoredOverviews.MakeAsync(database, state, cancellationToken)
            : Overview.Of(state);
        return new Survey(state.Name, overview, state.Step);
    }
}
