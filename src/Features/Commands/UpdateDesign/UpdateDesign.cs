using FeatureHistory.Features.Files.Readers;
using FeatureHistory.Features.History;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.References;
using FeatureHistory.Features.Updating;

namespace FeatureHistory.Features.Commands;

/// <summary>Makes an existing design equal to a file's, as one revision that edits only what differs.</summary>
/// <param name="MaySeal">As in an import.</param>
internal sealed record UpdateDesign(DesignName Design, Attribution By, DesignTree Tree, bool MaySeal = true)
    : Command(Design, By);

internal sealed class UpdateDesignRules : CommandRules<UpdateDesign>
{
    public UpdateDesignRules()
    {
        RuleForParameters(command => command.Tree.Parameters.Entries);
        RuleForFeatures(command => command.Tree.Features);
    }
}

internal sealed class UpdateDesignHandler(IDesignStore store, IReporter reporter)
    : EditHandler<UpdateDesign>(store, reporter, Verb.Update)
{
    private IEnumerable<int> mustBuild = [];

    protected override IReadOnlyList<Edit> Decide(Design design, UpdateDesign command)
    {
        FacetLimit.Require(command.Tree);

        // A commit is history, and is taken as it was.
        var tree = command.By.Commit is null ? FileReferences.Followed(design, command.Tree, Reporter) : command.Tree;
        var update = new Update(design, command.MaySeal ? AutoSealing.Of(tree, Reporter) : tree);
        mustBuild = update.MustBuild;
        return update.Edits;
    }

    protected override IEnumerable<int> MustBuild(UpdateDesign command, IReadOnlyList<Edit> edits) => mustBuild;
}
