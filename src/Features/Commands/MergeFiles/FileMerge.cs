using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.Updating;

namespace FeatureHistory.Features.Commands;

/// <summary>
/// Merges three versions of a design that have no history in common. Each side is taken as an update of the ancestor,
/// which says what features are the same, and then they merge as branches do.
/// </summary>
internal static class FileMerge
{
    /// <exception cref="MergeConflictException">It names each conflict that is not settled.</exception>
    public static Part Of(
        Three<DesignTree> files,
        Settlement settlement,
        IReporter reporter,
        CancellationToken cancellation
    )
    {
        var trees = files.Select(LooseDesign.Checked);
        var ancestor = trees.Ancestor.ToDesign();
        var ours = Build(trees.Ours, "ours");
        var theirs = Build(trees.Theirs, "theirs").Design;
        var before = ours.Design.Copy();
        var conflicts = new Conflicts(settlement);
        var merged = ThreeWayMerge.Of(new Three<Design>(ancestor, before, theirs).Select(DesignVersion.Of), conflicts);
        conflicts.RequireSettled("merge the files");

        InvalidInputException
            .Within("the two sides do not fit together", () => Follow(ours, merged.EditsOf(ours.Design)))
            .Report(reporter);
        new Collisions(ours, before, theirs, "ours", "theirs").Report(reporter);
        return ours;

        Part Build(DesignTree tree, string side)
        {
            var edits = new Update(ancestor, tree).Edits.Select(edit =>
                edit is FeatureAdded added ? added with { Birth = Feature.BirthOn(side, added.Key) } : edit
            );
            var design = ancestor.Copy();
            foreach (var edit in edits)
                edit.ApplyTo(design);
            return InvalidInputException.Within(side, () => Follow(Part.Empty(), Additions.Again(design))).Part;
        }

        Draft Follow(Part part, IEnumerable<Edit> edits)
        {
            var draft = new Draft(part);
            foreach (var edit in edits)
                draft.Apply(edit);
            draft.TakeOut(draft.FindOutdated());
            draft.MergeMissing(reporter, cancellation);
            return draft;
        }
    }
}
