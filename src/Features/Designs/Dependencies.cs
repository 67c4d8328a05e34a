namespace FeatureHistory.Features.Designs;

/// <summary>
/// Who uses what, by key, so that an edit finds the features that it affects without looking at the others.
/// </summary>
internal sealed class Dependencies
{
    private readonly Dictionary<string, HashSet<int>> byParameter = [];
    private readonly Dictionary<string, HashSet<int>> byFeature = [];
    private readonly SortedSet<int> readers = [];
    private readonly SortedSet<int> fills = [];

    /// <summary>The features that read the material before them, fills included.</summary>
    public IReadOnlySet<int> Readers => readers;

    public IReadOnlySet<int> Fills => fills;

    public IEnumerable<int> UsersOf(string parameter) => byParameter.GetValueOrDefault(parameter) ?? [];

    /// <summary>Those that name a feature or one of its faces. No feature need have that id.</summary>
    public IEnumerable<int> ReferrersTo(string id) => byFeature.GetValueOrDefault(id) ?? [];

    internal void Add(Feature feature) => Keep(feature, isThere: true);

    internal void Remove(Feature feature) => Keep(feature, isThere: false);

    private void Keep(Feature feature, bool isThere)
    {
        // Some features find that they must read the material only once they have read those that they name.
        var mayHaveRead = feature.Outcome?.Reach is not null || (feature.HasFailed && feature.Definition.IsDerived);
        if (feature.Definition.ReadsMaterial || mayHaveRead)
            Set(readers);
        if (feature.Definition.MayHaveFacets)
            Set(byParameter.GetOrAdd(Parameters.DeviationKey, () => []));
        if (feature.Definition.Kind.IsFill)
            Set(fills);
        feature.Definition.MapTexts(
            (form, text) =>
            {
                if (form.IsReference)
                    Set(byFeature.GetOrAdd(text.Content.Split('/')[0], () => []));
                foreach (var name in form.IsNumeric ? Formula.Parse(text.Content).Names : [])
                    Set(byParameter.GetOrAdd(name, () => []));
                return text;
            }
        );

        void Set(ISet<int> keys)
        {
            if (isThere)
                keys.Add(feature.Key);
            else
                keys.Remove(feature.Key);
        }
    }
}
