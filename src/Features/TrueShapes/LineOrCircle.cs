namespace FeatureHistory.Features.TrueShapes;

/// <summary>In a plane: a circle about a point, or with no radius the line through it along a unit vector.</summary>
internal readonly record struct LineOrCircle(Xyz Point, Xyz Way, double Radius)
{
    private const double Touching = Accuracy.Length / 4;

    /// <summary>Curves that all but touch do so in one point.</summary>
    public Xyz[] Meet(LineOrCircle other)
    {
        if (Radius > 0)
            return other.Radius > 0 ? OfCircles(other) : other.Meet(this);
        if (other.Radius == 0)
        {
            var sine = Way.Cross(other.Way).Z;
            return Math.Abs(sine) < Accuracy.Angle
                ? []
                : [Point + (other.Point - Point).Cross(other.Way).Z / sine * Way];
        }

        var foot = Point + (other.Point - Point).Dot(Way) * Way;
        var distance = foot.DistanceTo(other.Point);
        return Either(foot, Way, other.Radius - distance, other.Radius * other.Radius - distance * distance);
    }

    private static Xyz[] Either(Xyz middle, Xyz way, double overlap, double square) =>
        overlap < -Touching ? []
        : overlap < Touching ? [middle]
        : [middle + Math.Sqrt(square) * way, middle - Math.Sqrt(square) * way];

    private Xyz[] OfCircles(LineOrCircle other)
    {
        var distance = Point.DistanceTo(other.Point);
        if (distance < Touching)
            return [];
        var way = (other.Point - Point) / distance;
        var along = (distance * distance + Radius * Radius - other.Radius * other.Radius) / (2 * distance);
        var overlap = Math.Min(Radius + other.Radius - distance, distance - Math.Abs(Radius - other.Radius));
        var middle = Point + (overlap < Touching ? Math.CopySign(Radius, along) : along) * way;
        return Either(middle, Xyz.UnitZ.Cross(way), overlap, Radius * Radius - along * along);
    }
}
