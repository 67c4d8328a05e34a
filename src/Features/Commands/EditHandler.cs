using System.Security.Cryptography;
using System.Text;
using FeatureHistory.Features.History;
using FeatureHistory.Features.References;
using FeatureHistory.Features.Strategies;
using MediatR;

namespace FeatureHistory.Features.Commands;

/// <summary>
/// Handles a command that is one revision: decides its edits, makes the model follow, and appends both.
/// </summary>
internal abstract class EditHandler<TCommand>(IDesignStore store, IReporter reporter, Verb verb)
    : IRequestHandler<TCommand, DesignState>
    where TCommand : Command
{
    protected IReporter Reporter => reporter;

    public async Task<DesignState> Handle(TCommand request, CancellationToken cancellationToken)
    {
        await using var branch = await store.OpenAsync(request, cancellationToken);
        var draft = branch.Draft;
        await branch.RequireUnchangedAsync(request, Aims(branch.Part.Design, request), cancellationToken);
        var edits = Decide(branch.Part.Design, request);
        foreach (var edit in edits)
            draft.Apply(WithBirth(edit, request, branch.History));
        await branch.RequireUnchangedAsync(request, edits.SelectMany(Touch.InDetail), cancellationToken);
        if (draft.Edits.Count > 0 || request.By.Commit is not null)
        {
            var seen = request.By.Seen ?? branch.History.Notes.Count - 1;
            if (verb != Verb.Update)
                await Followers.AddAsync(draft, branch.History, seen, cancellationToken);
            var strategy = StrategyOf(request);
            await draft.ReconcileAsync(strategy, branch.History, reporter, cancellationToken);
            foreach (var key in MustBuild(request, edits))
                draft.RequireSound(key);
            draft.Report(reporter);
            var intent = request.By.Intends(verb, draft.Edits);
            await branch.AppendAsync(
                strategy == Strategy.Cancel ? intent : intent with { Strategy = strategy },
                draft.Operators,
                cancellationToken
            );
        }

        return await branch.CommitAsync(cancellationToken);
    }

    /// <summary>Changes nothing itself. With no edits, no revision is stored, but for a commit of git.</summary>
    protected abstract IReadOnlyList<Edit> Decide(Design design, TCommand command);

    /// <summary>The keys of the features whose failure refuses the command. Any other is marked as failed.</summary>
    protected virtual IEnumerable<int> MustBuild(TCommand command, IReadOnlyList<Edit> edits) => [];

    protected virtual Strategy StrategyOf(TCommand command) => Strategy.Cancel;

    /// <summary>What the command names, even if it would leave that as it is now.</summary>
    protected virtual IEnumerable<Touch> Aims(Design design, TCommand command) => [];

    // Two databases may each give the next key of one branch to a feature, and must not take the two for one when they
    // exchange their work. So a birth has a mark of what was added, by whom, and after what.
    private static Edit WithBirth(Edit edit, TCommand command, IHistory history)
    {
        if (edit is not FeatureAdded added)
            return edit;
        var facts = $"{history.Notes[^1].ToSource().Link}\n{command.By.Author}\n{added.Feature.ToValue()}";
        var mark = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(facts)))[..12];
        return added with { Birth = $"{Feature.BirthOn(command.Design.Branch, added.Key)}/{mark}" };
    }
}
