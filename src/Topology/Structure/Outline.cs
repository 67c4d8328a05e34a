namespace FeatureHistory.Topology.Structure;

/// <summary>A vertex's hash, and its coordinates in fixed point. They serve the digest and the measures, and decide nothing.</summary>
internal readonly struct Anchor(Point point)
{
    public const int FractionBits = 80;

    private readonly Int128 x = Fix(point.X, point.W),
        y = Fix(point.Y, point.W),
        z = Fix(point.Z, point.W);

    public UInt128 Hash { get; } = Numbers.Hash.Of(point.X, point.Y, point.Z, point.W);

    public Int128 this[int axis] =>
        axis == 0 ? x
        : axis == 1 ? y
        : z;

    private static Int128 Fix(BigInteger numerator, BigInteger denominator) =>
        Narrow.TryMagnitude(numerator, out var above)
        && Narrow.TryMagnitude(denominator, out var below)
        && Narrow.BitLength(above) - Narrow.BitLength(below) + FractionBits < 126
            ? numerator.Sign * (Int128)Narrow.DivideShifted(above, FractionBits, below).Quotient
            : (Int128)((numerator << FractionBits) / denominator);
}

/// <summary>
/// A sum over directed edges. Both parts are integers, so taking an edge out undoes putting it in, and a face's sum
/// depends on its edges alone, never on the edits that led there.
/// </summary>
/// <param name="TwiceArea">Of the projection along the plane's axis, with twice the anchors' fraction bits.</param>
internal readonly record struct Outline(UInt128 Hash, Int256 TwiceArea)
{
    public static Outline Of(Plane plane, in Anchor from, in Anchor to) =>
        new(
            Numbers.Hash.Of(from.Hash, to.Hash),
            Int256.Product(from[plane.U], to[plane.V]) - Int256.Product(from[plane.V], to[plane.U])
        );

    public static Outline operator +(Outline a, Outline b) => new(a.Hash + b.Hash, a.TwiceArea + b.TwiceArea);

    public static Outline operator -(Outline a, Outline b) => new(a.Hash - b.Hash, a.TwiceArea - b.TwiceArea);
}
