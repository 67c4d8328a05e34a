using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Rebuilding;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Backups;

/// <summary>
/// Adds the designs of a backup, all in one transaction. It is answered with the newest revision of each branch.
/// </summary>
/// <param name="Designs">None means all.</param>
/// <param name="NewName">For the only design that is restored.</param>
internal sealed record RestoreBackup(
    string FileName,
    Stream File,
    IReadOnlyCollection<string> Designs,
    string? NewName = null
) : IRequest<List<TimelineEntry>>, IMaintenance;

internal sealed class RestoreBackupHandler(Database database, IReporter reporter)
    : IRequestHandler<RestoreBackup, List<TimelineEntry>>
{
    public async Task<List<TimelineEntry>> Handle(RestoreBackup request, CancellationToken cancellationToken)
    {
        try
        {
            return await RestoreAsync(request, cancellationToken);
        }
        catch (RefusalException fault) when (fault is InvalidInputException or DamagedLogException)
        {
            throw new InvalidInputException($"{request.FileName}: {fault.Message}");
        }
    }

    private async Task<List<TimelineEntry>> RestoreAsync(RestoreBackup request, CancellationToken cancellation)
    {
        using var reader = new BackupReader(request.File);
        var count = reader.ReadHeading();
        var wanted = request.Designs.ToHashSet();
        if (request.NewName is not null && (wanted.Count == 0 ? count : wanted.Count) != 1)
            throw new InvalidInputException("a new name is for one design; say which of the backup's it is for");

        await using var transaction = await LogTransaction.BeginAsync(database, AdvisoryLock.OnRestoring, cancellation);
        var copy = new DesignCopy(database, transaction, reporter, cancellation);
        var heads = new List<TimelineEntry>();
        var found = new List<string>();
        while (found.Count < count)
        {
            var design = reader.Read<DesignContents>();
            found.Add(design.Design);
            if (wanted.Count == 0 || wanted.Contains(design.Design))
                heads.AddRange(await AddAsync(design with { Design = request.NewName ?? design.Design }));
            else
                reader.Skip(design.TagEvents + design.Branches.Sum(branch => branch.Events));
        }

        reader.RequireEnd();
        if (request.Designs.Except(found).FirstOrDefault() is { } missing)
            throw new NotFoundException(
                $"{request.FileName} has no design '{missing}'{Suggestion.OrList(missing, found)}"
            );
        await transaction.CommitAsync(cancellation);
        return heads;

        Task<List<TimelineEntry>> AddAsync(DesignContents design) =>
            copy.WriteAsync(
                design,
                branch => reader.ReadEvents(branch.Events).ToAsyncEnumerable(),
                reader.ReadEvents(design.TagEvents),
                "leave it out, or restore it alone with --as NAME"
            );
    }
}
