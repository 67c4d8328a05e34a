using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Rebuilding;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Backups;

/// <summary>
/// Makes a new design of all that is sound in a damaged one, with the same links, and leaves the damaged one as it is.
/// It is answered with the newest revision of each branch, and warns of all that is left out.
/// </summary>
internal sealed record RecoverDesign(string Design, string NewName) : IRequest<List<TimelineEntry>>, IMaintenance;

internal sealed class RecoverDesignHandler(Database database, IReporter reporter)
    : IRequestHandler<RecoverDesign, List<TimelineEntry>>
{
    public async Task<List<TimelineEntry>> Handle(RecoverDesign request, CancellationToken cancellationToken)
    {
        await DesignContents.RequireAsync(database, request.Design, cancellationToken);
        var sound = new SoundHistory(database, request.Design, reporter, cancellationToken);
        var branches = await sound.FindBranchesAsync();
        if (branches.Count == 0)
            throw new ConflictException(
                $"not even the first revision of '{request.Design}' is sound; restore a backup"
            );
        var tags = await sound.FindTagEventsAsync();

        var old = new DesignContents(request.Design, branches, tags.Count);
        await using var transaction = await LogTransaction.BeginAsync(
            database,
            AdvisoryLock.OnRestoring,
            cancellationToken
        );
        var heads = await new DesignCopy(database, transaction, reporter, cancellationToken).WriteAsync(
            old with
            {
                Design = request.NewName,
            },
            branch => old.EventsOf(branch, database, cancellationToken),
            tags,
            "choose another name"
        );
        await transaction.CommitAsync(cancellationToken);
        return heads;
    }
}
