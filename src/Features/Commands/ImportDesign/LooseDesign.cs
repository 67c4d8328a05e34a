using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.Files.Readers;
using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Commands;

/// <summary>A file's design with no history behind it. It is checked and built as an import would do that.</summary>
internal static class LooseDesign
{
    /// <summary>Refuses what could be no design, with no look at geometry.</summary>
    public static DesignTree Checked(DesignTree tree)
    {
        var request = new ImportDesign(new DesignName("file"), new Attribution("nobody"), tree);
        if (new ImportDesignRules().Validate(request).Errors is [var first, ..])
            throw new InvalidInputException(first.ErrorMessage);
        FacetLimit.Require(tree);
        return tree;
    }

    /// <returns>The part, and the tree as it was built: with its crowds sealed.</returns>
    public static (Part Part, DesignTree Tree) Build(
        DesignTree given,
        string name,
        IReporter reporter,
        CancellationToken cancellation
    )
    {
        Checked(given);
        return InvalidInputException.Within(name, () => Build(AutoSealing.Of(given, reporter), reporter, cancellation));
    }

    private static (Part Part, DesignTree Tree) Build(
        DesignTree tree,
        IReporter reporter,
        CancellationToken cancellation
    )
    {
        var draft = new Draft(Part.Empty());
        foreach (var edit in tree.Edits())
            draft.Apply(edit);
        draft.MergeMissing(reporter, cancellation);
        foreach (var (feature, written) in draft.Part.Design.Features.Zip(FeatureTree.Flatten(tree.Features)))
            if (!written.MayFail)
                draft.RequireSound(feature.Key);
        draft.Report(reporter);
        return (draft.Part, tree);
    }
}
