using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Audit;
using FeatureHistory.Projections.Upkeep.Rebuilding;

namespace FeatureHistory.Projections.Upkeep.Backups;

/// <summary>
/// Writes a design that has a history already, with its links as they are. Each revision is replayed on the way in.
/// </summary>
internal sealed class DesignCopy(
    Database database,
    LogTransaction transaction,
    IReporter reporter,
    CancellationToken cancellation
)
{
    /// <param name="eventsOf">Is asked for each branch in turn.</param>
    /// <param name="tagEvents">Is read after those.</param>
    /// <param name="advice">What to do if the name is taken.</param>
    /// <returns>The newest revision of each branch.</returns>
    public async Task<List<TimelineEntry>> WriteAsync(
        DesignContents design,
        Func<BranchContents, IAsyncEnumerable<object>> eventsOf,
        IEnumerable<object> tagEvents,
        string advice
    )
    {
        RequireSound(design);
        try
        {
            var reprojection = new Reprojection(design, database.SealKey, reporter);
            var heads = new List<TimelineEntry>();
            foreach (var branch in design.Branches)
                heads.Add(await WriteBranchAsync(design.NameOf(branch), branch, eventsOf(branch), reprojection));
            await WriteTagsAsync(design.Design, tagEvents);
            return heads;
        }
        catch (LostRaceException)
        {
            // The stream's primary key keeps the name, so that no lock is needed for each design.
            throw new ConflictException($"there is a design '{design.Design}' already; {advice}");
        }
    }

    private static void RequireSound(DesignContents design)
    {
        var faults = design.Branches.SelectMany(branch => new StoredNameRules().Validate(design.NameOf(branch)).Errors);
        if (faults.FirstOrDefault() is { } fault)
            throw new InvalidInputException(fault.ErrorMessage);
        var sound = design.Branches.DistinctBy(branch => branch.Name).Count(branch => branch.Events > 0);
        if (sound == 0 || sound < design.Branches.Count)
            throw new InvalidInputException($"the list of the branches of '{design.Design}' is damaged");
    }

    private async Task<TimelineEntry> WriteBranchAsync(
        DesignName name,
        BranchContents branch,
        IAsyncEnumerable<object> events,
        Reprojection reprojection
    )
    {
        var (inherited, part) = reprojection.Begin(branch);
        var playback = new Playback(name, inherited, part);
        var unsaved = new List<object>();
        var saved = 0L;
        await using var session = transaction.OpenSession();
        await playback.RunAsync(name, events, AppendAsync);
        return playback.Entries[^1];

        async Task AppendAsync(TimelineEntry entry, List<object> revision)
        {
            var hasProjections = reprojection.Follow(branch, entry, part, session);
            unsaved.AddRange(revision);
            if (saved > 0 && !hasProjections && unsaved.Count < Batch.UsualEvents)
                return;
            await transaction.AppendAsync(session, entry.Stream, saved, unsaved, cancellation);
            saved += unsaved.Count;
            unsaved = [];
        }
    }

    private async Task WriteTagsAsync(string design, IEnumerable<object> events)
    {
        var history = new TagHistory(design);
        foreach (var recorded in events)
            history.Take(recorded);
        if (history.Events.Count == 0)
            return;
        await using var session = transaction.OpenSession();
        await transaction.AppendAsync(session, TagHistory.KeyOf(design), 0, [.. history.Events], cancellation);
    }
}
