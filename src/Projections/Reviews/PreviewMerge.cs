using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Commands;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Previews;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using MediatR;

namespace FeatureHistory.Projections.Reviews;

/// <summary>
/// What a merge or a revert would do, with all its conflicts. Where the command settles none, the branch keeps its own.
/// </summary>
internal sealed record PreviewMerge(MergingCommand Command) : IRequest<MergePreview>;

/// <param name="Theirs">The newest revision of the other branch, or the one that is reverted.</param>
/// <param name="Outcome">Null if it would be refused.</param>
internal sealed record MergePreview(TimelineEntry Theirs, List<Dispute> Disputes, Preview? Outcome, string? Refusal);

/// <summary>A conflict, with the revision that last changed its subject on each side, if one can be named.</summary>
internal sealed record Dispute(Conflict Conflict, TimelineEntry? Ours, TimelineEntry? Theirs);

internal sealed class PreviewMergeHandler(Database database, TimeTravel travel, ISender sender)
    : IRequestHandler<PreviewMerge, MergePreview>
{
    public async Task<MergePreview> Handle(PreviewMerge request, CancellationToken cancellationToken)
    {
        var command = request.Command;
        var naming = await Naming.ReadAsync(database, command.Design.Design, cancellationToken);
        var stored = (MergingCommand)command.AsStored(naming);
        var own = await travel.TimelineAsync(stored.Design, cancellationToken);
        var other = stored is MergeBranch merge
            ? await travel.TimelineAsync(stored.Design with { Branch = merge.From }, cancellationToken)
            : null;
        var theirs = other?.Head ?? own.Numbered(((RevertRevision)command).Revision);

        IReadOnlyList<Conflict> met = [];
        var settlement = new Settlement(command.Settlement.Named, Choice.Ours)
        {
            IsShared = true,
            Witness = conflicts => met = conflicts,
        };
        var (outcome, refusal) = await TryAsync(command with { Settlement = settlement }, cancellationToken);
        if (met.Count == 0)
            return new MergePreview(theirs, [], outcome, refusal);

        var here = await Authorship.OfAsync(own, cancellationToken);
        var there = other is null ? null : await Authorship.OfAsync(other, cancellationToken);
        var disputes = met.Select(conflict =>
        {
            var identity = here.IdentityOf(conflict.Feature) ?? there?.IdentityOf(conflict.Feature);
            var last = there is null ? theirs : there.LastToChange(conflict, identity);
            return new Dispute(conflict, here.LastToChange(conflict, identity), last);
        });
        return new MergePreview(theirs, [.. disputes], outcome, refusal);
    }

    // Another choice may make the two sides fit, so the conflicts are wanted even if these do not.
    private async Task<(Preview? Outcome, string? Refusal)> TryAsync(Command command, CancellationToken cancellation)
    {
        try
        {
            return (await sender.Send(new PreviewCommand(command), cancellation), null);
        }
        catch (ConflictException misfit)
        {
            return (null, misfit.Message);
        }
    }
}
