namespace FeatureHistory.Topology.Geometry;

/// <summary>
/// An exact point (X/W, Y/W, Z/W), with W positive and no factor common to all four, so that equal points have equal
/// fields. Points are ordered by x, then y, then z; on a line that is their order along it.
/// </summary>
public sealed class Point : IEquatable<Point>
{
    /// <summary>No coordinate of a model is larger than this.</summary>
    public const double Limit = 1e12;

    private readonly double x,
        y,
        z;

    // Planes that this point is known to lie on. Only a cache: a race between threads costs a recomputation.
    private Plane? first,
        second,
        third;

    /// <summary>Takes homogeneous coordinates in any scale.</summary>
    public Point(BigInteger x, BigInteger y, BigInteger z, BigInteger w)
        : this(x, y, z, w, w.IsZero ? 0 : Integers.CommonFactor(w, x, y, z) * w.Sign) { }

    /// <param name="common">What to divide them by. It is 1 for those of another point.</param>
    internal Point(BigInteger x, BigInteger y, BigInteger z, BigInteger w, BigInteger common)
    {
        if (w.Sign * common.Sign <= 0)
            throw new ArgumentException("A point's denominator cannot be zero.", nameof(w));
        (X, Y, Z, W) = common.IsOne ? (x, y, z, w) : (x / common, y / common, z / common, w / common);
        this.x = Rounding.ToDouble(X, W);
        this.y = Rounding.ToDouble(Y, W);
        this.z = Rounding.ToDouble(Z, W);
    }

    public BigInteger X { get; }

    public BigInteger Y { get; }

    public BigInteger Z { get; }

    public BigInteger W { get; }

    /// <summary>The double nearest to the coordinate on axis 0, 1 or 2.</summary>
    public double this[int axis] =>
        axis == 0 ? x
        : axis == 1 ? y
        : z;

    /// <summary>By x, then y, then z.</summary>
    internal static Comparer<Point> ByPlace { get; } = Comparer<Point>.Create(Compare);

    /// <summary>For a message: to six digits.</summary>
    internal string InBrief => FormattableString.Invariant($"({x:G6}, {y:G6}, {z:G6})");

    internal bool IsWithinLimit => Math.Abs(x) <= Limit && Math.Abs(y) <= Limit && Math.Abs(z) <= Limit;

    public static Point At(Rational x, Rational y, Rational z) =>
        new(
            x.Numerator * y.Denominator * z.Denominator,
            y.Numerator * x.Denominator * z.Denominator,
            z.Numerator * x.Denominator * y.Denominator,
            x.Denominator * y.Denominator * z.Denominator
        );

    /// <summary>The exact coordinate on axis 0, 1 or 2.</summary>
    public Rational Coordinate(int axis) => new(Numerator(axis), W);

    public bool Equals(Point? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && x == other.x
            && y == other.y
            && z == other.z
            && W == other.W
            && X == other.X
            && Y == other.Y
            && Z == other.Z
        );

    public override bool Equals(object? obj) => Equals(obj as Point);

    public override int GetHashCode() => HashCode.Combine(x, y, z);

    public override string ToString() => FormattableString.Invariant($"({x}, {y}, {z})");

    internal static int Compare(Point a, Point b)
    {
        if (ReferenceEquals(a, b))
            return 0;
        var order = Compare(a, b, 0);
        if (order == 0)
            order = Compare(a, b, 1);
        return order == 0 ? Compare(a, b, 2) : order;
    }

    internal static int Compare(Point a, Point b, int axis)
    {
        // Rounding is monotonic, so doubles that differ settle it.
        if (a[axis] != b[axis])
            return a[axis] < b[axis] ? -1 : 1;
        if (a.W == b.W)
            return Math.Sign(a.Numerator(axis).CompareTo(b.Numerator(axis)));
        return Math.Sign((a.Numerator(axis) * b.W).CompareTo(b.Numerator(axis) * a.W));
    }

    /// <summary>
    /// Where a linear form vanishes between two points at which it has these values, of opposite signs.
    /// </summary>
    internal static Point Between(Point a, BigInteger valueAtA, Point b, BigInteger valueAtB) =>
        new(
            valueAtA * b.X - valueAtB * a.X,
            valueAtA * b.Y - valueAtB * a.Y,
            valueAtA * b.Z - valueAtB * a.Z,
            valueAtA * b.W - valueAtB * a.W
        );

    internal static Point Sum(Point a, Point b) => a.Moved(new Direction(b.X, b.Y, b.Z), b.W);

    internal static Point Midpoint(Point a, Point b) => Between(a, a.W, b, -b.W);

    /// <summary>This point moved by <paramref name="step"/> / <paramref name="divisor"/>.</summary>
    internal Point Moved(Direction step, BigInteger divisor) =>
        new(X * divisor + step.X * W, Y * divisor + step.Y * W, Z * divisor + step.Z * W, W * divisor);

    internal BigInteger Numerator(int axis) =>
        axis == 0 ? X
        : axis == 1 ? Y
        : Z;

    internal bool IsKnownToLieOn(Plane plane) => plane.Equals(first) || plane.Equals(second) || plane.Equals(third);

    internal void RememberLyingOn(Plane plane)
    {
        if (IsKnownToLieOn(plane))
            return;
        third = second;
        second = first;
        first = plane;
    }
}
