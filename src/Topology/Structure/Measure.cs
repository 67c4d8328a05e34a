namespace FeatureHistory.Topology.Structure;

/// <summary>Sizes of cells as integers, so that their sums do not depend on the order of the edits.</summary>
internal static class Measure
{
    private const int AreaBits = 2 * PointSummary.FractionBits;
    private const int FactorBits = 52;

    public static double ToVolume(BigInteger sum) => Rounding.ToDouble(sum, (BigInteger)6 << AreaBits);

    public static double ToArea(BigInteger sum) => Rounding.ToDouble(sum, (BigInteger)2 << (AreaBits + FactorBits));

    public static double ToLength(BigInteger sum) =>
        Rounding.ToDouble(sum, BigInteger.One << PointSummary.FractionBits);

    /// <summary>Of the cone from the origin to a face, positive if the origin is in front.</summary>
    public static BigInteger Volume(in FaceRecord face) =>
        face.BoundarySum.TwiceArea.ToBigInteger() * face.Plane.D / BigInteger.Abs(face.Plane.Normal[face.Plane.Axis]);

    /// <summary>The face's tilt stretches its projected area by a factor from 1 to √3.</summary>
    public static BigInteger Area(in FaceRecord face)
    {
        var u = face.Plane.Slope(face.Plane.U);
        var v = face.Plane.Slope(face.Plane.V);
        return face.BoundarySum.TwiceArea.ToBigInteger() * (long)Math.ScaleB(Math.Sqrt(1 + u * u + v * v), FactorBits);
    }

    public static BigInteger Length(in PointSummary start, in PointSummary end)
    {
        var x = (double)(end[0] - start[0]);
        var y = (double)(end[1] - start[1]);
        var z = (double)(end[2] - start[2]);
        return new BigInteger(Math.Sqrt(x * x + y * y + z * z));
    }

    /// <summary>Of the space that some sides look into and close off.</summary>
    public static double VolumeWithin(this Store store, IEnumerable<Side> sides) =>
        Math.Abs(
            ToVolume(
                sides.Aggregate(BigInteger.Zero, (sum, side) =>
                    sum + (side.IsFront ? 1 : -1) * Volume(store[side.Face])
                )
            )
        );
}
