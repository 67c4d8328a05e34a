namespace FeatureHistory.Topology.Geometry;

/// <summary>
/// An exact vector, for constructing shapes. Predicates use <see cref="Direction"/>, which is cheaper.
/// </summary>
internal readonly record struct Vector(Rational X, Rational Y, Rational Z)
{
    public bool IsZero => this == default;

    /// <summary>The shortest integer vector that points the same way.</summary>
    public Direction Direction
    {
        get
        {
            var point = Point.At(X, Y, Z);
            var common = BigInteger.Max(Integers.CommonFactor(point.X, point.Y, point.Z, 0), 1);
            return new Direction(point.X / common, point.Y / common, point.Z / common);
        }
    }

    /// <summary>Exactly parallel, and of length 1 but for rounding. Parallel vectors give the same one.</summary>
    public Vector Unit
    {
        get
        {
            Vector whole = Direction;
            return (1 / whole.Dot(whole)).SquareRoot() * whole;
        }
    }

    public static implicit operator Vector(Direction d) =>
        new(new Rational(d.X, 1), new Rational(d.Y, 1), new Rational(d.Z, 1));

    public static Vector operator +(Vector a, Vector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector operator -(Vector a, Vector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector operator *(Rational factor, Vector a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Point operator +(Point point, Vector step) => (To(point) + step).Tip;

    public static Vector To(Point point) =>
        new(new Rational(point.X, point.W), new Rational(point.Y, point.W), new Rational(point.Z, point.W));

    public static Vector Between(Point from, Point to) => To(to) - To(from);

    /// <summary>The point that it leads to from the origin.</summary>
    public Point Tip => Point.At(X, Y, Z);

    public override string ToString() => $"({X}, {Y}, {Z})";

    public Rational Dot(Vector other) => X * other.X + Y * other.Y + Z * other.Z;

    public Vector Cross(Vector other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
