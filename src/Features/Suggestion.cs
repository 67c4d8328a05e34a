using Fastenshtein;

namespace FeatureHistory.Features;

/// <summary>Guesses what a mistyped name was meant to be.</summary>
internal static class Suggestion
{
    /// <summary>A clause to append to a refusal, or nothing if no known name is close.</summary>
    public static string For(string typed, IEnumerable<string> known) =>
        Nearest(typed, known) is { } name ? $"; did you mean '{name}'?" : "";

    /// <summary>The same for a short, fixed set of names, which is listed if none is close.</summary>
    public static string OrList(string typed, IEnumerable<string> known) =>
        For(typed, known) is { Length: > 0 } clause ? clause : $"; expected one of {string.Join(", ", known)}";

    private static string? Nearest(string typed, IEnumerable<string> known)
    {
        var distance = new Levenshtein(typed.ToUpperInvariant());
        return known
            .Select(name => (Name: name, Distance: distance.DistanceFrom(name.ToUpperInvariant())))
            .Where(candidate =>
                candidate.Distance <= Math.Max(2, typed.Length / 3) && candidate.Distance < candidate.Name.Length
            )
            .OrderBy(candidate => candidate.Distance)
            .ThenBy(candidate => candidate.Name, StringComparer.Ordinal)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }
}
