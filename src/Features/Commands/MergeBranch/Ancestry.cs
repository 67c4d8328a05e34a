using FeatureHistory.Features.Branching;
using FeatureHistory.Features.History;

namespace FeatureHistory.Features.Commands;

/// <summary>
/// Which revisions of a design have gone into which. A branch's own revisions follow one another, so all the ancestors
/// of one are known from the newest on each branch. A merge that was undone or reverted does not count.
/// </summary>
internal sealed class Ancestry(IDesignStore store, string design, CancellationToken cancellation)
{
    private readonly Dictionary<string, IHistory> histories = [];

    public async Task<IHistory> HistoryAsync(string branch)
    {
        if (!histories.ContainsKey(branch))
            histories[branch] = await store.ReadAsync(new DesignName(design, branch), cancellation);
        return histories[branch];
    }

    public async Task<bool> IncludesAsync(IRevisionNote revision, IRevisionNote other) =>
        (await ReachAsync([revision])).GetValueOrDefault(other.Branch, -1) >= other.Revision;

    /// <summary>The design as the nearest common ancestor had it. If several are as near, it is their merge.</summary>
    public async Task<DesignVersion> CommonAsync(IReadOnlyList<IRevisionNote> ours, IRevisionNote theirs)
    {
        var nearest = await NearestAsync(ours, theirs);
        var common = await VersionAsync(nearest[0]);
        for (var i = 1; i < nearest.Count; i++)
        {
            var older = await CommonAsync(nearest[..i], nearest[i]);
            var next = await VersionAsync(nearest[i]);
            var conflicts = new Conflicts(Settlement.None with { Otherwise = Choice.Ancestor });
            common = ThreeWayMerge.Of(new(older, common, next), conflicts);
        }

        return common;
    }

    /// <summary>For each branch, its newest revision that has gone into any of some.</summary>
    public async Task<Dictionary<string, int>> ReachAsync(IEnumerable<IRevisionNote> revisions)
    {
        var reach = new Dictionary<string, int>();
        var pending = new Queue<SourceRevision>(revisions.Select(note => note.ToSource()));
        while (pending.TryDequeue(out var tip))
        {
            if (reach.GetValueOrDefault(tip.Branch, -1) >= tip.Revision)
                continue;
            var takenBack = new HashSet<int>();
            foreach (var note in (await HistoryAsync(tip.Branch)).Notes.Take(tip.Revision + 1).Reverse())
            {
                reach[note.Branch] = Math.Max(reach.GetValueOrDefault(note.Branch), note.Revision);
                if (takenBack.Contains(note.Revision))
                    continue;
                if (note.Reverts is { } target)
                    takenBack.Add(target);
                if (note is { Verb: Verb.Merge, Source: { } source })
                    pending.Enqueue(await store.LocateAsync(design, source, cancellation));
            }
        }

        return reach;
    }

    private async Task<DesignVersion> VersionAsync(IRevisionNote note) =>
        DesignVersion.Of(await (await HistoryAsync(note.Branch)).ReadDesignAsync(note.Revision, cancellation));

    private async Task<List<IRevisionNote>> NearestAsync(IReadOnlyList<IRevisionNote> ours, IRevisionNote theirs)
    {
        var here = await ReachAsync(ours);
        var there = await ReachAsync([theirs]);
        var candidates = new List<IRevisionNote>();
        foreach (var branch in here.Keys.Intersect(there.Keys).Order(StringComparer.Ordinal))
            candidates.Add((await HistoryAsync(branch)).NoteOf(Math.Min(here[branch], there[branch])));
        foreach (var candidate in candidates.ToList())
        {
            var others = await ReachAsync(candidates.Where(other => other != candidate));
            if (others.GetValueOrDefault(candidate.Branch, -1) >= candidate.Revision)
                candidates.Remove(candidate);
        }

        return candidates;
    }
}
