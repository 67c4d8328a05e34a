using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Upkeep.Audit;

/// <summary>
/// Compares each snapshot and overview that a branch could be served from with the replay, as that passes its revision.
/// A row that is sealed without a key counts even where there is a key, since some host may have none.
/// </summary>
internal sealed class StoredCopyCheck(
    Database database,
    HashSet<(string Stream, int Revision)> snapshots,
    ILookup<string, Packed> overviews,
    IReporter reporter
)
{
    /// <summary>How many agreed with the replay.</summary>
    public int Agreed { get; private set; }

    /// <summary>
    /// What is wrong with the first that did not. It waits, since a fault in the log itself matters more.
    /// </summary>
    public string? Fault { get; private set; }

    public static async Task<StoredCopyCheck> OfAsync(
        EventStream stream,
        IReporter reporter,
        CancellationToken cancellation
    )
    {
        var snapshots = await Snapshots.ListAsync(stream, cancellation);
        var overviews = await StoredOverviews.ListAsync(stream, cancellation);
        return new StoredCopyCheck(
            stream.Database,
            [.. snapshots],
            overviews.ToLookup(row => row.Link, row => row.Content),
            reporter
        );
    }

    /// <param name="part">As the events leave it after that revision.</param>
    public async Task CompareAsync(TimelineEntry entry, Part part, CancellationToken cancellation)
    {
        var hasSnapshot = snapshots.Contains((entry.Stream, entry.Revision));
        if (hasSnapshot && await Snapshots.FindAsync(database, entry, cancellation) is { } snapshot)
        {
            var image = Open(snapshot, Snapshots.MeaningOf(entry), PartImage.Read);
            Judge("snapshot", entry, image?.Matches(PartImage.Of(part)));
        }

        foreach (var row in overviews[entry.Link])
        {
            var overview = Open(row, StoredOverviews.MeaningOf(entry.Link), OverviewFormat.Read);
            var state = new DesignState(DesignName.Parse(entry.Stream), entry.Revision, entry.Link, part);
            Judge("overview", entry, overview?.Equals(Overview.Of(state)));
        }
    }

    private T? Open<T>(Packed row, string meaning, Func<BinaryReader, T> read)
        where T : class =>
        row.IsSealed(database.SealKey, meaning) || row.IsSealed(SealKey.None, meaning) ? row.Open(read) : null;

    private void Judge(string copy, TimelineEntry entry, bool? agrees)
    {
        if (agrees == true)
            Agreed++;
        else if (agrees == false)
            Fault ??= $"revision {entry.Revision}: its {copy} is not what its events give; fh rebuild makes it again";
        else
            reporter.Warn(
                $"the {copy} of revision {entry.Revision} is neither checked nor used here: it is damaged, of another"
                    + $" version of fh, or sealed with another {SealKey.Variable}; fh rebuild replaces it"
            );
    }
}
