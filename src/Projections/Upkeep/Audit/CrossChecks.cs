using System.Collections.Immutable;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>
/// Compares a log that is sound in itself with all else in the database that has seen it: the timeline, the tags, the
/// comments and the merges. That finds one whose end was cut off, or that was written anew.
/// </summary>
/// <param name="entries">As the events give them.</param>
internal sealed class CrossChecks(
    EventStream stream,
    ImmutableList<TimelineEntry> entries,
    CancellationToken cancellation
)
{
    private const int FirstFormatWithChainedTags = 2;

    public async Task RequireAgreementAsync(TagHistory tags)
    {
        await CompareTimelineAsync();
        foreach (var tag in tags.Tags.Values)
            await CompareTagAsync(tag);
        foreach (var comment in tags.Events.OfType<CommentMade>().DistinctBy(comment => comment.At))
            await CompareCommentAsync(comment);
        var takers = entries.Where(entry => entry.Verb is Verb.Merge or Verb.CherryPick);
        var holders = new List<(string Branch, TimelineEntry Taker)>();
        foreach (var taker in takers)
            holders.Add(
                (
                    (
                        await Streams.LocateAsync(stream.Database, stream.Name.Design, taker.Source!, cancellation)
                    ).Branch,
                    taker
                )
            );
        foreach (var fromOneBranch in holders.GroupBy(holder => holder.Branch, holder => holder.Taker))
            await CompareSourceAsync(fromOneBranch.Key, fromOneBranch);
    }

    private async Task CompareTimelineAsync()
    {
        foreach (var owner in stream.Lineage.Reverse())
        {
            foreach (var row in await Timeline.ReadStoredAsync(owner, cancellation))
            {
                await CompareAsync(owner.Name.Branch, row.Revision, row.Link, "the timeline has");

                // A later version may word a summary differently.
                var entry = entries.ElementAtOrDefault(row.Revision);
                if (entry?.Id == row.Id && row with { Summary = entry.Summary } != entry)
                    throw stream.Damaged(
                        $"revision {row.Revision}: its row in the timeline was altered; fh rebuild makes it again"
                    );
            }
        }
    }

    private async Task CompareTagAsync(TagSet tag)
    {
        await CompareAsync(tag.Branch, tag.Revision, tag.Link, $"the tag '{tag.Name}' names");
        var tagged = entries.Find(entry => entry.Link == tag.Link);
        if (tag.Chain is null && tagged?.Format >= FirstFormatWithChainedTags)
            throw stream.Damaged($"the tag '{tag.Name}' has been taken out of the chain of tags");
    }

    private async Task CompareCommentAsync(CommentMade comment)
    {
        var at = await Streams.LocateAsync(stream.Database, stream.Name.Design, comment.At, cancellation);
        await CompareAsync(at.Branch, at.Revision, at.Link, $"the comment {comment.Id} is on");
    }

    private async Task CompareSourceAsync(string branch, IEnumerable<TimelineEntry> takers)
    {
        var source = await Timeline.LoadAsync(stream.Database, stream.Name with { Branch = branch }, cancellation);
        if (takers.FirstOrDefault(taker => !source.Has(taker.Source!.Revision, taker.Source.Link)) is { } misled)
        {
            throw source.Stream.Damaged(
                $"revision {misled.Source!.Revision}: it is not what revision {misled.Revision} of {misled.Branch} took"
            );
        }
    }

    private async Task CompareAsync(string branch, int revision, string link, string witness)
    {
        if (entries.ElementAtOrDefault(revision) is { } entry)
        {
            if (entry.Branch == branch && entry.Link != link)
                throw stream.Damaged($"revision {revision}: it is not the one that {witness}");
            return;
        }

        // If the branch has grown since it was read, the witness may have seen a newer revision.
        if (branch == stream.Name.Branch && (await stream.RenewAsync(cancellation))?.Version == stream.Version)
            throw stream.Damaged($"revision {entries.Count}: it has been removed, since {witness} revision {revision}");
    }
}
