namespace FeatureHistory.Features.Files;

/// <summary>A point or a vector as a file holds it: rounded.</summary>
internal readonly record struct Coordinates(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Coordinates Unit =>
        Length is > 0 and var length ? new Coordinates(X / length, Y / length, Z / length).Each(n => n) : this;

    public double this[int axis] =>
        axis switch
        {
            0 => X,
            1 => Y,
            _ => Z,
        };

    public static Coordinates operator +(Coordinates a, Coordinates b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Coordinates operator -(Coordinates a, Coordinates b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Coordinates Of(Point point) => new(point[0], point[1], point[2]);

    /// <summary>
    /// The shortest text that reads back as the same double, in the invariant culture as all text here is.
    /// </summary>
    public string Join(string separator) => FormattableString.Invariant($"{X}{separator}{Y}{separator}{Z}");

    /// <summary>Adding zero turns −0 into 0, for readers that compare bytes.</summary>
    public Coordinates Each(Func<double, double> change) => new(change(X) + 0.0, change(Y) + 0.0, change(Z) + 0.0);

    public Coordinates Cross(Coordinates other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public double Dot(Coordinates other) => X * other.X + Y * other.Y + Z * other.Z;

    public override string ToString() => Join(" ");
}
