using FeatureHistory.Features.Branching;
using FeatureHistory.Features.History;
using FeatureHistory.Features.Strategies;

namespace FeatureHistory.Features.Commands;

/// <summary>A command that brings into a branch what differs between two other versions of the design.</summary>
internal abstract record MergingCommand(DesignName Design, Attribution By, Settlement Settlement) : Command(Design, By);

internal static class BranchMerging
{
    /// <summary>Does so in the branch's draft, with local edits.</summary>
    /// <param name="deed">What a refusal says cannot be done.</param>
    public static async Task MergeAsync(
        this IBranch branch,
        MergingCommand command,
        DesignVersion ancestor,
        DesignVersion theirs,
        string deed,
        IReporter reporter,
        CancellationToken cancellation
    )
    {
        var draft = branch.Draft;
        var design = branch.Part.Design;
        var conflicts = new Conflicts(command.Settlement);
        var merged = ThreeWayMerge.Of(new(ancestor, DesignVersion.Of(design), theirs), conflicts);
        conflicts.RequireSettled(deed);
        try
        {
            foreach (var edit in merged.EditsOf(design))
                draft.Apply(edit);
            foreach (var edit in draft.Edits.Where(edit => edit is FeatureAdded or FeatureReworked))
                if (theirs.Methods.TryGetValue(design[edit.Key].Identity, out var method))
                    draft.NoteArrival(edit.Key, method);
            await branch.RequireUnchangedAsync(command, draft.Edits.SelectMany(Touch.InDetail), cancellation);
            await draft.ReconcileAsync(Strategy.Cancel, branch.History, reporter, cancellation);
        }
        catch (InvalidInputException fault)
        {
            throw new ConflictException($"cannot {deed}, since the two sides do not fit together: {fault.Message}");
        }

        draft.Report(reporter);
    }

    /// <summary>The design before and after one revision.</summary>
    public static async Task<(DesignVersion Before, DesignVersion After)> AroundAsync(
        this IHistory history,
        int revision,
        CancellationToken cancellation
    ) =>
        (
            DesignVersion.Of(await history.ReadDesignAsync(history.NoteOf(revision).Revision - 1, cancellation)),
            DesignVersion.Of(await history.ReadDesignAsync(revision, cancellation))
        );
}
