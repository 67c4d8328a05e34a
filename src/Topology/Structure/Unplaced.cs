namespace FeatureHistory.Topology.Structure;

/// <summary>
/// What a workpiece's store has for planes and regions. Its faces may be bent and may coincide or cross, so it cannot
/// say where one space ends and the next begins. It keeps only what kind of space each side looks at.
/// </summary>
internal static class Unplaced
{
    /// <summary>The inside of every volume.</summary>
    public static RegionId Material => new(2);

    /// <summary>
    /// The empty space in every cavity of a volume. All other empty space is <see cref="RegionId.Outside"/>.
    /// </summary>
    public static RegionId Hollow => new(3);

    /// <summary>All faces have it, so two that run the same way round count as lying flat against each other.</summary>
    public static Plane Plane { get; } = new(0, 0, 1, 0);
}
