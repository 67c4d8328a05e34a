namespace FeatureHistory.Features.Definitions;

/// <summary>
/// How many edges stand for a circle: as many as the feature says, or else as the design's deviation needs, or else the
/// field's default. Stored designs depend on these very numbers.
/// </summary>
internal static class Faceting
{
    private const int Fewest = 32;

    private const int MostEdges = 10_000;

    // Of a full circle, of which a nearly straight arc may be a small part.
    private const int Most = 1 << 24;

    /// <summary>Refuses a deviation that gives a circle or an arc more edges than <c>segments</c> could.</summary>
    public static void RequireFew(IEnumerable<int> divisions)
    {
        if (divisions.Any(count => count > MostEdges))
            throw new ShapeException(
                $"the deviation is too small for it: a curve would need over {MostEdges:N0} edges"
            );
    }

    /// <summary>
    /// For a circle about the feature's axis. The number doubles from 32, so that circles of like sizes about one axis
    /// have the same stations, and those of the coarser of any two are among those of the finer.
    /// </summary>
    public static int AboutAxis(Definition feature, Rational radius)
    {
        if (Needed(feature, CommonFields.Segments, radius) is not { } needed)
            return feature[CommonFields.Segments].AsInteger;
        var count = Fewest;
        while (count < needed)
            count *= 2;
        return count;
    }

    /// <summary>For a circle that is itself turned about the axis, and so shares its stations with no other.</summary>
    public static int OfSection(Definition feature, Field field, Rational radius) =>
        Needed(feature, field, radius) is { } needed
            ? Math.Max(Fewest, 4 * (int)Math.Ceiling(needed / 4))
            : feature[field].AsInteger;

    // A chord of 1/n of a circle lies less than r π² / 2n² inside it. That may be half the deviation, since a surface
    // that bends both ways needs the other half.
    private static double? Needed(Definition feature, Field field, Rational radius) =>
        feature.Deviation is { } deviation && feature.Optional(field) is null
            ? Math.Min(Most, Math.PI * Math.Sqrt(Math.Abs((radius / deviation).ToDouble())))
            : null;
}
