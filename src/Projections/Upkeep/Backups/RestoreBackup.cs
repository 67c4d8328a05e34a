using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Rebuilding;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Backups;

/// <summary>Adds the designs of a backup, all in one transaction. It is answered with the newest revision of each branch.</summary>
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

    private static void RequireSound(DesignContents design)
    {
        foreach (
            var fault in design.Branches.SelectMany(branch =>
                new DesignNameRules().Validate(design.NameOf(branch)).Errors
            )
        )
            throw new InvalidInputException(fault.ErrorMessage);
        if (
            design.Branches.DistinctBy(branch => branch.Name).Count(branch => branch.Events > 0)
            < Math.Max(1, design.Branches.Count)
        )
            throw new InvalidInputException($"the list of the branches of '{design.Design}' is damaged");
    }

    private async Task<List<TimelineEntry>> RestoreAsync(RestoreBackup request, CancellationToken cancellation)
    {
        using var reader = new BackupReader(request.File);
        var count = reader.ReadHeading();
        var heads = new List<TimelineEntry>();
        var found = new List<string>();
        if (
            request.NewName is not null
            && (request.Designs.Count == 0 ? count : request.Designs.Distinct().Count()) != 1
        )
            throw new InvalidInputException("a new name is for one design; say which of the backup's it is for");

        // Restores take turns, so two that lock the same designs in another order cannot wait for each other.
        await using var held = await StreamLock.TakeAsync(database, "restore", cancellation);
        while (found.Count < count)
        {
            var design = reader.Read<DesignContents>();
            found.Add(design.Design);
            if (request.Designs.Count == 0 || request.Designs.Contains(design.Design))
                heads.AddRange(
                    await AddAsync(
                        held,
                        reader,
                        design with
                        {
                            Design = request.NewName ?? design.Design,
                        },
                        cancellation
                    )
                );
            else
                reader.Skip(design.TagEvents + design.Branches.Sum(branch => branch.Events));
        }

        reader.RequireEnd();
        foreach (var missing in request.Designs.Except(found))
            throw new NotFoundException(
                $"{request.FileName} has no design '{missing}'{Suggestion.OrList(missing, found)}"
            );
        await held.CommitAsync(cancellation);
        return heads;
    }

    private async Task<List<TimelineEntry>> AddAsync(
        StreamLock held,
        BackupReader reader,
        DesignContents design,
        CancellationToken cancellation
    )
    {
        RequireSound(design);
        if (await held.IncludeAsync(EventStream.KeyOf(new DesignName(design.Design)), cancellation) > 0)
            throw new ConflictException(
                $"there is a design '{design.Design}' already; leave it out, or restore it alone with --as NAME"
            );
        var reprojection = new Reprojection(held, design, appends: true, reporter);
        var heads = new List<TimelineEntry>();
        foreach (var branch in design.Branches)
            heads.Add(
                (
                    await reprojection.RunAsync(
                        branch,
                        reader.ReadEvents(branch.Events).ToAsyncEnumerable(),
                        cancellation
                    )
                )[^1]
            );

        List<object> tags = [.. reader.ReadEvents(design.TagEvents)];
        if (!tags.TrueForAll(recorded => recorded is TagSet or TagRemoved))
            throw new InvalidInputException($"the tags of '{design.Design}' are damaged");
        await using var session = held.OpenSession();
        if (tags.Count > 0)
            await held.AppendAsync(session, TagStream.KeyOf(design.Design), 0, tags, cancellation);
        return heads;
    }
}
