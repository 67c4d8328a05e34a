namespace FeatureHistory.Features.Drafting;

/// <summary>
/// The features that a draft makes by today's method though another one made them before, to tell the author.
/// </summary>
internal sealed class MethodChanges
{
    private const int MostNamed = 5;

    private readonly Dictionary<int, int> arrivals = [];
    private readonly OrderedDictionary<int, Feature> changed = [];

    /// <summary>For a feature that comes from another branch or revision: the method that made it there.</summary>
    public void NoteArrival(int key, int method) => arrivals[key] = method;

    /// <summary>Call it as today's method makes a feature, before the feature says so.</summary>
    /// <param name="isNew">Whether the draft added it, so that its own outcome tells of no earlier method.</param>
    public void NoteMaking(Feature feature, bool isNew)
    {
        var cameOtherwise =
            arrivals.TryGetValue(feature.Key, out var method) && method != feature.Definition.Kind.Method;
        if (cameOtherwise || (feature.HasOtherMethod && !isNew))
            changed[feature.Key] = feature;
    }

    public void Report(IReporter reporter)
    {
        foreach (var features in changed.Values.GroupBy(feature => feature.Definition.Kind))
        {
            var ids = features.Select(feature => $"'{feature.Id}'").ToList();
            var rest = ids.Count > MostNamed ? $" and {ids.Count - MostNamed} more" : "";
            var subject = string.Join(", ", ids.Take(MostNamed)) + rest;
            reporter.Warn(
                $"{subject} {(ids.Count == 1 ? "is" : "are")} made again by today's method for the kind {features.Key.Name},"
                    + " which another version of fh did differently, so the shape may change more than this edit asks"
            );
        }
    }
}
