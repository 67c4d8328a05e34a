namespace FeatureHistory.Topology.Geometry;

/// <summary>
/// The exact plane Ax + By + Cz + D = 0. The four have no common factor and the first nonzero one is positive, so a
/// plane has one form, and one front: the side that (A, B, C) points to.
/// </summary>
public sealed class Plane : IEquatable<Plane>
{
    // The equation divided by the normal's largest component, for the filters.
    private readonly double a,
        b,
        c,
        d;

    /// <summary>Takes the equation in any scale and sign.</summary>
    public Plane(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
        : this(a, b, c, d, Integers.CommonFactor(a, b, c, d)) { }

    /// <param name="common">Their greatest common factor. It is 1 for those of another plane.</param>
    internal Plane(BigInteger a, BigInteger b, BigInteger c, BigInteger d, BigInteger common)
    {
        var sign =
            !a.IsZero ? a.Sign
            : !b.IsZero ? b.Sign
            : c.Sign;
        if (sign == 0)
            throw new ArgumentException("A plane's normal cannot be zero.");
        common *= sign;
        (A, B, C, D) = common.IsOne ? (a, b, c, d) : (a / common, b / common, c / common, d / common);
        Hash = Numbers.Hash.Of(A, B, C, D);

        Axis = Normal.DominantAxis();
        var (u, v) = ((Axis + 1) % 3, (Axis + 2) % 3);
        (U, V) = Normal[Axis].Sign > 0 ? (u, v) : (v, u);
        var scale = BigInteger.Abs(Normal[Axis]);
        this.a = Rounding.ToDouble(A, scale);
        this.b = Rounding.ToDouble(B, scale);
        this.c = Rounding.ToDouble(C, scale);
        this.d = Rounding.ToDouble(D, scale);
    }

    public BigInteger A { get; }

    public BigInteger B { get; }

    public BigInteger C { get; }

    public BigInteger D { get; }

    internal UInt128 Hash { get; }

    internal Direction Normal => new(A, B, C);

    /// <summary>
    /// The axis to look along. In the other two, <see cref="U"/> and <see cref="V"/>, the plane is seen from its front.
    /// </summary>
    internal int Axis { get; }

    internal int U { get; }

    internal int V { get; }

    public bool Equals(Plane? other) =>
        ReferenceEquals(this, other)
        || (other is not null && Hash == other.Hash && A == other.A && B == other.B && C == other.C && D == other.D);

    public override bool Equals(object? obj) => Equals(obj as Plane);

    public override int GetHashCode() => (int)Hash;

    public override string ToString() => FormattableString.Invariant($"{a} x + {b} y + {c} z + {d} = 0");

    /// <summary>The plane through three points, or null if they are in line.</summary>
    internal static Plane? Through(Point p, Point q, Point r)
    {
        var n = Direction.From(p, q).Cross(Direction.From(p, r));
        return n.IsZero ? null : new Plane(n.X * p.W, n.Y * p.W, n.Z * p.W, -n.Dot(new Direction(p.X, p.Y, p.Z)));
    }

    /// <summary>A component of the normal, rounded, when its largest is ±1.</summary>
    internal double Slope(int axis) =>
        axis == 0 ? a
        : axis == 1 ? b
        : c;

    /// <summary>
    /// 1 in front of the plane, −1 behind it, 0 on it. It asks the doubles, then the point's memory, then the integers.
    /// </summary>
    internal int Side(Point point)
    {
        var value = Estimate(point, out var error);
        if (Math.Abs(value) > error)
            return value > 0 ? 1 : -1;
        if (point.IsKnownToLieOn(this))
            return 0;
        var side = Evaluate(point).Sign;
        if (side == 0)
            point.RememberLyingOn(this);
        return side;
    }

    /// <summary>Where the segment between points on opposite sides meets the plane.</summary>
    internal Point Crossing(Point p, Point q)
    {
        var crossing = Point.Between(p, Evaluate(p), q, Evaluate(q));
        crossing.RememberLyingOn(this);
        return crossing;
    }

    /// <summary>A box around <see cref="Crossing"/>, which is far cheaper than the point.</summary>
    internal Box CrossingBounds(Point p, Point q)
    {
        var before = Math.Abs(Estimate(p, out var errorP));
        var after = Math.Abs(Estimate(q, out var errorQ));
        if (before <= errorP || after <= errorQ)
            return Box.Around(p, q);
        var least = (before - errorP) / (before - errorP + after + errorQ);
        var most = (before + errorP) / (before + errorP + after - errorQ);
        Span<double> low = stackalloc double[3],
            high = stackalloc double[3];
        for (var axis = 0; axis < 3; axis++)
        {
            // The fraction is off by under 5 roundoffs and the interpolation by under 5 more, each of |p| + |q| at
            // most.
            var margin = 4 * Rounding.Slack * (Math.Abs(p[axis]) + Math.Abs(q[axis])) + Rounding.Underflow;
            var from = p[axis] + least * (q[axis] - p[axis]);
            var to = p[axis] + most * (q[axis] - p[axis]);
            low[axis] = Math.Min(from, to) - margin;
            high[axis] = Math.Max(from, to) + margin;
        }

        return new Box(low, high);
    }

    private BigInteger Evaluate(Point p) => A * p.X + B * p.Y + C * p.Z + D * p.W;

    // Each term carries three roundoffs (two inputs and a product), and the sum adds three: six of the eight in Slack.
    private double Estimate(Point p, out double error)
    {
        var (x, y, z) = (a * p[0], b * p[1], c * p[2]);
        error = Rounding.Slack * (Math.Abs(x) + Math.Abs(y) + Math.Abs(z) + Math.Abs(d)) + Rounding.Underflow;
        return x + y + z + d;
    }
}
