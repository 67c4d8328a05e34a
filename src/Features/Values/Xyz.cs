namespace FeatureHistory.Features.Values;

/// <summary>
/// A point or a vector in doubles, for reading shapes and choosing how to build one. A flat one has no z.
/// </summary>
internal readonly record struct Xyz(double X, double Y, double Z = 0)
{
    public static Xyz UnitX => new(1, 0);

    public static Xyz UnitY => new(0, 1);

    public static Xyz UnitZ => new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public Xyz Unit => this / Length;

    public Xyz Flat => new(X, Y);

    public double this[int axis] =>
        axis switch
        {
            0 => X,
            1 => Y,
            _ => Z,
        };

    public static Xyz operator +(Xyz left, Xyz right) => new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    public static Xyz operator -(Xyz left, Xyz right) => new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    public static Xyz operator -(Xyz vector) => -1 * vector;

    public static Xyz operator *(double scale, Xyz vector) => new(scale * vector.X, scale * vector.Y, scale * vector.Z);

    public static Xyz operator /(Xyz vector, double by) => new(vector.X / by, vector.Y / by, vector.Z / by);

    public static Xyz Of(Point point) => new(point[0], point[1], point[2]);

    public static Xyz Min(Xyz a, Xyz b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z));

    public static Xyz Max(Xyz a, Xyz b) => -Min(-a, -b);

    public double Dot(Xyz with) => X * with.X + Y * with.Y + Z * with.Z;

    public Xyz Cross(Xyz with) => new(Y * with.Z - Z * with.Y, Z * with.X - X * with.Z, X * with.Y - Y * with.X);

    public double DistanceTo(Xyz point) => (point - this).Length;

    public double DistanceToSegment(Xyz start, Xyz end)
    {
        var way = end - start;
        var share = start == end ? 0 : Math.Clamp(way.Dot(this - start) / way.Dot(way), 0, 1);
        return DistanceTo(start + share * way);
    }

    /// <summary>Whether it runs along another vector or against it, but for noise.</summary>
    public bool IsParallelTo(Xyz other) => Unit.Cross(other.Unit).Length < 1e-7;

    public override string ToString() => FormattableString.Invariant($"({X + 0:0.###}, {Y + 0:0.###}, {Z + 0:0.###})");
}
