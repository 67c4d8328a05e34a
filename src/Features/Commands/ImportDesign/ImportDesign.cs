using FeatureHistory.Features.History;
using FluentValidation;
using MediatR;

namespace FeatureHistory.Features.Commands;

/// <summary>Makes a new design: revision 0 is empty, and each feature but a group gets a revision of its own.</summary>
internal sealed record ImportDesign(DesignName Design, Attribution By, IReadOnlyList<FeatureTree> Features) : Command(Design, By);

internal sealed class ImportDesignRules : CommandRules<ImportDesign>
{
    public ImportDesignRules()
    {
        RuleFor(command => command.Design.Branch)
            .Equal(DesignName.Main)
            .WithMessage($"a new design starts on the branch '{DesignName.Main}'");
        RuleForFeatures(command => command.Features);
    }
}

internal sealed class ImportDesignHandler(IDesignStore store, IReporter reporter) : IRequestHandler<ImportDesign, DesignState>
{
    public async Task<DesignState> Handle(ImportDesign request, CancellationToken cancellationToken)
    {
        await using var branch = await store.CreateAsync(request.Design, cancellationToken);
        var (author, message) = request.By;
        await branch.AppendAsync(new Intent(Verb.Create, author, [], message), [], cancellationToken);

        var revisions = ByPrimitive(Additions.Of(branch.Part.Design, request.Features, new Position(Expression.Root, Expression.Root)));
        foreach (var (done, (source, edits)) in revisions.Index())
        {
            cancellationToken.ThrowIfCancellationRequested();
            reporter.Progress("Importing", done, revisions.Count);
            var operators = InvalidInputException.Within(source, () => Add(branch.Part, edits));
            await branch.AppendAsync(new Intent(Verb.Import, author, [.. edits], message), operators, cancellationToken);
        }

        return await branch.CommitAsync(cancellationToken);
    }

    private static IReadOnlyList<Operator> Add(Part part, List<Edit> edits)
    {
        var draft = new Draft(part);
        edits.ForEach(draft.Apply);
        draft.MergeMissing();
        return draft.Operators;
    }

    // A group comes with the first other feature after it. Empty groups at the very end come with the last.
    private static List<(string? Source, List<Edit> Edits)> ByPrimitive(List<(FeatureTree Tree, Edit[] Edits)> steps)
    {
        var (revisions, waiting) = (new List<(string? Source, List<Edit> Edits)>(), new List<Edit>());
        foreach (var (tree, edits) in steps)
        {
            waiting.AddRange(edits);
            if (tree.Definition.IsGroup) continue;
            revisions.Add((tree.Source, waiting));
            waiting = [];
        }

        if (revisions.Count > 0) revisions[^1].Edits.AddRange(waiting);
        else if (waiting.Count > 0) revisions.Add((null, waiting));
        return revisions;
    }
}
