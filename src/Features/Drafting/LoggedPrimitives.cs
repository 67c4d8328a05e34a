namespace FeatureHistory.Features.Drafting;

/// <summary>
/// The primitives that a draft takes as the log has them, because no program but the one that stored them could make
/// them again. They are read out of a model that the log's operators built.
/// </summary>
internal sealed class LoggedPrimitives
{
    // How a feature failed in the first release, which placed nothing on a round face.
    private const string OnNoRoundFace = "is not flat, so nothing can be placed on it";

    private readonly Dictionary<int, Shape> shapes = [];
    private readonly HashSet<int> pinned = [];

    /// <summary>
    /// Whether a feature was made by another method than today's, or from the shape of one that was. That shape went
    /// into it with more than the model keeps, such as the front of a sheet.
    /// </summary>
    public static bool Includes(Design design, Feature feature)
    {
        var readsShapes = feature.Definition is { IsDerived: true, ReadsMaterial: false };
        var sources = feature.Definition.References.Where(design.Has).Select(design.Named);
        return design.IsOfOtherMethod(feature)
            || feature.Outcome?.Error?.EndsWith(OnNoRoundFace, StringComparison.Ordinal) == true
            || (
                readsShapes && sources.Any(source => source is { Definition.PlainKind: not null, HasOtherMethod: true })
            );
    }

    public bool Has(int key) => shapes.ContainsKey(key);

    /// <summary>Whether a feature is not to be evaluated, whatever wakes it.</summary>
    public bool IsPinned(int key) => pinned.Contains(key);

    public void Keep(int key, Shape shape) => shapes[key] = shape;

    public void Pin(int key) => pinned.Add(key);

    public Shape? Take(int key) => shapes.Remove(key, out var shape) ? shape : null;
}
