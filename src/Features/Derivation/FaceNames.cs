using FeatureHistory.Features.Kinds;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Derivation;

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

    /// <summary>The name that a derived face takes from those that it lies in: the least, with a dot for the slash.</summary>
    public string Qualified(IReadOnlyList<Origin> origins) =>
        origins.Select(origin => $"{design[origin.Primitive].Id}.{Of(origin)}").Min(StringComparer.Ordinal) ?? "side";

    public Func<int, string> Of(Feature feature)
    {
        if (!known.TryGetValue(feature.Key, out var entry) || !ReferenceEquals(entry.Feature, feature))
            known[feature.Key] = entry = (feature, feature.Definition.Kind is ShapeKind kind
                ? kind.FaceNames(design.Resolve(feature))
                : number => feature.Outcome?.Faces?.ElementAtOrDefault(number) ?? $"face{number}");
        return entry.Names;
    }
}
