using FeatureHistory.Features.Inspection;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Queries;

/// <summary>What one revision did to a feature.</summary>
/// <param name="Runs">The numbers within the revision of the operators that took it out or merged it.</param>
/// <param name="Operators">How many of those there are, by name.</param>
internal sealed record Contribution(
    TimelineEntry Entry,
    List<string> Changes,
    List<(int First, int Last)> Runs,
    List<KeyValuePair<string, int>> Operators
);

/// <summary>
/// Finds the revisions that bear on a feature: by editing it, a member, a group around it or a parameter that it uses.
/// What came by a merge or a cherry-pick is followed to those who did it first.
/// </summary>
/// <param name="item">The id of an entity or a constraint, if only what bears on that one counts.</param>
internal sealed class Contributions(TimeTravel travel, CancellationToken cancellation, string? item = null)
{
    private readonly Dictionary<string, Contribution> found = [];

    /// <summary>Oldest first.</summary>
    public async Task<List<Contribution>> ToAsync(HistoryPoint point, Design design, Feature feature)
    {
        await SearchAsync(point.Timeline, 0, point.Entry.Revision, design, feature);
        return
        [
            .. found
                .Values.OrderBy(one => one.Entry.Time)
                .ThenBy(one => one.Entry.Source is not null)
                .ThenBy(one => one.Entry.Revision),
        ];
    }

    private static HashSet<string> ParametersOf(Design design, IReadOnlySet<int> keys) =>
        [
            .. design.Parameters.Given.Keys.Where(name =>
                design.Parameters.WithDependants(name).SelectMany(design.Dependencies.UsersOf).Any(keys.Contains)
            ),
        ];

    private async Task SearchAsync(Timeline timeline, int first, int last, Design design, Feature feature)
    {
        var own = design.Within(feature.Key).Select(member => member.Key).ToHashSet();
        var keys = own.Union(design.Lineage(feature.Key).Select(group => group.Key)).ToHashSet();
        var parameters = ParametersOf(design, keys);
        var primitives = design.SealAround(feature.Key) is { } seal ? [seal.Key] : own;
        var sinceAdded = timeline
            .Entries.Take(last + 1)
            .SkipWhile(entry => entry.Touches.All(touch => touch.Key != feature.Key));
        var bearing = sinceAdded.Where(entry => entry.Revision >= first && entry.Touches.Any(Bears));
        foreach (var entry in bearing.Where(entry => !found.ContainsKey(entry.Id)))
        {
            var (intent, operators) = await timeline.ReadAsync(entry.Revision, cancellation);
            var runs = Runs.Of(operators)
                .Where(run => run.Steps.Exists(step => primitives.Contains(Runs.PrimitiveOf(step) ?? 0)))
                .ToList();
            var changes = intent
                .Edits.Where(edit => Touch.Of(edit).Any(Bears))
                .Select(Describe)
                .OfType<string>()
                .ToList();
            if (changes.Count == 0)
                continue;
            found[entry.Id] = new Contribution(
                entry,
                changes,
                [.. runs.Select(run => (run.Start + 1, run.Start + run.Steps.Count))],
                [.. runs.SelectMany(run => run.Steps).CountBy(EventTypes.NameOf).OrderByDescending(kind => kind.Value)]
            );
            if (entry.Source is { } source)
                await FollowAsync(await timeline.HolderOfAsync(source, cancellation), entry, feature);
        }

        string? Describe(Edit edit) =>
            item is null ? edit.Describe() : ItemHistory.Describe(edit, design, feature, item);

        bool Bears(Touch touch) =>
            keys.Contains(touch.Key) || (touch == Touch.OfParameter(touch.Id) && parameters.Contains(touch.Id));
    }

    private async Task FollowAsync(DesignName name, TimelineEntry taker, Feature feature)
    {
        var timeline = await travel.TimelineAsync(name, cancellation);
        var revision = taker.Source!.Revision;
        var design = await timeline.ReadDesignAsync(revision, cancellation);
        var there = design.Features.FirstOrDefault(other => other.Identity == feature.Identity)
            ?? design.Features.FirstOrDefault(other => other.Id == feature.Id);
        if (there is not null)
            await SearchAsync(timeline, taker.Verb == Verb.Merge ? 0 : revision, revision, design, there);
    }
}
