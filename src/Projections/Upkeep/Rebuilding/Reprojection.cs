using System.Collections.Immutable;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Audit;

namespace FeatureHistory.Projections.Upkeep.Rebuilding;

/// <summary>Writes all projections of a design from its events alone, which it checks on the way. It reads no table.</summary>
/// <param name="appends">Whether the events are new to the database, and go in too.</param>
internal sealed class Reprojection(StreamLock held, DesignContents design, bool appends, IReporter reporter)
{
    private const string Start = "start of a branch";

    private readonly Dictionary<(string?, long?), (ImmutableList<TimelineEntry> Entries, Packed Part)> starts = [];

    /// <summary>Call it for each branch in turn. Returns the branch's own revisions.</summary>
    public async Task<List<TimelineEntry>> RunAsync(
        BranchContents branch,
        IAsyncEnumerable<object> events,
        CancellationToken cancellation
    )
    {
        var name = design.NameOf(branch);
        var (inherited, part) = StartOf(branch);
        var opening = inherited.IsEmpty ? (Verb.Create, null) : (Verb.Branch, inherited[^1].ToSource());
        var playback = new Playback(name, inherited, part);
        var unsaved = new List<object>();
        var done = 0L;
        var sinceSnapshot = 0L;
        await using var session = held.OpenSession();
        await playback.RunAsync(name, events, async (entry, revision) =>
        {
            if (done == 0 && (entry.Verb, entry.Source) != opening)
                throw new DamagedLogException(name, "its first event does not say where it starts");
            var isFirst = done == 0;
            var isLast = (done += revision.Count) == branch.Events;
            reporter.Progress($"Replaying {name}", done, branch.Events);
            session.Store(entry);
            sinceSnapshot += revision.Count;
            if (
                isLast
                    ? SnapshotPolicy.IsDueAtHead(part, sinceSnapshot)
                    : SnapshotPolicy.IsDueMidway(part, sinceSnapshot)
            )
            {
                session.StoreSnapshot(entry, PartImage.Of(part).Pack(entry));
                sinceSnapshot = 0;
            }

            if (isLast)
                session.StoreOverview(
                    name,
                    entry.Link,
                    Overview.Of(new DesignState(name, entry.Revision, entry.Link, part))
                );
            if (design.Branches.Exists(child => (child.Parent, child.Version) == (branch.Name, entry.Version)))
                starts[(branch.Name, entry.Version)] = (
                    playback.Entries.Add(entry),
                    Packed.Of(Start, PartImage.Of(part).Write)
                );

            unsaved.AddRange(revision);
            if (!isFirst && !isLast && unsaved.Count < Branch.BatchEvents)
                return;
            await (
                appends
                    ? held.AppendAsync(session, entry.Stream, done - unsaved.Count, unsaved, cancellation)
                    : session.SaveChangesAsync(cancellation)
            );
            unsaved = [];
        });
        return [.. playback.Entries.Skip(inherited.Count)];
    }

    private (ImmutableList<TimelineEntry> Inherited, Part Part) StartOf(BranchContents branch) =>
        branch switch
        {
            { Name: DesignName.Main, Parent: null } => ([], Part.Empty()),
            _ when starts.TryGetValue((branch.Parent, branch.Version), out var start) => (
                start.Entries,
                start.Part.Open(Start, PartImage.ReadPart)!
            ),
            _ => throw new DamagedLogException(design.NameOf(branch), "it starts at no revision of its parent"),
        };
}
