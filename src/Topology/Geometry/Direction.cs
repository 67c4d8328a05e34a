namespace FeatureHistory.Topology.Geometry;

/// <summary>An integer vector whose length does not matter.</summary>
internal readonly record struct Direction(BigInteger X, BigInteger Y, BigInteger Z)
{
    public bool IsZero => X.IsZero && Y.IsZero && Z.IsZero;

    public BigInteger this[int axis] =>
        axis == 0 ? X
        : axis == 1 ? Y
        : Z;

    public static Direction From(Point a, Point b) =>
        a.W == b.W
            ? new(b.X - a.X, b.Y - a.Y, b.Z - a.Z)
            : new(b.X * a.W - a.X * b.W, b.Y * a.W - a.Y * b.W, b.Z * a.W - a.Z * b.W);

    public static Direction operator +(Direction a, Direction b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Direction operator *(BigInteger factor, Direction a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public Direction Cross(Direction other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public BigInteger Dot(Direction other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The axis of the largest component; the first of them if several tie.</summary>
    public int DominantAxis()
    {
        var x = BigInteger.Abs(X);
        var y = BigInteger.Abs(Y);
        var z = BigInteger.Abs(Z);
        return x >= y && x >= z ? 0
            : y >= z ? 1
            : 2;
    }
}
