namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// A primitive that is ready to merge: any mix of solids, sheets, wires and points, whose faces are planar and whose
/// cells meet only in their common edges and vertices. <see cref="Solids"/> and <see cref="Thin"/> make them.
/// </summary>
public sealed class Shape
{
    internal Shape(Point[] points, Facet[] facets, (int From, int To)[]? wires = null, bool isMirrored = false)
    {
        if (Array.Find(points, point => !point.IsWithinLimit) is { } far)
            throw new ShapeException(FormattableString.Invariant($"it reaches {far}, and no coordinate may exceed {Point.Limit:0e0}"));
        (Points, Facets, Wires, IsMirrored) = (points, facets, wires ?? [], isMirrored);
    }

    /// <summary>All different. One that no facet or wire uses stands alone.</summary>
    internal Point[] Points { get; }

    internal Facet[] Facets { get; }

    /// <summary>The edges on no facet, by the indices of their ends.</summary>
    internal (int From, int To)[] Wires { get; }

    /// <summary>Whether the facets run the other way than <see cref="Facet"/> says.</summary>
    internal bool IsMirrored { get; }

    /// <summary>The same shape elsewhere. Its cells keep their numbers.</summary>
    public Shape Mapped(AffineMap map) => map.Handedness is not 0 and var handedness
        ? new Shape(Array.ConvertAll(Points, map.Apply), Facets, Wires, IsMirrored != handedness < 0)
        : throw new ShapeException("its matrix flattens it: the determinant is 0");
}

/// <summary>A face of a primitive.</summary>
/// <param name="Number">Its number in labels. The pieces of one face that the primitive's own cells divide share it.</param>
/// <param name="Loops">
/// Indices of points: the outline counter-clockwise as seen from outside, then any rings clockwise. As in the model, a
/// loop may touch itself or run along an edge and back, and a ring may be one point.
/// </param>
internal sealed record Facet(int Number, params int[][] Loops)
{
    /// <summary>Whether it parts the primitive's material from the outside. If not, it may run either way.</summary>
    public bool Encloses { get; init; } = true;
}

/// <summary>What was given makes no shape. The message says why, as a clause without a full stop.</summary>
public sealed class ShapeException(string message) : Exception(message);
