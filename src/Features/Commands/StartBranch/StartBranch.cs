using FeatureHistory.Features.History;
using MediatR;

namespace FeatureHistory.Features.Commands;

/// <summary>Makes a branch whose first revision points at one of another, and copies nothing.</summary>
/// <param name="At">A point in the history of <paramref name="Design"/>; none means its newest revision.</param>
internal sealed record StartBranch(DesignName Design, Attribution By, string Name, string? At = null)
    : Command(Design, By)
{
    public override BranchRequest AsStored(IBranchNames names) =>
        (StartBranch)base.AsStored(names) with
        {
            Name = names.Stored(Name),
        };
}

internal sealed class StartBranchRules : CommandRules<StartBranch>
{
    public StartBranchRules() => RuleFor(command => command.Name).IsName("the branch's name", "@/");
}

internal sealed class StartBranchHandler(IDesignStore store) : IRequestHandler<StartBranch, DesignState>
{
    public async Task<DesignState> Handle(StartBranch request, CancellationToken cancellationToken)
    {
        await using var branch = await store.ForkAsync(request, request.Name, request.At, cancellationToken);
        var intent = request.By.Intends(Verb.Branch, []) with { Source = branch.History.Notes[^1].ToSource() };
        await branch.AppendAsync(intent, [], cancellationToken);
        return await branch.CommitAsync(cancellationToken);
    }
}
