using FeatureHistory.Features.Inspection;
using FeatureHistory.Projections.Projected.Parts;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <param name="At">A point in history; none means the newest revision.</param>
/// <param name="Body">A group, to be shown alone.</param>
internal sealed record ShowDesign(DesignName Design, string? At = null, string? Body = null)
    : BranchRequest(Design),
        IRequest<DesignState>
{
    public static DesignState Narrowed(DesignState state, string? body) =>
        body is null ? state : state with { Part = BodyAlone.Of(state.Part, body) };
}

internal sealed class ShowDesignHandler(TimeTravel travel) : IRequestHandler<ShowDesign, DesignState>
{
    public async Task<DesignState> Handle(ShowDesign request, CancellationToken cancellationToken)
    {
        var state = await travel.ToAsync(request.Design, request.At, cancellationToken);
        return ShowDesign.Narrowed(state, request.Body);
    }
}
