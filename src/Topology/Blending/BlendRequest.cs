using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Blending;

/// <summary>Those faces of one primitive whose numbers pass a test.</summary>
public sealed record FaceSet(int Primitive, Func<int, bool> Contains);

/// <summary>A fillet or a chamfer of some edges, convex or concave, between faces that are flat or curved.</summary>
/// <param name="Edges">Each pair stands for all the edges between its faces.</param>
/// <param name="Size">A fillet's radius, or a chamfer's distance along the first face of each pair.</param>
public sealed record BlendRequest(IReadOnlyList<(FaceSet, FaceSet)> Edges, Rational Size)
{
    public bool IsChamfer { get; init; }

    /// <summary>A chamfer's distance along the second face, if it is another.</summary>
    public Rational? SecondDistance { get; init; }

    /// <summary>In degrees between a chamfer and the first face, in place of a second distance.</summary>
    public Rational? Angle { get; init; }

    /// <summary>How many facets a fillet has across, given the degrees that it turns through.</summary>
    public Func<Rational, int> Facets { get; init; } = _ => 4;

    /// <summary>Whether it goes on along edges that continue the named ones with no corner.</summary>
    public bool FollowsChains { get; init; }

    /// <summary>
    /// Whether three fillets meet in a piece of a sphere, or three chamfers in a triangle, and not in mitres.
    /// </summary>
    public bool HasRoundCorners { get; init; }

    /// <summary>If there are any, only the edge that is nearest to each of them is blended.</summary>
    public IReadOnlyList<Point> Near { get; init; } = [];

    /// <summary>Of the faces that a piece of the boundary lies in: the one that counts, and its surface.</summary>
    public Func<IReadOnlyList<Origin>, (Origin Owner, TrueSurface Surface)> Identify { get; init; } =
        origins => (origins[0], TrueSurface.Plane);

    /// <exception cref="BlendException">The edges do not exist or do not allow it.</exception>
    public BlendedEdges ApplyTo(Material material) => Blender.Named(material, this);

    /// <summary>
    /// Blends the edges of other material that lie where some maps take the named edges. In the answer, the pairs of
    /// each copy are numbered on from those of the one before.
    /// </summary>
    /// <param name="identify">As <see cref="Identify"/>, for the other material.</param>
    /// <exception cref="BlendException">The edges do not allow it.</exception>
    public BlendedEdges ApplyToCopies(
        Material original,
        IReadOnlyList<AffineMap> maps,
        Material material,
        Func<IReadOnlyList<Origin>, (Origin Owner, TrueSurface Surface)> identify
    ) => Blender.Copies(original, this, maps, Terrain.Of(material, identify));

    internal BlendRequest Resized(Rational size) =>
        this with
        {
            Size = size,
            SecondDistance = SecondDistance * size / Size,
        };
}

/// <summary>What a blend does to the material.</summary>
/// <param name="Change">Just the space that it takes or fills; null if there is none.</param>
/// <param name="Op">Cut, add or, where it does both, xor.</param>
/// <param name="Reach">No change of the material outside these can change it.</param>
public sealed record BlendedEdges(
    TaggedSolid<BlendFace>? Change,
    BooleanOp Op,
    IReadOnlyList<BlendWarning> Warnings,
    IReadOnlyList<Vicinity> Reach
);

/// <param name="Pair">The index of the pair of faces whose edge it is at.</param>
/// <param name="IsEnd">
/// Whether it lies in a face of the material or ends the blend, and is not the blend's own surface.
/// </param>
public sealed record BlendFace(int Pair, bool IsEnd, TrueSurface Surface);

/// <param name="Message">
/// A clause about the blend of one pair's edge. The name of the face or of the other pair's edge ends it, if there is
/// one.
/// </param>
public sealed record BlendWarning(int Pair, string Message, Origin? Face = null, int? OtherPair = null);
