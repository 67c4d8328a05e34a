namespace FeatureHistory.Topology.Structure;

/// <summary>
/// A sum over directed edges. Both parts are integers, so taking an edge out undoes putting it in, and a face's sum
/// depends on its edges alone, never on the edits that led there.
/// </summary>
/// <param name="TwiceArea">
/// Of the projection along the plane's axis, with twice the fraction bits of a <see cref="PointSummary"/>.
/// </param>
internal readonly record struct BoundarySum(UInt128 Hash, Int256 TwiceArea)
{
    public static BoundarySum Of(Plane plane, in PointSummary from, in PointSummary to) =>
        new(
            Numbers.Hash.Of(from.Hash, to.Hash),
            Int256.Product(from[plane.U], to[plane.V]) - Int256.Product(from[plane.V], to[plane.U])
        );

    public static BoundarySum operator +(BoundarySum a, BoundarySum b) =>
        new(a.Hash + b.Hash, a.TwiceArea + b.TwiceArea);

    public static BoundarySum operator -(BoundarySum a, BoundarySum b) =>
        new(a.Hash - b.Hash, a.TwiceArea - b.TwiceArea);
}
