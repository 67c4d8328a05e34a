using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Topology.Extraction;

namespace FeatureHistory.Projections.Reviews;

/// <summary>Which revision of a branch last changed what a conflict is about.</summary>
internal sealed class Authorship
{
    // Of every feature that the branch has had. An id stands for the last that bore it.
    private readonly Dictionary<string, string> identitiesById = [];
    private readonly Dictionary<int, string> identitiesByKey = [];
    private readonly List<(Touch Touch, TimelineEntry Entry)> changes = [];

    public static async Task<Authorship> OfAsync(Timeline timeline, CancellationToken cancellation)
    {
        var authorship = new Authorship();
        var versions = timeline.Entries.Select(entry => entry.VersionAfter(0));
        var openings = (await timeline.Stream.PickAsync(versions, cancellation)).OfType<RevisionOpened>();
        foreach (var (opened, entry) in openings.Zip(timeline.Entries))
        foreach (var edit in opened.Intent.Edits.Where(edit => edit is not FeatureEvaluated))
            authorship.Take(edit, entry);
        return authorship;
    }

    public string? IdentityOf(string? id) => id is null ? null : identitiesById.GetValueOrDefault(id);

    /// <summary>The last to change that very field, or else anything of its feature.</summary>
    /// <param name="identity">Of the feature, whose id may be another here.</param>
    public TimelineEntry? LastToChange(Conflict conflict, string? identity)
    {
        if (conflict.Feature is null)
            return changes.FindLast(change => IsOfParameter(change.Touch, conflict.Field)).Entry;
        var isKnown = identity is not null && identitiesByKey.ContainsValue(identity);
        var subject = (isKnown ? identity : IdentityOf(conflict.Feature)) ?? "";
        var own = changes.FindAll(change => identitiesByKey.GetValueOrDefault(change.Touch.Key) == subject);
        return own.FindLast(change => FieldPath.Overlap(change.Touch.Field, conflict.Field)).Entry
            ?? own.LastOrDefault().Entry;
    }

    private static bool IsOfParameter(Touch touch, string name) =>
        touch.Key == Expression.Root && touch.Id.TrimStart('$') == name;

    private void Take(Edit edit, TimelineEntry entry)
    {
        if (edit is FeatureAdded added)
        {
            var identity = added.Birth ?? Feature.BirthOn(DesignName.Main, added.Key);
            identitiesByKey[added.Key] = identity;
            identitiesById[added.Id] = identity;
        }

        if (edit is FeatureReworked rework)
            identitiesById[rework.After.Id] = identitiesByKey[rework.Key];
        changes.AddRange(Touch.InDetail(edit).Select(touch => (touch, entry)));
    }
}
