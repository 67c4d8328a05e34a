using System.Buffers;

namespace FeatureHistory.Features;

/// <summary>
/// Sizes past which input is refused before any work is spent on it. One may be raised later, but never lowered.
/// </summary>
internal static class Limits
{
    /// <summary>Of a file, a request's body, and the models in a 3MF.</summary>
    public const int MostBytes = 256 << 20;

    public const int MostValues = 25_000_000;
    public const int MostNodes = 1_000_000;
    public const int MostFeatures = 100_000;

    public const int MostFacetsOfShape = 1_000_000;
    public const int MostFacetsOfFile = 2_500_000;

    /// <summary>How deeply groups may nest.</summary>
    public const int MostLevelsOfGroups = 400;

    /// <summary>In a number of the map that places a feature. Each rotation about an axis adds some 44.</summary>
    public const int MostBitsOfPlacement = 8192;

    private static readonly SearchValues<char> Separators = SearchValues.Create(",[{(");

    public static InvalidInputException TooLarge(string what) => new($"{what} is larger than {MostBytes >> 20} MB");

    /// <summary>
    /// Nothing is allocated for this, so a text that would fill the memory with tiny values is refused at once.
    /// </summary>
    /// <param name="opener">What each node, or object, starts with.</param>
    public static void RequireFewValues(ReadOnlySpan<char> text, char opener)
    {
        RequireAtMost(text.Count(opener), MostNodes, "nodes");
        RequireAtMost(text.CountAny(Separators), MostValues, "values");
    }

    public static void RequireAtMost(long count, long most, string what)
    {
        if (count > most)
            throw new InvalidInputException($"it has more than {most:N0} {what}");
    }

    /// <summary>Of one shape. Returns their number.</summary>
    public static long RequireFewFacets(long facets) =>
        facets <= MostFacetsOfShape
            ? facets
            : throw new ShapeException(
                $"it would have {facets:N0} facets, and a shape may have {MostFacetsOfShape:N0}"
            );
}
