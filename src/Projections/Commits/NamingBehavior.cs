using FeatureHistory.Projections.Log;
using MediatR;

namespace FeatureHistory.Projections.Commits;

/// <summary>Hands a request on to its handler with the names under which its branches are stored.</summary>
/// <remarks>
/// It must be the innermost behaviour, since MediatR's own next step would pass the request as it came.
/// </remarks>
internal sealed class NamingBehavior<TRequest, TResponse>(
    Database database,
    IRequestHandler<TRequest, TResponse> handler
) : IPipelineBehavior<TRequest, TResponse>
    where TRequest : BranchRequest, IRequest<TResponse>
{
    public async Task<TResponse> Handle(
        TRequest request,
        RequestHandlerDelegate<TResponse> next,
        CancellationToken cancellationToken
    )
    {
        var naming = await Naming.ReadAsync(database, request.Design.Design, cancellationToken);
        return await handler.Handle((TRequest)request.AsStored(naming), cancellationToken);
    }
}
