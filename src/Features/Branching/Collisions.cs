namespace FeatureHistory.Features.Branching;

/// <summary>Finds what no conflict shows: work of the two sides that meets in space, or that the other side has cancelled.</summary>
/// <param name="ours">The design before the merge.</param>
internal sealed class Collisions(Part merged, Design ours, Design theirs, string ourBranch, string theirBranch)
{
    private const int MostNamed = 20;

    private readonly Design design = merged.Design;
    private readonly ILookup<string, Feature> theirFeatures = theirs.Features.ToLookup(feature => feature.Identity);

    public void Report(IReporter reporter)
    {
        var warnings = Meetings().Concat(Hidden()).ToList();
        foreach (var warning in warnings.Take(MostNamed))
            reporter.Warn(warning);
        if (warnings.Count > MostNamed)
            reporter.Warn($"there are {warnings.Count - MostNamed} more such; fh contacts lists a feature's");
    }

    // What the merged design has otherwise than one side is the other side's work.
    private IEnumerable<string> Meetings() =>
        design
            .Features.Where(feature => merged.Model.Contains(feature.Key) && Differs(feature, ours, Ours(feature)))
            .SelectMany(feature =>
                merged
                    .Model.FindContacts(feature.Key)
                    .Select(contact => (Theirs: feature, Ours: design[contact.Key], Overlaps: contact.Value))
            )
            .Where(pair => Differs(pair.Ours, theirs, Theirs(pair.Ours)))
            .DistinctBy(pair => (Math.Min(pair.Ours.Key, pair.Theirs.Key), Math.Max(pair.Ours.Key, pair.Theirs.Key)))
            .OrderBy(pair => !pair.Overlaps)
            .Select(pair =>
                $"'{pair.Theirs.Id}' from {theirBranch} {(pair.Overlaps ? "overlaps" : "touches")} '{pair.Ours.Id}' from {ourBranch}"
            );

    private IEnumerable<string> Hidden() =>
        design
            .Features.Where(feature => feature.IsCancelled)
            .SelectMany(feature =>
                (string?[])
                    [
                        Lost(feature, Ours(feature), Theirs(feature), ourBranch, theirBranch),
                        Lost(feature, Theirs(feature), Ours(feature), theirBranch, ourBranch),
                    ]
            )
            .OfType<string>();

    private static string? Lost(
        Feature feature,
        Feature? canceller,
        Feature? reworker,
        string cancelledOn,
        string reworkedOn
    ) =>
        canceller is { IsCancelled: true }
        && reworker is { IsCancelled: false }
        && canceller.Definition != feature.Definition
            ? $"'{feature.Id}' was reworked on {reworkedOn}, and is cancelled from {cancelledOn}"
            : null;

    private Feature? Ours(Feature feature) => ours.Has(feature.Key) ? ours[feature.Key] : null;

    private Feature? Theirs(Feature feature) =>
        theirFeatures[feature.Identity].FirstOrDefault() ?? (theirs.Has(feature.Id) ? theirs.Named(feature.Id) : null);

    private bool Differs(Feature feature, Design side, Feature? there) =>
        there is null
        || !side.IsActive(there.Key)
        || there.Op != feature.Op
        || Recipe.Of(side, there) != Recipe.Of(design, feature)
        || (feature.Definition.IsGroup && there.Outcome?.Inputs != feature.Outcome?.Inputs);
}
