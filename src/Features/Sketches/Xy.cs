namespace FeatureHistory.Features.Sketches;

/// <summary>A point or a vector of a sketch's plane, in doubles.</summary>
internal readonly record struct Xy(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>In radians from +x.</summary>
    public double Angle => Radians.Atan2(Y, X);

    /// <summary>Turned a quarter counter-clockwise.</summary>
    public Xy Left => new(-Y, X);

    public static Xy operator +(Xy a, Xy b) => new(a.X + b.X, a.Y + b.Y);

    public static Xy operator -(Xy a, Xy b) => new(a.X - b.X, a.Y - b.Y);

    public static Xy operator *(double factor, Xy a) => new(factor * a.X, factor * a.Y);

    public static Xy Of((Rational X, Rational Y) exact) => new(exact.X.ToDouble(), exact.Y.ToDouble());

    public double Dot(Xy other) => X * other.X + Y * other.Y;

    public double Cross(Xy other) => X * other.Y - Y * other.X;

    public double DistanceTo(Xy other) => (other - this).Length;

    /// <summary>From the segment between two points.</summary>
    public double DistanceTo(Xy from, Xy to)
    {
        var along = to - from;
        var part = along == default ? 0 : Math.Clamp((this - from).Dot(along) / along.Dot(along), 0, 1);
        return DistanceTo(from + part * along);
    }

    public override string ToString() => FormattableString.Invariant($"({X + 0:0.######}, {Y + 0:0.######})");
}
