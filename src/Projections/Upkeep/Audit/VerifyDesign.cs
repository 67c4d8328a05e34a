using FeatureHistory.Projections.Log;
using FluentValidation;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>
/// Checks a branch from its events alone, and then all that is stored about them. It is refused with the first fault.
/// </summary>
/// <param name="Head">
/// What was kept elsewhere: a <see cref="DesignHead"/>, or a link or its start. The log must still lead to it.
/// </param>
internal sealed record VerifyDesign(DesignName Design, string? Head = null) : BranchRequest(Design), IRequest<Verified>;

/// <param name="Validations">How often the whole structure was checked on the way.</param>
/// <param name="StoredCopies">How many snapshots and overviews were compared with the replay.</param>
/// <param name="TakenFromLog">
/// The features that an older method made, and that could not be made again to compare.
/// </param>
/// <param name="Head">The value to keep elsewhere, unless another branch is damaged.</param>
/// <param name="Vouched">The last revision that the value which was kept elsewhere vouches for.</param>
internal sealed record Verified(
    DesignName Design,
    int Revision,
    long Operators,
    int Validations,
    int StoredCopies,
    IReadOnlyList<string> TakenFromLog,
    string Digest,
    string Link,
    string? Head,
    int? Vouched
);

internal sealed class VerifyDesignRules : AbstractValidator<VerifyDesign>
{
    public VerifyDesignRules() =>
        RuleFor(request => request.Head)
            .Matches(@"^[0-9a-fA-F]{32,64}\z")
            .When(request => request.Head is not null && DesignHead.Parse(request.Head) is null)
            .WithMessage(
                "the head must be a link as fh verify prints it, or at least its first 32 digits, or the whole head of a design"
            );
}

internal sealed class VerifyDesignHandler(Database database, IReporter reporter)
    : IRequestHandler<VerifyDesign, Verified>
{
    public async Task<Verified> Handle(VerifyDesign request, CancellationToken cancellationToken)
    {
        var stream = await Streams.OpenAsync(database, request.Design, cancellationToken);
        var copies = await StoredCopyCheck.OfAsync(stream, reporter, cancellationToken);
        var verification = new Verification(stream, copies, reporter, cancellationToken);
        var entries = await verification.RunAsync();

        var tags = await TagHistory.ReadAsync(database, stream.Name.Design, cancellationToken);
        await new CrossChecks(stream, entries, cancellationToken).RequireAgreementAsync(tags);
        if (copies.Fault is { } fault)
            throw stream.Damaged(fault);

        var heads = new HeadCheck(stream, entries, tags, reporter, cancellationToken);
        int? vouched = request.Head is null ? null : await heads.RequireAsync(request.Head);
        var head = await heads.MakeAsync();
        return new Verified(
            stream.Name,
            entries[^1].Revision,
            entries.Sum(entry => (long)entry.Operators),
            verification.Validations,
            copies.Agreed,
            verification.TakenFromLog,
            entries[^1].Digest,
            entries[^1].Link,
            head?.ToString(),
            vouched
        );
    }
}
