namespace FeatureHistory.Features.Solving;

/// <summary>A point or a vector in the plane whose coordinates are formulas.</summary>
internal readonly record struct TermPair(Term X, Term Y)
{
    public Term Length => Term.Hypotenuse(X, Y);

    /// <summary>Turned a quarter counter-clockwise.</summary>
    public TermPair Left => new(0 - Y, X);

    public static TermPair operator +(TermPair a, TermPair b) => new(a.X + b.X, a.Y + b.Y);

    public static TermPair operator -(TermPair a, TermPair b) => new(a.X - b.X, a.Y - b.Y);

    public static TermPair operator *(Term factor, TermPair a) => new(factor * a.X, factor * a.Y);

    public Term Dot(TermPair other) => X * other.X + Y * other.Y;

    public Term Cross(TermPair other) => X * other.Y - Y * other.X;

    /// <summary>
    /// How far another vector is turned counter-clockwise beyond some angle from this one, within ±π.
    /// </summary>
    public Term TurnTo(TermPair other, double beyond = 0)
    {
        var along = Dot(other);
        var across = Cross(other);
        if (beyond == 0)
            return Term.Angle(along, across);
        var cos = Radians.Cos(beyond);
        var sin = Radians.Sin(beyond);
        return Term.Angle(cos * along + sin * across, cos * across - sin * along);
    }
}
