namespace FeatureHistory.Topology.Geometry;

/// <summary>
/// A point or a vector in doubles, for making shapes. It uses only + − × ÷ and square roots, in a fixed order, so every
/// machine gets the same bits.
/// </summary>
internal readonly record struct Double3(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Double3 Unit => (1 / Length) * this;

    /// <summary>Some unit vector at right angles to this one.</summary>
    public Double3 Across => Cross(Math.Abs(X) < 0.6 * Length ? new Double3(1, 0, 0) : new Double3(0, 1, 0)).Unit;

    public double this[int axis] =>
        axis == 0 ? X
        : axis == 1 ? Y
        : Z;

    public static Double3 operator +(Double3 a, Double3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Double3 operator -(Double3 a, Double3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Double3 operator -(Double3 a) => new(-a.X, -a.Y, -a.Z);

    public static Double3 operator *(double factor, Double3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Double3 Of(Point point) => new(point[0], point[1], point[2]);

    public static Double3 Of(Vector vector) => new(vector.X.ToDouble(), vector.Y.ToDouble(), vector.Z.ToDouble());

    /// <summary>The unit vector along integers of any length.</summary>
    public static Double3 Along(Direction direction)
    {
        var longest = BigInteger.Max(
            BigInteger.Abs(direction.X),
            BigInteger.Max(BigInteger.Abs(direction.Y), BigInteger.Abs(direction.Z))
        );
        return new Double3(
            Rounding.ToDouble(direction.X, longest),
            Rounding.ToDouble(direction.Y, longest),
            Rounding.ToDouble(direction.Z, longest)
        ).Unit;
    }

    /// <summary>
    /// The vector whose products with three others are given. It is not finite if they lie in a plane.
    /// </summary>
    public static Double3 Solve(Double3 a, double byA, Double3 b, double byB, Double3 c, double byC) =>
        (1 / a.Dot(b.Cross(c))) * (byA * b.Cross(c) + byB * c.Cross(a) + byC * a.Cross(b));

    // A record would print its unit vector too, and that one's, without end.
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");

    public double Dot(Double3 other) => X * other.X + Y * other.Y + Z * other.Z;

    public Double3 Cross(Double3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public double DistanceTo(Double3 other) => (other - this).Length;

    /// <summary>In radians, from 0 to π.</summary>
    public double AngleTo(Double3 other) => Radians.Atan2(Cross(other).Length, Dot(other));

    /// <summary>The point so far along the way to another.</summary>
    public Double3 Towards(Double3 other, double share) => this + share * (other - this);

    /// <inheritdoc cref="Snapping.Snap(double, double)"/>
    public Vector Snapped(double size) => new(Snapping.Snap(X, size), Snapping.Snap(Y, size), Snapping.Snap(Z, size));

    /// <summary>Its part at right angles to a unit vector.</summary>
    public Double3 Without(Double3 unit) => this - Dot(unit) * unit;

    /// <summary>The point of a segment that is nearest to this one.</summary>
    public Double3 NearestOn(Double3 from, Double3 to)
    {
        var along = to - from;
        var square = along.Dot(along);
        return square == 0 ? from : from + Math.Clamp((this - from).Dot(along) / square, 0, 1) * along;
    }
}
