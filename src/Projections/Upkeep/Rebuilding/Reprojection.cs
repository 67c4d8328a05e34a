using System.Collections.Immutable;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using Marten;

namespace FeatureHistory.Projections.Upkeep.Rebuilding;

/// <summary>
/// Follows the replay of a whole design, branch after branch, and queues the snapshots and overviews that are due. It
/// remembers the parts at which other branches start, so no stored projection is read.
/// </summary>
internal sealed class Reprojection(DesignContents design, SealKey key, IReporter reporter)
{
    private readonly Dictionary<
        (string? Branch, long? Version),
        (ImmutableList<TimelineEntry> Entries, Packed Part)
    > starts = [];
    private ImmutableList<TimelineEntry> entries = [];
    private long sinceSnapshot;

    /// <summary>
    /// What a branch inherits. Call it for each in turn, and then <see cref="Follow"/> for its revisions.
    /// </summary>
    public (ImmutableList<TimelineEntry> Inherited, Part Part) Begin(BranchContents branch)
    {
        sinceSnapshot = 0;
        entries = [];
        if (branch is { Name: DesignName.Main, Parent: null })
            return (entries, Part.Empty());
        if (!starts.TryGetValue((branch.Parent, branch.Version), out var start))
            throw new DamagedLogException(design.NameOf(branch), "it starts at no revision of its parent");
        entries = start.Entries;
        return (entries, start.Part.Open(PartImage.ReadPart)!);
    }

    /// <param name="part">As it is after that revision.</param>
    /// <returns>Whether it has queued something in the session.</returns>
    public bool Follow(BranchContents branch, TimelineEntry entry, Part part, IDocumentSession session)
    {
        var name = design.NameOf(branch);
        RequireStart(name, entry);
        entries = entries.Add(entry);
        var done = entry.Version - (branch.Version ?? 0);
        reporter.Progress($"Replaying {name}", done, branch.Events);
        if (design.Branches.Exists(child => child.Parent == branch.Name && child.Version == entry.Version))
            starts[(branch.Name, entry.Version)] = (entries, Packed.Of(SealKey.None, "", PartImage.Of(part).Write));

        var isLast = done == branch.Events;
        if (isLast)
        {
            var head = new DesignState(name, entry.Revision, entry.Link, part);
            session.StoreOverview(head, Overview.Of(head), key);
        }

        sinceSnapshot += entry.Operators + 2;
        var isDue = isLast
            ? SnapshotPolicy.IsDueAtHead(part, sinceSnapshot)
            : SnapshotPolicy.IsDueMidway(part, sinceSnapshot);
        if (isDue)
        {
            session.StoreSnapshot(entry, PartImage.Of(part).Pack(entry, key));
            sinceSnapshot = 0;
        }

        return isDue || isLast;
    }

    private void RequireStart(DesignName name, TimelineEntry entry)
    {
        var before = entries.LastOrDefault();
        if (before?.Branch == name.Branch)
            return;
        var isSetAside = before is not null && Aside.Parse(name.Branch)?.Version == before.Version;
        var namesItsStart = entry.Source is { } source ? before is not null && before.Is(source) : before is null;
        if (!isSetAside && (entry.Verb != (before is null ? Verb.Create : Verb.Branch) || !namesItsStart))
            throw new DamagedLogException(name, "its first event does not say where it starts");
    }
}
