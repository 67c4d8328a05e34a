using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Backups;
using FeatureHistory.Projections.Upkeep.Rebuilding;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Exchange;

/// <summary>What this database has of a design, which may be nothing.</summary>
internal sealed record ReadHoldings(string Design) : IRequest<Holdings>;

/// <summary>The <see cref="Parcel"/> of all that another database lacks of a design.</summary>
/// <param name="IsPush">Whether the other is a server, which takes only revisions that follow its own.</param>
internal sealed record PackDesign(string Design, Holdings Other, bool IsPush) : IRequest<byte[]>;

internal sealed class PackDesignHandler(Database database)
    : IRequestHandler<ReadHoldings, Holdings>,
        IRequestHandler<PackDesign, byte[]>
{
    public async Task<Holdings> Handle(ReadHoldings request, CancellationToken cancellationToken) =>
        Holdings.Of(await Holdings.BranchesAsync(database, request.Design, cancellationToken));

    public async Task<byte[]> Handle(PackDesign request, CancellationToken cancellationToken)
    {
        await DesignContents.RequireAsync(database, request.Design, cancellationToken);

        // The tags are read first, so that each is of a revision which the branches have.
        var tags = await TagHistory.ReadAsync(database, request.Design, cancellationToken);
        var naming = new Naming(request.Design, tags.Events);
        var branches = await Holdings.BranchesAsync(database, request.Design, cancellationToken);
        var starts = branches.ConvertAll(branch => StartOf(branch, request, naming));
        var listed = branches.Zip(starts, (branch, start) =>
            new ParcelBranch(
                branch.Stream.Name.Branch,
                branch.Stream.Version - start,
                naming.LastOf(branch.Stream.Name.Branch)
            )
        );
        List<WorkPushed> pushes = request.IsPush ? [] : [.. tags.Events.OfType<WorkPushed>()];
        var comments = tags.Events.OfType<CommentEvent>().ToList();

        var content = new MemoryStream();
        using (var writer = new BackupWriter(content))
        {
            writer.Write(new Parcel(Parcel.CurrentVersion, [.. listed], [.. tags.Tags.Values], pushes, comments.Count));
            foreach (var (branch, start) in branches.Zip(starts))
            await foreach (var recorded in branch.Stream.WalkAsync(start, branch.Stream.Version, cancellationToken))
                writer.WriteEvent(recorded);
            comments.ForEach(writer.WriteEvent);
        }

        return content.Length <= Limits.MostBytes
            ? content.ToArray()
            : throw new InvalidInputException(
                $"{Limits.TooLarge("what there is to send").Message}; use fh backup once"
            );
    }

    // The version after which its events are sent.
    private static long StartOf(Timeline branch, PackDesign request, Naming naming)
    {
        var (missing, hasOthers) = request.Other.CompareWith(branch);
        if (missing.Count == 0)
            return branch.Stream.Version;
        if (hasOthers && missing[0].Revision == 0)
            throw Arrival.Unrelated(request.Design);
        if (hasOthers && request.IsPush)
            throw Arrival.Behind(branch.Stream.Name with { Labels = naming.LabelOf });
        return missing[0].VersionAfter(0) - 1;
    }
}
