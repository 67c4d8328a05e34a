namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// A primitive that is ready to merge: its faces are planar, meet only in their common edges and vertices, and enclose
/// a solid. <see cref="Solids"/> makes them.
/// </summary>
public sealed class Polyhedron
{
    internal Polyhedron(Point[] points, Facet[] facets, bool isSolid = true, bool isMirrored = false)
    {
        if (Array.Find(points, point => !point.IsWithinLimit) is { } far)
            throw new ShapeException(FormattableString.Invariant($"it reaches {far}, and no coordinate may exceed {Point.Limit:0e0}"));
        (Points, Facets, IsSolid, IsMirrored) = (points, facets, isSolid, isMirrored);
    }

    /// <summary>All different, and each on some facet.</summary>
    internal Point[] Points { get; }

    internal Facet[] Facets { get; }

    /// <summary>False for a bare surface, which need not be closed.</summary>
    internal bool IsSolid { get; }

    /// <summary>Whether the facets run the other way than <see cref="Facet"/> says.</summary>
    internal bool IsMirrored { get; }

    /// <summary>The same solid elsewhere. Its cells keep their numbers.</summary>
    public Polyhedron Mapped(AffineMap map) => map.Handedness is not 0 and var handedness
        ? new Polyhedron(Array.ConvertAll(Points, map.Apply), Facets, IsSolid, IsMirrored != handedness < 0)
        : throw new ShapeException("its matrix flattens it: the determinant is 0");
}

/// <summary>A face of a primitive.</summary>
/// <param name="Number">Its number in labels.</param>
/// <param name="Loops">Indices of points: the outline counter-clockwise as seen from outside, then any holes clockwise.</param>
internal sealed record Facet(int Number, params int[][] Loops);

/// <summary>What was given is not a solid. The message says why, as a clause without a full stop.</summary>
public sealed class ShapeException(string message) : Exception(message);
