namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Compares our material with the shape that FreeCAD stored. Each of its faces must lie on ours, which finds what we
/// lack. The volume and the area must agree as closely as facets allow, which finds what we have in excess.
/// </summary>
internal sealed class ShapeCheck(StoredShape stored, Pose pose)
{
    /// <summary>Of an imported design: the most by which a facet strays from its surface.</summary>
    public const double Deviation = 0.01;

    /// <summary>How far a point of a stored face may lie from our facets.</summary>
    public const double Reach = 2.5 * Deviation;

    // A circle of 32 edges lacks 0.64% of its area.
    private const double MostShareOfArea = 0.009;

    private const int ProbesInFace = 4;

    private readonly (double Area, double Volume, double CurvedArea) measures = stored.Measure();

    public double Volume => measures.Volume;

    public double VolumeSlack => Deviation * measures.CurvedArea + 1e-5 * measures.Area + 1e-6 * Volume;

    private double AreaSlack
    {
        get
        {
            var rims = stored.Edges.Where(edge => edge is { HasCurve: true, IsLine: false }).Sum(edge => edge.Length);
            var ofFacets = MostShareOfArea * measures.CurvedArea + 2 * Deviation * rims;
            return Math.Min(ofFacets + 1e-5 * measures.Area, MostShareOfArea * measures.Area);
        }
    }

    /// <summary>A clause that says how they differ; null if they do not.</summary>
    public string? DifferenceOf(BuiltSurface ours)
    {
        if (!(Math.Abs(ours.Volume - Volume) <= VolumeSlack))
            return $"the volume is {ours.Volume:0.###}, and FreeCAD's is {Volume:0.###}";
        var probes = stored
            .Faces.SelectMany(face => face.Probes.Take(ProbesInFace))
            .Select(probe => pose.Apply(probe.Point));

        // Where faces meet at a small angle, a corner moves much farther than they do.
        var missed = Missed(ours, probes, Reach).Concat(Missed(ours, stored.Vertices.Select(pose.Apply), 10 * Reach));
        if (missed.Take(1).ToList() is [var point])
            return $"FreeCAD's surface passes through {point}, and ours does not";
        return Math.Abs(ours.Area - measures.Area) <= AreaSlack
            ? null
            : $"the area is {ours.Area:0.###}, and FreeCAD's is {measures.Area:0.###}";
    }

    private static IEnumerable<Xyz> Missed(BuiltSurface ours, IEnumerable<Xyz> points, double within) =>
        points.Where(point => !ours.Near(point, within).Any());
}
