using FeatureHistory.Features.Branching;
using FeatureHistory.Features.History;
using MediatR;

namespace FeatureHistory.Features.Commands;

/// <summary>Makes the change of one revision of some branch, without those before it.</summary>
internal sealed record CherryPick(DesignName Design, Attribution By, string From, int Revision, Settlement Settlement)
    : MergingCommand(Design, By, Settlement)
{
    public override BranchRequest AsStored(IBranchNames names) =>
        (CherryPick)base.AsStored(names) with
        {
            From = names.Stored(From),
        };
}

internal sealed class CherryPickRules : CommandRules<CherryPick>
{
    public CherryPickRules() => RuleFor(command => command.From).IsName("the branch's name", "@/");
}

internal sealed class CherryPickHandler(IDesignStore store, IReporter reporter)
    : IRequestHandler<CherryPick, DesignState>
{
    public async Task<DesignState> Handle(CherryPick request, CancellationToken cancellationToken)
    {
        await using var branch = await store.OpenAsync(request, cancellationToken);
        var source = await store.ReadAsync(request.Design with { Branch = request.From }, cancellationToken);
        var (before, after) = await source.AroundAsync(request.Revision, cancellationToken);
        await branch.MergeAsync(
            request,
            before,
            after,
            $"cherry-pick revision {request.Revision}",
            reporter,
            cancellationToken
        );
        var intent = request.By.Intends(Verb.CherryPick, branch.Draft.Edits) with
        {
            Source = source.NoteOf(request.Revision).ToSource(),
        };
        if (intent.Edits.Count > 0)
            await branch.AppendAsync(intent, branch.Draft.Operators, cancellationToken);
        return await branch.CommitAsync(cancellationToken);
    }
}
