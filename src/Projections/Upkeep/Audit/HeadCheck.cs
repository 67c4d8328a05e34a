using System.Collections.Immutable;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>
/// Makes the value that an auditor keeps elsewhere, and compares a design with one that was kept. Nothing else shows a
/// forgery by someone who has also worked out every hash in the database anew.
/// </summary>
/// <param name="entries">Of the branch that was verified, as its events give them.</param>
internal sealed class HeadCheck(
    EventStream stream,
    ImmutableList<TimelineEntry> entries,
    TagHistory tags,
    IReporter reporter,
    CancellationToken cancellation
)
{
    private readonly Dictionary<string, ImmutableList<TimelineEntry>> linked = new() { [stream.Name.Branch] = entries };

    /// <summary>Null if another branch is too damaged to say where it ends. It is not replayed for this.</summary>
    public async Task<DesignHead?> MakeAsync()
    {
        var tips = new List<(string, int, string)>();
        try
        {
            foreach (var name in await Streams.NamesAsync(stream.Database, stream.Name.Design, cancellation))
                tips.Add(
                    name == stream.Name ? (name.Branch, entries[^1].Revision, entries[^1].Link) : await TipAsync(name)
                );
        }
        catch (DamagedLogException damage)
        {
            reporter.Warn($"there is no head of the whole design, since {damage.Message}");
            return null;
        }

        return DesignHead.Of(tips, tags.Events.Count, tags.ChainAfter(tags.Events.Count));
    }

    /// <param name="kept">A design's head, or a revision's link or its start.</param>
    /// <returns>The last revision of the verified branch that it vouches for.</returns>
    public async Task<int> RequireAsync(string kept)
    {
        if (DesignHead.Parse(kept) is { } head)
            return await RequireAsync(head);
        if (entries.Find(entry => entry.Link.StartsWith(kept, StringComparison.OrdinalIgnoreCase)) is { } vouched)
            return vouched.Revision;
        throw stream.Damaged(
            $"no revision has the link {kept}: what came after revision {entries[^1].Revision} was removed, or the log was written anew"
        );
    }

    private async Task<int> RequireAsync(DesignHead kept)
    {
        var tips = new List<(string, int, string)>();
        var covered = new HashSet<string>();
        foreach (var (branch, revision) in kept.Tips.ToArray())
        {
            var own = await LinksOfAsync(branch);
            if (revision >= own.Count)
                throw Damaged(
                    $"the head has revision {revision} of '{branch}', and what came after revision {own.Count - 1} was removed"
                );
            tips.Add((branch, revision, own[revision].Link));
            covered.UnionWith(own.Take(revision + 1).Select(entry => entry.Link));
        }

        if (kept.TagEvents > tags.Events.Count)
            throw Damaged(
                $"the head has {kept.TagEvents} tag events, and those after {tags.Events.Count} were removed"
            );
        if (DesignHead.Of(tips, kept.TagEvents, tags.ChainAfter(kept.TagEvents)).Hash != kept.Hash)
            throw Damaged(
                "its branches and tags do not lead to that head: one was written anew, or it is another design's"
            );
        WarnOfRemovedTags(kept);
        return entries.FindLast(entry => covered.Contains(entry.Link))!.Revision;
    }

    // Removing a tag and setting it again is allowed, and on record, but an auditor must not overlook it.
    private void WarnOfRemovedTags(DesignHead kept)
    {
        var known = tags.Events.Take(kept.TagEvents).OfType<TagSet>().Select(tag => tag.Name).ToHashSet();
        foreach (
            var removal in tags
                .Events.Skip(kept.TagEvents)
                .OfType<TagRemoved>()
                .Where(removal => known.Contains(removal.Name))
        )
        {
            var sequel = tags.Tags.TryGetValue(removal.Name, out var tag)
                ? $", and it names revision {tag.Revision} of {tag.Branch} now"
                : "";
            reporter.Warn($"since that head, {removal.Author} has removed the tag '{removal.Name}'{sequel}");
        }
    }

    private async Task<(string Branch, int Revision, string Link)> TipAsync(DesignName name)
    {
        var version = await Streams.VersionAsync(stream.Database, EventStream.KeyOf(name), cancellation);
        var own = new EventStream(stream.Database, name, version);
        if (version == 0 || await own.PickAsync([version], cancellation) is not [RevisionClosed last])
            throw own.Damaged("its last revision is not whole");
        return (name.Branch, last.Revision, last.Link);
    }

    // A stored link would not show that the events before it were altered, so each is worked out again.
    private async Task<ImmutableList<TimelineEntry>> LinksOfAsync(string branch)
    {
        if (linked.TryGetValue(branch, out var known))
            return known;
        var name = stream.Name with { Branch = branch };
        if (await Streams.VersionAsync(stream.Database, EventStream.KeyOf(name), cancellation) == 0)
            throw Damaged($"the head has the branch '{branch}', which was removed");

        var other = await Streams.OpenAsync(stream.Database, name, cancellation);
        var ofParent = other.Parent is null ? [] : await LinksOfAsync(other.Parent.Name.Branch);
        var playback = new Playback(name, ofParent.FindAll(entry => entry.Version <= other.Inherited), part: null);
        await playback.RunAsync(other, cancellation);
        linked[branch] = playback.Entries;
        return playback.Entries;
    }

    private DamagedLogException Damaged(string cause) => new(new DesignName(stream.Name.Design), cause);
}
