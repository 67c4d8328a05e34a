using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Commits;

/// <summary>
/// Refuses a rework with a mistyped name before its part is loaded. The stored overview, if there is one, only raises
/// the doubt. The feature list from the log decides, so the refusal is the one that the command would meet later.
/// </summary>
internal static class Misspellings
{
    private static readonly string[] OfEveryKind = ["id", "kind", "op"];

    public static async Task RefuseAsync(ReworkFeature rework, Timeline timeline, CancellationToken cancellation)
    {
        // A caller who saw an older revision is first told what has changed since.
        if (rework.By.Seen is not null)
            return;
        var overview = await StoredOverviews.FindAsync(timeline.Stream.Database, rework.Design, cancellation);
        var row = overview?.Features.FirstOrDefault(row => row.Id == rework.Id);
        var kinds = KindCatalog.All.Where(kind => overview is null || kind.Name == row?.Kind);
        if (kinds.Any(kind => rework.Changes.Entries.All(change => Has(kind, change.Name.Split('.')[0]))))
            return;
        var design = await timeline.ReadDesignAsync(timeline.Head.Revision, cancellation);
        ReworkFeatureHandler.Decide(design, design.Named(rework.Id), rework.Changes);
    }

    private static bool Has(FeatureKind kind, string field) =>
        FieldPath.Of(kind, field).Form is not null || OfEveryKind.Contains(field, StringComparer.OrdinalIgnoreCase);
}
