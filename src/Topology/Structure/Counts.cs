namespace FeatureHistory.Topology;

/// <summary>The ten counts of Masuda's formula (3).</summary>
public readonly record struct Counts(
    int Vertices,
    int Edges,
    int Faces,
    int Rings,
    int Volumes,
    int VolumeHoles,
    int VolumeCavities,
    int Complexes,
    int ComplexHoles,
    int ComplexCavities
)
{
    /// <summary>v − e + (f − r) − (V − Vh + Vc) = C − Ch + Cc.</summary>
    public bool SatisfyFormula =>
        Vertices - Edges + (Faces - Rings) - (Volumes - VolumeHoles + VolumeCavities)
        == Complexes - ComplexHoles + ComplexCavities;

    /// <summary>
    /// Adds a region's share, or with −1 takes it away. By Alexander duality the complex has a hole for each hole of
    /// the empty space, a cavity for each bounded piece of it, and a component for each shell that floats in it.
    /// </summary>
    internal Counts With(RegionId region, RegionShape shape, int sign = 1)
    {
        var bounded = region == RegionId.Outside ? 0 : sign;
        var floating = sign * shape.Shells - bounded;
        var holes = sign * shape.Holes;
        return shape.IsVolume
            ? this with
            {
                Volumes = Volumes + sign,
                VolumeHoles = VolumeHoles + holes,
                VolumeCavities = VolumeCavities + floating,
            }
            : this with
            {
                ComplexCavities = ComplexCavities + bounded,
                ComplexHoles = ComplexHoles + holes,
                Complexes = Complexes + floating,
            };
    }
}
