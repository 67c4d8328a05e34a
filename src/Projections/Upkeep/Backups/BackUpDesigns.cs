using System.Collections.Immutable;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Audit;
using FeatureHistory.Projections.Upkeep.Rebuilding;
using MediatR;

namespace FeatureHistory.Projections.Upkeep.Backups;

/// <summary>
/// Writes designs as they all were at one moment. It is answered with the newest revision of each branch.
/// </summary>
/// <param name="Designs">None means all.</param>
internal sealed record BackUpDesigns(IReadOnlyCollection<string> Designs, Stream File)
    : IRequest<List<TimelineEntry>>,
        IMaintenance;

internal sealed class BackUpDesignsHandler(Database database, IReporter reporter)
    : IRequestHandler<BackUpDesigns, List<TimelineEntry>>
{
    public async Task<List<TimelineEntry>> Handle(BackUpDesigns request, CancellationToken cancellationToken)
    {
        var designs = await DesignContents.ListAsync(database, request.Designs, cancellationToken);
        var heads = new List<TimelineEntry>();
        using var writer = new BackupWriter(request.File);
        writer.Write(new BackupHeading(BackupHeading.Name, BackupHeading.CurrentVersion, designs.Count));
        foreach (var read in designs)
            heads.AddRange(await WriteAsync(writer, await read(), cancellationToken));
        return heads;
    }

    // The links are checked, so that a damaged log shows now and not when the backup is needed.
    private async Task<IEnumerable<TimelineEntry>> WriteAsync(
        BackupWriter writer,
        DesignContents design,
        CancellationToken cancellation
    )
    {
        writer.Write(design);
        var timelines = new OrderedDictionary<string, ImmutableList<TimelineEntry>>();
        foreach (var branch in design.Branches)
        {
            var name = design.NameOf(branch);
            var start = branch.Version ?? 0;
            var inherited = branch.Parent is null
                ? []
                : timelines[branch.Parent].FindAll(entry => entry.Version <= start);
            var playback = new Playback(name, inherited, part: null);
            await playback.RunAsync(name, design.EventsOf(branch, database, cancellation), (entry, events) =>
            {
                reporter.Progress($"Writing {name}", entry.Version - start, branch.Events);
                events.ForEach(writer.WriteEvent);
                return Task.CompletedTask;
            });
            timelines[branch.Name] = playback.Entries;
        }

        var tags = (await TagHistory.ReadAsync(database, design.Design, cancellation)).Events;
        if (tags.Count < design.TagEvents)
            throw new DamagedLogException(new DesignName(design.Design), "events of its tags are missing");
        foreach (var recorded in tags.Take((int)design.TagEvents))
            writer.WriteEvent(recorded);
        return timelines.Values.Select(entries => entries[^1]);
    }
}
