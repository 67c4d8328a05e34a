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

    /// <summary>If given, what it has of an earlier solid is not worked out again.</summary>
    public OffsetMemory? Memory { get; init; }

    /// <summary>Null if nothing is left. Each face says which it came from.</summary>
    /// <exception cref="ShapeException">It is not a solid, or its faces cannot be moved that far.</exception>
    public TaggedSolid<(int Face, TrueSurface Surface)>? ApplyTo(Shape solid)
    {
        Offsets.RequireSolid(solid);
        return new IslandOffset(solid, this, Memory ?? new OffsetMemory()).TrySolid() ?? ApplyToWhole(solid);
    }

    internal TaggedSolid<(int Face, TrueSurface Surface)>? ApplyToWhole(Shape solid) =>
        Move(solid, GoesByFacets(solid, () => CanMoveFacets(solid)), new OffsetFaces(solid, this), new Soup());

    /// <summary>Whether each facet is moved by itself, rather than the true surfaces.</summary>
    internal bool GoesByFacets(Shape solid, Func<bool> canMoveFacets)
    {
        var kinds = solid.Facets.Select(facet => SurfaceOf(facet.Number).Kind).ToHashSet();
        var isPlanar = kinds.IsSubsetOf([SurfaceKind.Plane]);
        var isRuled = kinds.IsSubsetOf([SurfaceKind.Plane, SurfaceKind.Cylinder, SurfaceKind.Cone]);
        return RoundEdges is null && (isPlanar || (MovesFacets && isRuled && canMoveFacets()));
    }

    /// <inheritdoc cref="SurfaceOffset.CanMoveFacets"/>
    internal bool CanMoveFacets(Shape solid) =>
        new SurfaceOffset(solid, this, new OffsetFaces(solid, this), new Soup()).CanMoveFacets();

    /// <param name="soup">It is given the polygons of the faces' way.</param>
    internal TaggedSolid<(int Face, TrueSurface Surface)>? Move(
        Shape solid,
        bool byFacets,
        OffsetFaces faces,
        Soup soup
    ) =>
        faces.Tagged(
            byFacets
                ? Offsets.Move(solid, DistanceOf, Inwards, soup)?.Renumbered(faces.Moved)
                : new SurfaceOffset(solid, this, faces, soup).Solid()
        );
}
