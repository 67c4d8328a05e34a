using FeatureHistory.Projections.Log;
using FluentValidation;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>Checks a branch from its events alone, and then what vouches for them. It is refused with the first fault.</summary>
/// <param name="Head">A link that was kept elsewhere, or its start. The log must still lead to it.</param>
internal sealed record VerifyDesign(DesignName Design, string? Head = null) : IRequest<Verified>;

/// <param name="Validations">How often the whole structure was checked on the way.</param>
/// <param name="Vouched">The revision that has the link which was kept elsewhere.</param>
internal sealed record Verified(
    DesignName Design,
    int Revision,
    long Operators,
    int Validations,
    string Digest,
    string Link,
    int? Vouched = null
);

internal sealed class VerifyDesignRules : AbstractValidator<VerifyDesign>
{
    public VerifyDesignRules() =>
        RuleFor(request => request.Head)
            .Matches(@"^[0-9a-fA-F]{32,64}\z")
            .WithMessage("the head must be a link as fh verify prints it, or at least its first 32 digits");
}

internal sealed class VerifyDesignHandler(Database database, IReporter reporter)
    : IRequestHandler<VerifyDesign, Verified>
{
    public async Task<Verified> Handle(VerifyDesign request, CancellationToken cancellationToken)
    {
        var stream = await Streams.OpenAsync(database, request.Design, cancellationToken);
        var (entries, validations) = await new Verification(stream, reporter).RunAsync(cancellationToken);
        var crossChecks = new CrossChecks(stream, entries);
        await crossChecks.RequireAgreementAsync(cancellationToken);
        return new Verified(
            stream.Name,
            entries[^1].Revision,
            entries.Sum(entry => (long)entry.Operators),
            validations,
            entries[^1].Digest,
            entries[^1].Link,
            request.Head is null ? null : crossChecks.RevisionWith(request.Head)
        );
    }
}
