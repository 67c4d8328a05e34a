using FeatureHistory.Projections.Projected.Parts;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <param name="At">A point in history; none means the newest revision.</param>
internal sealed record ShowDesign(DesignName Design, string? At = null) : IRequest<DesignState>;

internal sealed class ShowDesignHandler(TimeTravel travel) : IRequestHandler<ShowDesign, DesignState>
{
    public Task<DesignState> Handle(ShowDesign request, CancellationToken cancellationToken) =>
        travel.ToAsync(request.Design, request.At, cancellationToken);
}
