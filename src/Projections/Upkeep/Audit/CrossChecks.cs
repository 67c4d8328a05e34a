using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>
/// Compares a log that is sound in itself with all else that has seen it. That finds one whose end was cut off, or that
/// was written anew.
/// </summary>
/// <param name="entries">As the events give them.</param>
internal sealed class CrossChecks(EventStream stream, List<TimelineEntry> entries)
{
    private Database Database => stream.Database;

    public async Task RequireAgreementAsync(CancellationToken cancellation)
    {
        await CompareTimelineAsync(cancellation);
        foreach (var tag in (await TagStream.ReadAsync(Database, stream.Name.Design, cancellation)).Values)
            await CompareAsync(tag.Branch, tag.Revision, tag.Link, $"the tag '{tag.Name}' names", cancellation);
        foreach (
            var entry in entries
                .Where(entry => entry.Verb is Verb.Merge or Verb.CherryPick)
                .GroupBy(entry => entry.Source!.Branch)
        )
        {
            var source = await Timeline.LoadAsync(Database, stream.Name with { Branch = entry.Key }, cancellation);
            foreach (
                var taker in entry.Where(taker =>
                    source.Entries.ElementAtOrDefault(taker.Source!.Revision)?.Link != taker.Source.Link
                )
            )
                throw source.Stream.Damaged(
                    $"revision {taker.Source!.Revision}: it is not what revision {taker.Revision} of {taker.Branch} took"
                );
        }
    }

    public int RevisionWith(string link) =>
        entries.Find(entry => entry.Link.StartsWith(link, StringComparison.OrdinalIgnoreCase))?.Revision
        ?? throw stream.Damaged(
            $"no revision has the link {link}: what came after revision {entries[^1].Revision} was removed, or the log was written anew"
        );

    private async Task CompareTimelineAsync(CancellationToken cancellation)
    {
        foreach (var part in stream.Lineage.Reverse())
        {
            foreach (var row in await Timeline.ReadStoredAsync(part, cancellation))
            {
                await CompareAsync(part.Name.Branch, row.Revision, row.Link, "the timeline has", cancellation);
                if (
                    entries.ElementAtOrDefault(row.Revision) is { } entry
                    && entry.Id == row.Id
                    && row with { Summary = entry.Summary } != entry
                )
                    throw stream.Damaged(
                        $"revision {row.Revision}: its row in the timeline was altered; fh rebuild makes it again"
                    );
            }
        }
    }

    private async Task CompareAsync(
        string branch,
        int revision,
        string link,
        string witness,
        CancellationToken cancellation
    )
    {
        if (entries.ElementAtOrDefault(revision) is { } entry)
        {
            if (entry.Branch == branch && entry.Link != link)
                throw stream.Damaged($"revision {revision}: it is not the one that {witness}");
        }
        else if (branch == stream.Name.Branch && (await stream.RenewAsync(cancellation))?.Version == stream.Version)
        {
            throw stream.Damaged($"revision {entries.Count}: it has been removed, since {witness} revision {revision}");
        }
    }
}
