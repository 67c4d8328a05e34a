using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Parts;
using MediatR;

namespace FeatureHistory.Projections.Queries;

/// <summary>Checks a branch from its events alone. It is refused with the first fault.</summary>
internal sealed record VerifyDesign(DesignName Design) : IRequest<Verified>;

/// <param name="Validations">How often the whole structure was checked on the way.</param>
internal sealed record Verified(DesignName Design, int Revision, long Operators, int Validations, string Digest, string Link);

internal sealed class VerifyDesignHandler(Database database, IReporter reporter) : IRequestHandler<VerifyDesign, Verified>
{
    public async Task<Verified> Handle(VerifyDesign request, CancellationToken cancellationToken) =>
        await new Verification(await EventStream.OpenAsync(database, request.Design, cancellationToken), reporter)
            .RunAsync(cancellationToken);
}
