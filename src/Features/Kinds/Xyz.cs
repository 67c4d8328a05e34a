namespace FeatureHistory.Features.Kinds;

/// <summary>A point or a vector in doubles, for choosing how to build a shape. It is never a vertex of one.</summary>
internal readonly record struct Xyz(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Xyz operator +(Xyz a, Xyz b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Xyz operator -(Xyz a, Xyz b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Xyz operator *(double factor, Xyz a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Xyz Of(Point point) => new(point[0], point[1], point[2]);

    public double Dot(Xyz other) => X * other.X + Y * other.Y + Z * other.Z;

    public Xyz Cross(Xyz other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public double DistanceTo(Xyz other) => (other - this).Length;
}
