namespace FeatureHistory.Topology.Merging;

/// <summary>What a merge takes: a primitive's points, and its facets and wires by the indices of those.</summary>
/// <param name="Points">All different. One that no facet or wire uses stands alone.</param>
/// <param name="Planes">Of each facet.</param>
/// <param name="Wires">The edges on no facet.</param>
/// <param name="IsMirrored">Whether the facets run the other way than <see cref="IndexedFacet"/> says.</param>
internal sealed record IndexedCells(
    Point[] Points,
    IndexedFacet[] Facets,
    Plane[] Planes,
    (int From, int To)[] Wires,
    bool IsMirrored
);

/// <summary>A face of a primitive.</summary>
/// <param name="Number">
/// Its number in labels. The pieces of one face that the primitive's own cells divide share it.
/// </param>
/// <param name="Loops">
/// Indices of points: the outline counter-clockwise as seen from outside, then any rings clockwise. As in the model, a
/// loop may touch itself or run along an edge and back, and a ring may be one point.
/// </param>
internal sealed record IndexedFacet(int Number, params int[][] Loops)
{
    /// <summary>Whether it parts the primitive's material from the outside. If not, it may run either way.</summary>
    public bool Encloses { get; init; } = true;
}
