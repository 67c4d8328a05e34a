using FeatureHistory.Features.Branching;
using FeatureHistory.Features.History;
using MediatR;

namespace FeatureHistory.Features.Commands;

/// <summary>Takes back what any one revision changed, whoever made it, and keeps all that came later.</summary>
internal sealed record RevertRevision(DesignName Design, Attribution By, int Revision, Settlement Settlement)
    : MergingCommand(Design, By, Settlement);

internal sealed class RevertRevisionRules : CommandRules<RevertRevision>;

internal sealed class RevertRevisionHandler(IDesignStore store, IReporter reporter)
    : IRequestHandler<RevertRevision, DesignState>
{
    public async Task<DesignState> Handle(RevertRevision request, CancellationToken cancellationToken)
    {
        await using var branch = await store.OpenAsync(request, cancellationToken);
        var (before, after) = await branch.History.AroundAsync(request.Revision, cancellationToken);
        await branch.MergeAsync(
            request,
            after,
            before,
            $"revert revision {request.Revision}",
            reporter,
            cancellationToken
        );
        var intent = request.By.Intends(Verb.Revert, branch.Draft.Edits) with { Reverts = request.Revision };
        if (intent.Edits.Count > 0)
            await branch.AppendAsync(intent, branch.Draft.Operators, cancellationToken);
        return await branch.CommitAsync(cancellationToken);
    }
}
