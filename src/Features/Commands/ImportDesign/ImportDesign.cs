using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.Files.Readers;
using FeatureHistory.Features.History;
using FeatureHistory.Features.Kinds;
using FluentValidation;
using MediatR;

namespace FeatureHistory.Features.Commands;

/// <summary>
/// Makes a new design: revision 0 has only its parameters, and each feature but a group gets a revision of its own.
/// The features of a commit of git share one.
/// </summary>
/// <param name="MaySeal">Whether crowds of overlapping solids are put in sealed groups.</param>
internal sealed record ImportDesign(DesignName Design, Attribution By, DesignTree Tree, bool MaySeal = true)
    : Command(Design, By);

internal sealed class ImportDesignRules : CommandRules<ImportDesign>
{
    public ImportDesignRules()
    {
        RuleFor(command => command.Design.Branch)
            .Equal(DesignName.Main)
            .WithMessage($"a new design starts on the branch '{DesignName.Main}'");
        RuleForParameters(command => command.Tree.Parameters.Entries);
        RuleForFeatures(command => command.Tree.Features);
    }
}

internal sealed class ImportDesignHandler(IDesignStore store, IReporter reporter)
    : IRequestHandler<ImportDesign, DesignState>
{
    public async Task<DesignState> Handle(ImportDesign request, CancellationToken cancellationToken)
    {
        FacetLimit.Require(request.Tree);
        await using var branch = await store.CreateAsync(request, cancellationToken);
        var start = Add(branch.Part, [], request.Tree.ParameterEdits());
        await branch.AppendAsync(request.By.Intends(Verb.Create, start.Edits), [], cancellationToken);

        var whole = request.MaySeal ? AutoSealing.Of(request.Tree, reporter) : request.Tree;
        var revisions = ByPrimitive(Additions.Of(branch.Part.Design, whole.Features, default));
        if (request.By.Commit is not null)
            revisions =
            [
                [.. revisions.SelectMany(steps => steps)],
            ];
        foreach (var (done, steps) in revisions.Index())
        {
            cancellationToken.ThrowIfCancellationRequested();
            reporter.Progress("Importing", done, revisions.Count);
            var mustBuild = steps.Where(step => !step.Tree.MayFail).Select(step => step.Edits[0].Key);
            var draft = InvalidInputException.Within(
                steps.Find(step => !step.Tree.Definition.IsOpenGroup).Tree?.Source,
                () => Add(branch.Part, mustBuild, steps.SelectMany(step => step.Edits))
            );
            draft.Report(reporter);
            await branch.AppendAsync(request.By.Intends(Verb.Import, draft.Edits), draft.Operators, cancellationToken);
        }

        return await branch.CommitAsync(cancellationToken);
    }

    private static Draft Add(Part part, IEnumerable<int> mustBuild, IEnumerable<Edit> edits)
    {
        var draft = new Draft(part);
        foreach (var edit in edits)
            draft.Apply(edit);
        draft.MergeMissing();
        foreach (var key in mustBuild)
            draft.RequireSound(key);
        return draft;
    }

    // A group comes with the first other feature after it. Empty groups at the very end come with the last. A sealed
    // group is one primitive, so its members come with it.
    private static List<List<(FeatureTree Tree, Edit[] Edits)>> ByPrimitive(
        List<(FeatureTree Tree, Edit[] Edits)> steps
    )
    {
        var revisions = new List<List<(FeatureTree Tree, Edit[] Edits)>>();
        var waiting = new List<(FeatureTree Tree, Edit[] Edits)>();
        for (var i = 0; i < steps.Count; i += Extent(steps[i].Tree))
        {
            waiting.AddRange(steps.GetRange(i, Extent(steps[i].Tree)));
            if (steps[i].Tree.Definition.IsOpenGroup)
                continue;
            revisions.Add(waiting);
            waiting = [];
        }

        if (revisions.Count > 0)
            revisions[^1].AddRange(waiting);
        else if (waiting.Count > 0)
            revisions.Add(waiting);
        return revisions;

        static int Extent(FeatureTree tree) => tree.Definition.IsOpenGroup ? 1 : FeatureTree.Flatten([tree]).Count;
    }
}
