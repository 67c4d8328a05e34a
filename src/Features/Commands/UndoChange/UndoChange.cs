using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.History;
using FeatureHistory.Features.References;
using FeatureHistory.Features.Strategies;
using MediatR;

namespace FeatureHistory.Features.Commands;

/// <summary>Takes back the author's own last change, as a new revision.</summary>
internal sealed record UndoChange(DesignName Design, Attribution By) : Command(Design, By);

/// <summary>Takes back the author's own last undo, as a new revision.</summary>
internal sealed record RedoChange(DesignName Design, Attribution By) : Command(Design, By);

internal sealed class UndoChangeRules : CommandRules<UndoChange>;

internal sealed class RedoChangeRules : CommandRules<RedoChange>;

internal sealed class UndoChangeHandler(IDesignStore store, IReporter reporter)
    : IRequestHandler<UndoChange, DesignState>,
        IRequestHandler<RedoChange, DesignState>
{
    public Task<DesignState> Handle(UndoChange request, CancellationToken cancellationToken) =>
        RevertAsync(request, Verb.Undo, cancellationToken);

    public Task<DesignState> Handle(RedoChange request, CancellationToken cancellationToken) =>
        RevertAsync(request, Verb.Redo, cancellationToken);

    private async Task<DesignState> RevertAsync(Command command, Verb verb, CancellationToken cancellation)
    {
        await using var branch = await store.OpenAsync(command, cancellation);
        var stacks = new UndoStacks(branch.History.Notes);
        var word = verb == Verb.Undo ? "undo" : "redo";
        var target = stacks.Next(verb, command.By.Author)
            ?? throw new ConflictException($"{command.By.Author} has nothing to {word} in '{command.Design}'");

        // If all later work has been taken back, the revision's own inverses fit. If not, only what its author asked
        // for is inverted, and what follows from that is worked out anew.
        var (intent, operators) = await branch.History.ReadAsync(target, cancellation);
        var draft = branch.Draft;
        var isExact = stacks.IsAsAfter(target);
        foreach (var edit in intent.Edits.Reverse().Where(edit => isExact || edit is not FeatureEvaluated))
            ApplyRebased(edit.Inverse());

        await branch.RequireUnchangedAsync(command, draft.Edits.SelectMany(Touch.InDetail), cancellation);
        if (isExact)
        {
            foreach (var step in operators.Reverse())
                draft.Run(step.Inverse());
        }
        else
        {
            await Followers.AddAsync(draft, branch.History, target - 1, cancellation);
            NoteFormerMethods(draft, intent.Edits);
            await draft.ReconcileAsync(Strategy.Cancel, branch.History, reporter, cancellation);
            RequireOthersWorkToStand();
        }

        draft.Report(reporter);
        var reversal = command.By.Intends(verb, draft.Edits) with { Reverts = target };
        await branch.AppendAsync(reversal, draft.Operators, cancellation);
        return await branch.CommitAsync(cancellation);

        void ApplyRebased(Edit inverse)
        {
            try
            {
                foreach (var edit in Rebasing.Onto(branch.Part.Design, inverse))
                    draft.Apply(edit);
            }
            catch (RefusalException obstacle)
            {
                throw Obstacle(obstacle.Message, stacks.LastToEdit(inverse, after: target));
            }
        }

        void RequireOthersWorkToStand()
        {
            foreach (var failure in draft.Failures)
                if (stacks.LastToEdit(failure, after: target, except: command.By.Author) is { } theirs)
                    throw Obstacle($"feature '{failure.Id}' would fail: {failure.After!.Error}", theirs);
        }

        ConflictException Obstacle(string what, IRevisionNote? cause)
        {
            var hint = cause is null ? "" : $" (see revision {cause.Revision} by {cause.Author})";
            return new ConflictException($"cannot {word} revision {target}: {what}{hint}");
        }
    }

    // The author expects the features as they were before the revision, which today's methods may not give.
    private static void NoteFormerMethods(Draft draft, Sequence<Edit> edits)
    {
        foreach (var removed in edits.OfType<FeatureRemoved>())
            draft.NoteArrival(removed.Key, FeatureKind.FirstMethod);
        var former = edits.OfType<FeatureEvaluated>().DistinctBy(edit => edit.Key);
        var added = edits.OfType<FeatureAdded>().Select(edit => edit.Key);
        foreach (var edit in former.ExceptBy(added, edit => edit.Key))
            draft.NoteArrival(edit.Key, edit.Before?.Method ?? FeatureKind.FirstMethod);
    }
}
