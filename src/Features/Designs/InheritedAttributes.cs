namespace FeatureHistory.Features.Designs;

internal static class InheritedAttributes
{
    /// <summary>
    /// Those of a feature's groups, overridden by its own, and then by those of a face if one is named.
    /// </summary>
    public static Value.Map AttributesOf(this Design design, Feature feature, string? face = null)
    {
        var sets = design
            .Lineage(feature.Key)
            .Reverse()
            .Select(owner => design.Resolve(owner)[Attributes.OfFeature])
            .Concat(
                ((Value.Map)design.Resolve(feature)[Attributes.OfFaces])
                    .Entries.Where(entry => face is not null && FaceNames.Matches(entry.Name, face))
                    .OrderBy(entry => entry.Name == face)
                    .Select(entry => entry.Value)
            );
        return new Value.Map([
            .. sets.SelectMany(set => ((Value.Map)set).Entries)
                .GroupBy(entry => entry.Name)
                .Select(same => same.Last())
                .OrderBy(entry => entry.Name, StringComparer.Ordinal),
        ]);
    }
}
