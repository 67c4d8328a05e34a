using FeatureHistory.Features.Branching;
using FeatureHistory.Features.History;
using FluentValidation;
using MediatR;

namespace FeatureHistory.Features.Commands;

/// <summary>
/// Brings in all that another branch has done since the two last had a revision in common, as one revision.
/// </summary>
internal sealed record MergeBranch(DesignName Design, Attribution By, string From, Settlement Settlement)
    : MergingCommand(Design, By, Settlement)
{
    public override BranchRequest AsStored(IBranchNames names) =>
        (MergeBranch)base.AsStored(names) with
        {
            From = names.Stored(From),
        };
}

internal sealed class MergeBranchRules : CommandRules<MergeBranch>
{
    public MergeBranchRules() =>
        RuleFor(command => command.From)
            .IsName("the branch's name", "@/")
            .NotEqual(command => command.Design.Branch)
            .WithMessage("a branch cannot be merged into itself");
}

internal sealed class MergeBranchHandler(IDesignStore store, IReporter reporter)
    : IRequestHandler<MergeBranch, DesignState>
{
    public async Task<DesignState> Handle(MergeBranch request, CancellationToken cancellationToken)
    {
        await using var branch = await store.OpenAsync(request, cancellationToken);
        var ancestry = new Ancestry(store, request.Design.Design, cancellationToken);
        var source = await ancestry.HistoryAsync(request.From);
        var head = branch.History.Notes[^1];
        var tip = source.Notes.Last(note => note.Verb != Verb.Branch);
        if (!await ancestry.IncludesAsync(head, tip))
        {
            var from = request.Design.LabelOf(request.From);
            var ours = branch.Part.Design.Copy();
            var theirs = await source.ReadDesignAsync(tip.Revision, cancellationToken);
            var ancestor = await ancestry.CommonAsync([head], tip);
            await branch.MergeAsync(
                request,
                ancestor,
                DesignVersion.Of(theirs),
                $"merge '{from}'",
                reporter,
                cancellationToken
            );
            new Collisions(branch.Part, ours, theirs, request.Design.Label, from).Report(reporter);

            // Even with no edit it is stored, so that what it settled does not conflict again.
            var intent = request.By.Intends(Verb.Merge, branch.Draft.Edits) with { Source = tip.ToSource() };
            await branch.AppendAsync(intent, branch.Draft.Operators, cancellationToken);
        }

        return await branch.CommitAsync(cancellationToken);
    }
}
