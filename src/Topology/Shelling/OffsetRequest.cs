using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Shelling;

/// <summary>Moves the true surfaces of a solid, each by the distance of its face's number.</summary>
public sealed record OffsetRequest(Func<int, Rational> DistanceOf, Func<int, TrueSurface> SurfaceOf, bool Inwards)
{
    /// <summary>
    /// Whether cylinders and cones have each facet moved by the distance, as flat faces do, where that is simple.
    /// </summary>
    public bool MovesFacets { get; init; }

    /// <summary>
    /// If given, faces that part are joined by arcs and not by mitres, with so many edges to a circle.
    /// </summary>
    public int? RoundEdges { get; init; }

    /// <summary>Null if nothing is left. Each face says which it came from.</summary>
    /// <exception cref="ShapeException">It is not a solid, or its faces cannot be moved that far.</exception>
    public TaggedSolid<(int Face, TrueSurface Surface)>? ApplyTo(Shape solid)
    {
        Offsets.RequireSolid(solid);
        var faces = new OffsetFaces(solid, this);
        var kinds = solid.FaceNumbers.Select(face => SurfaceOf(face).Kind).ToHashSet();
        var isPlanar = kinds.IsSubsetOf([SurfaceKind.Plane]) && RoundEdges is null;
        var isRuled =
            kinds.IsSubsetOf([SurfaceKind.Plane, SurfaceKind.Cylinder, SurfaceKind.Cone]) && RoundEdges is null;
        var offset = isPlanar ? null : new SurfaceOffset(solid, this, faces);
        if (offset is null || (MovesFacets && isRuled && offset.CanMoveFacets()))
            return faces.Tagged(Offsets.Move(solid, DistanceOf, Inwards)?.Renumbered(faces.Moved));
        return faces.Tagged(offset.Solid());
    }
}
