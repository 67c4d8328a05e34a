namespace FeatureHistory.Features.Solving;

/// <summary>A point or a vector in the plane whose coordinates are formulas.</summary>
internal readonly record struct QuantityPair(Quantity X, Quantity Y)
{
    public Quantity Length => Quantity.Hypotenuse(X, Y);

    /// <summary>Turned a quarter counter-clockwise.</summary>
    public QuantityPair Left => new(0 - Y, X);

    public static QuantityPair operator +(QuantityPair a, QuantityPair b) => new(a.X + b.X, a.Y + b.Y);

    public static QuantityPair operator -(QuantityPair a, QuantityPair b) => new(a.X - b.X, a.Y - b.Y);

    public static QuantityPair operator *(Quantity factor, QuantityPair a) => new(factor * a.X, factor * a.Y);

    public Quantity Dot(QuantityPair other) => X * other.X + Y * other.Y;

    public Quantity Cross(QuantityPair other) => X * other.Y - Y * other.X;

    /// <summary>
    /// How far another vector is turned counter-clockwise beyond some angle from this one, within ±π.
    /// </summary>
    public Quantity TurnTo(QuantityPair other, double beyond = 0)
    {
        var along = Dot(other);
        var across = Cross(other);
        if (beyond == 0)
            return Quantity.Angle(along, across);
        var cos = Radians.Cos(beyond);
        var sin = Radians.Sin(beyond);
        return Quantity.Angle(cos * along + sin * across, cos * across - sin * along);
    }
}
