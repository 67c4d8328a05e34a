using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Designs;

/// <summary>
/// Names for the numbers in labels. A label stays on every piece of a face, so a name does too. It remembers what it
/// has worked out for as long as a feature stays the same.
/// </summary>
internal sealed class FaceNames(Design design)
{
    private readonly Dictionary<int, (Feature Feature, Func<int, string> Names)> known = [];

    /// <summary>A pattern that ends in <c>*</c> stands for all names that start as it does.</summary>
    public static bool Matches(string pattern, string name) =>
        pattern.EndsWith('*') ? name.StartsWith(pattern[..^1], StringComparison.Ordinal) : pattern == name;

    public string Of(Origin origin) => Of(design[origin.Primitive])(origin.Part.Number);

    /// <summary>
    /// The name that a derived face takes from the first of those that it lies in, with a dot for the slash.
    /// </summary>
    public string Qualified(IReadOnlyList<Origin> origins) =>
        First(origins) is { } first ? $"{design[first.Primitive].Id}.{Of(first)}" : "side";

    /// <summary>In the design's order, which unlike ids and keys is the same however the design came about.</summary>
    public Origin? First(IReadOnlyList<Origin> origins) =>
        origins
            .Where(origin => design.Has(origin.Primitive))
            .Cast<Origin?>()
            .MinBy(origin => origin!.Value.Primitive, Comparer<int>.Create(design.Expression.Compare));

    public Func<int, string> Of(Feature feature)
    {
        if (known.TryGetValue(feature.Key, out var entry) && ReferenceEquals(entry.Feature, feature))
            return entry.Names;
        var names = feature.Definition.PlainKind is { } kind
            ? kind.FaceNames(design.Resolve(feature))
            : number => feature.Outcome?.Faces?.ElementAtOrDefault(number) ?? $"face{number}";
        known[feature.Key] = (feature, names);
        return names;
    }
}
