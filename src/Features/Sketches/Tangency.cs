using FeatureHistory.Features.Solving;
using FeatureHistory.Topology.Collections;

namespace FeatureHistory.Features.Sketches;

/// <summary>
/// The equations of tangent and perpendicular curves. Where other constraints give two curves a common point, theirs is
/// the angle there: to say that a line through a point of a circle lies one radius from the centre would be a double
/// root, which converges slowly and spoils the rank.
/// </summary>
internal sealed class Tangency
{
    private readonly Unknowns unknowns;
    private readonly bool mayTurnOver;
    private readonly Dictionary<(string, int), int> numbers = [];
    private readonly DisjointSets places = new();
    private readonly ILookup<string, Operand> pointsOn;

    /// <param name="mayTurnOver">Whether a line may shrink through nothing and come out the other way.</param>
    public Tangency(Unknowns unknowns, IReadOnlyList<Constraint> constraints, bool mayTurnOver)
    {
        this.mayTurnOver = mayTurnOver;
        this.unknowns = unknowns;
        foreach (var joint in constraints.Where(constraint => constraint.Kind.Name == "coincident"))
            places.Join(PlaceOf(joint.Of[0]), PlaceOf(joint.Of[1]));
        pointsOn = constraints
            .Where(constraint => constraint.Kind.Name is "on" or "midpoint")
            .ToLookup(
                constraint => constraint.Of.First(operand => operand.Place is null).Entity.Id,
                constraint => constraint.Of.First(operand => operand.Place is not null)
            );
    }

    public Quantity[] Tangent(Entity one, Entity other)
    {
        if (AtCommonPoint(one, other, 0) is { } angle)
            return [angle];
        if (other.Kind == EntityKind.Line)
            (one, other) = (other, one);
        if (one.Kind == EntityKind.Line && other.Kind == EntityKind.Line)
            return [unknowns.Offset(unknowns.Point(other, 0), one), unknowns.Offset(unknowns.Point(other, 1), one)];
        if (one.Kind == EntityKind.Line && other.HasRadius)
            return [unknowns.OnDrawnSide(unknowns.Offset(unknowns.Point(other, 0), one)) - ReachTowards(one, other)];
        if (!one.IsRound || !other.IsRound)
            throw NoCommonPoint(one, other);

        var apart = (unknowns.Point(one, 0) - unknowns.Point(other, 0)).Length;
        var outside = apart - unknowns.Radius(one) - unknowns.Radius(other);
        var inside = apart - unknowns.OnDrawnSide(unknowns.Radius(one) - unknowns.Radius(other));
        return [Math.Abs(unknowns.Drawn(outside)) <= Math.Abs(unknowns.Drawn(inside)) ? outside : inside];
    }

    public Quantity Perpendicular(Entity one, Entity other)
    {
        if (other.Kind == EntityKind.Line)
            (one, other) = (other, one);
        if (one.Kind == EntityKind.Line && other.Kind == EntityKind.Line)
            return Aligned(unknowns.Run(one), unknowns.Run(other), Math.PI / 2);
        if (one.Kind == EntityKind.Line && other.IsRound)
            return unknowns.Offset(unknowns.Point(other, 0), one);
        if (AtCommonPoint(one, other, Math.PI / 2) is { } angle)
            return angle;
        if (!one.IsRound || !other.IsRound)
            throw NoCommonPoint(one, other);
        var apart = (unknowns.Point(one, 0) - unknowns.Point(other, 0)).Length;
        return apart - Quantity.Hypotenuse(unknowns.Radius(one), unknowns.Radius(other));
    }

    /// <summary>
    /// By how much two vectors miss being parallel (0) or square (π/2), the way that is nearer in the drawing. It is
    /// measured at the end of the shorter, so that it is a length like all other terms.
    /// </summary>
    public Quantity Aligned(QuantityPair one, QuantityPair other, double angle)
    {
        if (mayTurnOver)
        {
            var longer = Math.Max(unknowns.Drawn(one.Length), unknowns.Drawn(other.Length));
            return (angle == 0 ? one.Cross(other) : one.Dot(other)) / longer;
        }

        var miss = one.TurnTo(other, angle);
        if (Math.Abs(unknowns.Drawn(miss)) > Math.PI / 2)
            miss = one.TurnTo(other, angle + Math.PI);
        return Math.Min(unknowns.Drawn(one.Length), unknowns.Drawn(other.Length)) * miss;
    }

    private static InvalidInputException NoCommonPoint(Entity one, Entity other) =>
        new($"'{one.Id}' and '{other.Id}' need a common point, by coincident or on. Of a spline it must be an end");

    private static IEnumerable<Operand> EndsOf(Entity curve) =>
        curve.Ends is var (from, to) && !Entity.Frame.Contains(curve) ? [new(curve, from), new(curve, to)] : [];

    private int PlaceOf(Operand point) =>
        places.Find(numbers.GetOrAdd((point.Entity.Id, point.Place!.Value), () => numbers.Count));

    private IEnumerable<Operand> PointsOf(Entity curve) =>
        curve.Kind == EntityKind.Spline ? EndsOf(curve) : EndsOf(curve).Concat(pointsOn[curve.Id]);

    // Of several common points, it is the one where the drawing is nearest to right.
    private Quantity? AtCommonPoint(Entity one, Entity other, double angle)
    {
        var misses =
            from here in PointsOf(one)
            from there in PointsOf(other)
            where PlaceOf(here) == PlaceOf(there)
            select Aligned(DirectionAt(one, here), DirectionAt(other, there), angle);
        return misses.MinBy(miss => Math.Abs(unknowns.Drawn(miss)));
    }

    private QuantityPair DirectionAt(Entity curve, Operand point)
    {
        if (curve.Kind == EntityKind.Line)
            return unknowns.Run(curve);
        if (curve.Kind == EntityKind.Spline)
            return unknowns.Point(point) - unknowns.Point(curve, point.Place == 0 ? 1 : curve.PointCount - 2);
        var outwards = unknowns.Point(point) - unknowns.Point(curve, 0);
        if (curve.IsRound)
            return outwards.Left;

        // An ellipse's normal is the radius with its part along the first axis scaled by b²/a².
        var axis = unknowns.Run(curve);
        var minor = unknowns.Radius(curve);
        var square = axis.Dot(axis);
        return (outwards + (minor * minor / square - 1) * (outwards.Dot(axis) / square) * axis).Left;
    }

    // How far a circle or an ellipse reaches from its centre at right angles to a line.
    private Quantity ReachTowards(Entity line, Entity curve)
    {
        if (curve.IsRound)
            return unknowns.Radius(curve);
        var along = unknowns.Run(line);
        var axis = unknowns.Run(curve);
        return Quantity.Hypotenuse(along.Cross(axis), unknowns.Radius(curve) * along.Dot(axis) / axis.Length)
            / along.Length;
    }
}
