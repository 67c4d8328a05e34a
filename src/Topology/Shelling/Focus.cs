using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// A surface that moves towards its axis or centre stops there. All that lies beyond is nearer to some other face, and
/// to go on would turn the surface inside out.
/// </summary>
internal static class Focus
{
    /// <summary>How far a corner of a facet can move; null if there is no limit.</summary>
    /// <param name="flank">It faces the way that it moves.</param>
    public static Rational? Of(Flank flank, Point corner)
    {
        var surface = flank.Surface;
        if (!surface.HasAxis)
            return null;
        var place = Double3.Of(corner);
        var normal = flank.NormalAt(place);
        var shrinks = surface.Probe(place).Normal.Dot(normal) < 0;
        if (surface.Kind is SurfaceKind.Cylinder or SurfaceKind.Sphere)
            return shrinks ? Snapping.Snap(surface.Radius) : null;

        var spoke = (place - surface.NearOrigin).Without(surface.NearAxis);
        var approach = spoke.Length > 0 ? -normal.Dot(spoke.Unit) : 0;
        var toAxis = approach > 1e-6 ? spoke.Length / approach : double.PositiveInfinity;
        var nearest = surface.Kind == SurfaceKind.Torus && shrinks ? Math.Min(toAxis, surface.TubeRadius) : toAxis;
        return double.IsFinite(nearest) ? Snapping.Snap(nearest) : null;
    }
}
