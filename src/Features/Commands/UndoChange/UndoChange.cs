using FeatureHistory.Features.History;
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

        var (intent, operators) = await branch.History.ReadAsync(target, cancellation);
        // Unless the operators can be inverted as they are, what followed from the edits is worked out anew.
        var draft = branch.Draft;
        var isExact = stacks.IsAsAfter(target);
        foreach (
            var inverse in intent
                .Edits.Reverse()
                .Where(edit => isExact || edit is not FeatureEvaluated)
                .Select(edit => edit.Inverse())
        )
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

        branch.RequireUnchanged(command, draft.Edits.SelectMany(Touch.Of));
        if (isExact)
        {
            foreach (var step in operators.Reverse())
                draft.Run(step.Inverse());
        }
        else
        {
            await draft.ReconcileAsync(Strategy.Cancel, branch.History, reporter, cancellation);
            foreach (var failure in draft.Failures)
                if (stacks.LastToEdit(failure, after: target, except: command.By.Author) is { } theirs)
                    throw Obstacle($"feature '{failure.Id}' would fail: {failure.After!.Error}", theirs);
        }

        draft.ReportFailures(reporter);
        await branch.AppendAsync(
            command.By.Intends(verb, draft.Edits) with
            {
                Reverts = target,
            },
            draft.Operators,
            cancellation
        );
        return await branch.CommitAsync(cancellation);

        ConflictException Obstacle(string what, IRevisionNote? cause) =>
            new(
                $"cannot {word} revision {target}: {what}{(cause is null ? "" : $" (see revision {cause.Revision} by {cause.Author})")}"
            );
    }
}
