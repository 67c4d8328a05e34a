namespace FeatureHistory.Features.Branching;

/// <summary>
/// Finds what no conflict shows: work of the two sides that meets in space, or that the other side has cancelled.
/// </summary>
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
    private IEnumerable<string> Meetings()
    {
        var meetings =
            from their in design.Features
            where merged.Model.Contains(their.Key) && Differs(their, ours, Ours(their))
            from contact in merged.Model.FindContacts(their.Key)
            let our = design[contact.Key]
            where Differs(our, theirs, Theirs(our))
            select (Theirs: their, Ours: our, Overlaps: contact.Value);
        return meetings
            .DistinctBy(pair => (Math.Min(pair.Ours.Key, pair.Theirs.Key), Math.Max(pair.Ours.Key, pair.Theirs.Key)))
            .OrderBy(pair => !pair.Overlaps)
            .Select(pair =>
                $"'{pair.Theirs.Id}' from {theirBranch} {(pair.Overlaps ? "overlaps" : "touches")} '{pair.Ours.Id}' from {ourBranch}"
            );
    }

    private IEnumerable<string> Hidden()
    {
        foreach (var feature in design.Features.Where(feature => feature.IsCancelled))
        {
            if (HidesRework(feature, canceller: Ours(feature), reworker: Theirs(feature)))
                yield return $"'{feature.Id}' was reworked on {theirBranch}, and is cancelled from {ourBranch}";
            if (HidesRework(feature, canceller: Theirs(feature), reworker: Ours(feature)))
                yield return $"'{feature.Id}' was reworked on {ourBranch}, and is cancelled from {theirBranch}";
        }
    }

    private static bool HidesRework(Feature feature, Feature? canceller, Feature? reworker) =>
        canceller is { IsCancelled: true }
        && reworker is { IsCancelled: false }
        && canceller.Definition != feature.Definition;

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
