namespace FeatureHistory.Topology.Terrains;

/// <summary>One facet of the material's boundary, with the true surface that it stands for.</summary>
/// <param name="Outside">1 if the air is in front of the plane, and −1 if it is behind.</param>
/// <param name="Owner">The face of a primitive that it is named after. One that the blend has made has none.</param>
internal sealed record Flank(Plane Plane, int Outside, TrueSurface Surface, Origin? Owner)
{
    // True normals that differ by less than this are those of tangent faces.
    private const double Tangent = 1.5 * Radians.Degree;

    // Flat faces at a smaller angle are one face that rounding has bent.
    private const double Coplanar = 1e-6;

    // A free-form facet is taken to be this far from the true normal at most.
    private const double FreeFormTilt = 14 * Radians.Degree;

    /// <summary>The facet's own, outwards.</summary>
    public Double3 Normal { get; } = Outside * Double3.Along(Plane.Normal);

    public Vector ExactNormal => (Outside * (Vector)Plane.Normal).Direction;

    /// <summary>Whether an earlier stage of the blend has made it.</summary>
    public bool IsBlend { get; init; }

    public bool IsFlat => Surface.Kind == SurfaceKind.Plane;

    /// <summary>Equal for all facets of one true surface, and for all free-form ones of one primitive.</summary>
    public object Identity =>
        IsFlat ? (Plane, Outside)
        : Surface.HasAxis ? Surface
        : (Surface, Owner?.Primitive);

    public bool IsOnSurfaceOf(Flank other) => Identity.Equals(other.Identity);

    /// <summary>The point of the facet's plane that is nearest to another.</summary>
    public Double3 FootOf(Double3 point)
    {
        var onAxis = new double[3];
        onAxis[Plane.Axis] = new Rational(-Plane.D, Plane.Normal[Plane.Axis]).ToDouble();
        return point - (point - new Double3(onAxis[0], onAxis[1], onAxis[2])).Dot(Normal) * Normal;
    }

    /// <summary>The true one, outwards, near a point of the facet.</summary>
    public Double3 NormalAt(Double3 point)
    {
        if (!Surface.HasAxis)
            return Normal;
        var normal = Surface.Probe(point).Normal;
        return normal.Dot(Normal) < 0 ? -normal : normal;
    }

    /// <summary>Whether the true surfaces have one normal at a point, as nearly as their facets can tell.</summary>
    public bool RunsSmoothlyInto(Flank other, Double3 point) =>
        (Surface.Kind != SurfaceKind.FreeForm && IsOnSurfaceOf(other))
        || NormalAt(point).AngleTo(other.NormalAt(point)) < Tangent + DoubtAt(point) + other.DoubtAt(point);

    /// <summary>Whether the true surfaces have an edge at a point, and not only their facets.</summary>
    public bool HasEdgeWith(Flank other, Double3 point) =>
        IsFlat && other.IsFlat ? Normal.DistanceTo(other.Normal) > Coplanar : !RunsSmoothlyInto(other, point);

    /// <summary>Whether its surface turns about the axis of another.</summary>
    public bool TurnsAbout(TrueSurface guide)
    {
        const double Alike = 1e-7;
        if (IsFlat)
            return Normal.Cross(guide.NearAxis).Length < Alike;
        var scale = Math.Abs(Surface.Radius) + Surface.TubeRadius + Surface.NearOrigin.DistanceTo(guide.NearOrigin);
        return Surface.HasAxis
            && (Surface.NearOrigin - guide.NearOrigin).Without(guide.NearAxis).Length <= Alike * scale
            && (Surface.Kind == SurfaceKind.Sphere || Surface.NearAxis.Cross(guide.NearAxis).Length < Alike);
    }

    // Where facets meet, they may be off the place where the true surfaces do, by as much as turns the normal this far.
    private double DoubtAt(Double3 point) =>
        Surface.Kind == SurfaceKind.FreeForm ? FreeFormTilt
        : Surface.HasAxis ? NormalAt(point).AngleTo(Normal)
        : 0;
}
