using System.Text.RegularExpressions;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Features.Designs;

/// <summary>
/// Names for the numbers in labels. A label stays on every piece of a face, so a name does too. It remembers what it
/// has worked out for as long as a feature stays the same.
/// </summary>
internal sealed partial class FaceNames(Design design)
{
    private const string NoteEnd = " in the file)";

    private readonly Dictionary<int, (Feature Feature, Func<int, string> Names)> known = [];

    /// <summary>A pattern that ends in <c>*</c> stands for all names that start as it does.</summary>
    public static bool Matches(string pattern, string name) =>
        pattern.EndsWith('*') ? name.StartsWith(pattern[..^1], StringComparison.Ordinal) : WithoutNote(pattern) == name;

    /// <summary>What a reference calls a numbered face once that is no longer in its feature's list.</summary>
    public static string Former(string name) => $"former-{name}";

    /// <summary>What a reference calls the side from a corner of a profile while that side has no length.</summary>
    public static string EmptySide(int corner) => $"emptySide{corner}";

    /// <summary>Whether a name or a reference ends in one of those two, which no face has.</summary>
    public static bool IsGone(string name) => Gone().IsMatch(WithoutNote(name));

    /// <summary>A reference, with a note of the last part that it has in the file from which it came.</summary>
    public static string WithNote(string reference, string end) => $"{reference} ({end}{NoteEnd}";

    public static string? NoteOf(string reference) =>
        reference.EndsWith(NoteEnd, StringComparison.Ordinal)
        && reference.LastIndexOf(" (", StringComparison.Ordinal) is > 0 and var start
            ? reference[(start + 2)..^NoteEnd.Length]
            : null;

    public static string WithoutNote(string reference) =>
        NoteOf(reference) is { } end ? reference[..^WithNote("", end).Length] : reference;

    public string Of(Origin origin) => Of(design[origin.Primitive])(origin.Part.Number);

    /// <summary>
    /// The name that a derived face takes from the first of those that it lies in, with a dot for the slash.
    /// </summary>
    public string Qualified(IReadOnlyList<Origin> origins) =>
        First(origins) is { } first ? $"{design[first.Primitive].Id}.{Of(first)}" : "side";

    /// <summary>In the design's order, which unlike ids and keys is the same however the design came about.</summary>
    public Origin? First(IReadOnlyList<Origin> origins)
    {
        Origin? first = null;
        for (var i = 0; i < origins.Count; i++)
        {
            var key = origins[i].Primitive;
            if (design.Has(key) && (first is null || design.Expression.Compare(key, first.Value.Primitive) < 0))
                first = origins[i];
        }

        return first;
    }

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

    [GeneratedRegex(@"(^|[/.])(former-(side|edge|emptySide)|emptySide)\d+$")]
    private static partial Regex Gone();
}
