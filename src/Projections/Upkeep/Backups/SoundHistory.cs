using System.Collections.Immutable;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Audit;
using FeatureHistory.Projections.Upkeep.Rebuilding;

namespace FeatureHistory.Projections.Upkeep.Backups;

/// <summary>
/// Finds how much of a damaged design would pass <c>verify</c>. Each branch is cut before its first unsound revision,
/// and then before any revision that builds on one which was cut, until no more goes.
/// </summary>
internal sealed class SoundHistory(Database database, string design, IReporter reporter, CancellationToken cancellation)
{
    // With what each inherits, so that an entry's index is its revision.
    private readonly Dictionary<EventStream, ImmutableList<TimelineEntry>> kept = [];

    /// <summary>Each after its parent.</summary>
    public async Task<List<BranchContents>> FindBranchesAsync()
    {
        foreach (var name in await Streams.NamesAsync(database, design, cancellation))
            await ReplayAsync(name);
        var changed = kept.Keys.ToList();
        while (changed.Count > 0)
        {
            foreach (var stream in changed)
                await CutToFreshMergeAsync(stream);
            changed = CutWhatBuildsOnLost();
        }

        return
        [
            .. from stream in kept.Keys
            where OwnOf(stream).Any()
            orderby stream.Lineage.Count()
            let events = kept[stream][^1].Version - stream.Inherited
            select new BranchContents(stream.Name.Branch, events, stream.Parent?.Name.Branch, stream.Parent?.Version),
        ];
    }

    /// <summary>
    /// The tags' history, without the tags and comments of revisions that were cut. Call it after the branches are
    /// found.
    /// </summary>
    public async Task<IReadOnlyList<TagEvent>> FindTagEventsAsync()
    {
        var stored = new TagHistory(design);
        try
        {
            await using var session = database.Store.QuerySession();
            await stored.ReadAsync(session, cancellation);
        }
        catch (DamagedLogException damage)
        {
            reporter.Warn($"only the first {stored.Events.Count} changes of tags are kept, since {damage.Cause}");
        }

        var lost = new List<TagEvent>();
        foreach (var tag in stored.Tags.Values.Where(tag => !Has(tag.Revision, tag.Link)))
        {
            reporter.Warn($"the tag '{tag.Name}' is left out, with its revision {tag.Revision} of {tag.Branch}");
            lost.Add(tag);
        }

        foreach (var (comment, sequels) in Discussion.AllIn(stored.Events))
        {
            var at = comment.At;
            if (Has(at.Revision, at.Link))
                continue;
            reporter.Warn($"the comment {comment.Id} is left out, with its revision {at.Revision} of {at.Branch}");
            lost.AddRange([comment, .. sequels]);
        }

        if (lost.Count == 0)
            return stored.Events;

        var rest = new TagHistory(design);
        foreach (var change in stored.Events.Where(change => !lost.Contains(change)))
            rest.Add(change);
        return rest.Events;
    }

    private async Task ReplayAsync(DesignName name)
    {
        var playback = new Playback(name, [], Part.Empty()) { ChecksEdits = true };
        EventStream? stream = null;
        try
        {
            stream = await Streams.OpenAsync(database, name, cancellation);
            await playback.RunAsync(stream, cancellation);
        }
        catch (DamagedLogException damage)
        {
            WarnOfCut(name, playback.Entries, damage.Cause);
        }

        if (stream is not null)
            kept[stream] = playback.Entries;
    }

    // An edit beside a forged feature starts from what the log has, and shows only in the model that it leaves.
    private async Task CutToFreshMergeAsync(EventStream stream)
    {
        if (!OwnOf(stream).Any())
            return;
        var part = Part.Empty();
        var replay = new Replay(stream, part, cancellation);
        var entries = kept[stream];
        await replay.ForwardsAsync(0, entries[^1].Version);
        while (entries.Count > 1 && entries[^1].Branch == stream.Name.Branch && !IsSound(part))
        {
            await replay.BackwardsAsync(entries[^1].Version, entries[^2].Version, () => { });
            entries = entries.RemoveAt(entries.Count - 1);
        }

        if (entries.Count < kept[stream].Count)
            Cut(stream, entries.Count, "the model after it is not what its features give");
    }

    private bool IsSound(Part part) =>
        part.Model.Validate().Count == 0 && FreshMerge.Of(part, reporter, cancellation).Agrees;

    // Returns the branches that it has cut.
    private List<EventStream> CutWhatBuildsOnLost()
    {
        var cut = new List<EventStream>();
        foreach (var stream in kept.Keys.ToList())
        {
            var orphan = OwnOf(stream)
                .FirstOrDefault(entry => entry.Source is { } source && !Has(source.Revision, source.Link));
            if (orphan is null)
                continue;
            Cut(
                stream,
                orphan.Revision,
                $"it builds on revision {orphan.Source!.Revision} of {orphan.Source.Branch}, which is lost"
            );
            cut.Add(stream);
        }

        return cut;
    }

    private IEnumerable<TimelineEntry> OwnOf(EventStream stream) =>
        kept[stream].Where(entry => entry.Branch == stream.Name.Branch);

    private bool Has(int revision, string link) =>
        kept.Any(pair => pair.Value.ElementAtOrDefault(revision)?.Link == link);

    private void Cut(EventStream stream, int revision, string cause)
    {
        kept[stream] = kept[stream].GetRange(0, revision);
        WarnOfCut(stream.Name, kept[stream], $"revision {revision}: {cause}");
    }

    private void WarnOfCut(DesignName name, ImmutableList<TimelineEntry> rest, string cause) =>
        reporter.Warn(
            rest.LastOrDefault()?.Branch == name.Branch
                ? $"'{name}' is kept up to revision {rest[^1].Revision}, because of {cause}"
                : $"'{name}' is left out: {cause}"
        );
}
