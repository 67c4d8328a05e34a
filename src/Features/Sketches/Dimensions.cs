using FeatureHistory.Features.Solving;

namespace FeatureHistory.Features.Sketches;

/// <summary>
/// What each kind of dimension measures. Where a distance could be to either side, the drawing decides.
/// </summary>
internal sealed class Dimensions(Unknowns unknowns)
{
    /// <summary>Its value as the entities are drawn, in millimetres or degrees.</summary>
    public double Measure(Constraint dimension) =>
        dimension.Kind.Name == "angle"
            ? Angles.ToDegrees(unknowns.Drawn(AngleBeyond(dimension, 0)))
            : unknowns.Drawn(LengthOf(dimension));

    /// <summary>The terms that are 0 where it has a value.</summary>
    public Quantity[] Equations(Constraint dimension, Rational value)
    {
        var first = dimension.Of[0];
        if (dimension.Kind.Name == "angle")
        {
            var arm = unknowns.Drawn(unknowns.Run(first.Entity).Length);
            return [arm * AngleBeyond(dimension, Angles.Of(value))];
        }

        // A length has no slope at 0.
        if (dimension is { Kind.Name: "distance", Of: [{ Letter: 'P' }, { Letter: 'P' }] } && value.Sign == 0)
            return [Between(dimension).X, Between(dimension).Y];
        return [LengthOf(dimension) - value.ToDouble()];
    }

    /// <summary>The vector along a line, from the origin to a point, or from one point to another.</summary>
    public QuantityPair Between(Constraint constraint) =>
        constraint.Of switch
        {
            [var from, var to] => unknowns.Point(to) - unknowns.Point(from),
            [{ Place: null } line] => unknowns.Run(line.Entity),
            var only => unknowns.Point(only[0]),
        };

    private Quantity LengthOf(Constraint dimension) =>
        (dimension.Kind.Name, dimension.Of) switch
        {
            ("distanceX", _) => Between(dimension).X,
            ("distanceY", _) => Between(dimension).Y,
            ("radius", var of) => unknowns.Radius(of[0].Entity),
            ("diameter", var of) => 2 * unknowns.Radius(of[0].Entity),
            (_, [{ Letter: 'A' } arc]) => unknowns.Radius(arc.Entity) * SpanOf(arc.Entity),
            (_, [var one, var other]) => Gap(one, other),
            _ => Between(dimension).Length,
        };

    // Of two lines, it is from the middle of the second to the first.
    private Quantity Gap(Operand one, Operand other)
    {
        if (one.Letter != 'L' && other.Letter == 'L')
            return Gap(other, one);
        var point = unknowns.Point(other);
        if (other.Letter == 'L')
            point += 0.5 * unknowns.Run(other.Entity);
        if (one.Letter == 'L')
            return unknowns.OnDrawnSide(unknowns.OnDrawnSide(unknowns.Offset(point, one.Entity)) - RadiusOf(other));

        var apart = (point - unknowns.Point(one)).Length;
        var outside = apart - RadiusOf(one) - RadiusOf(other);
        if (unknowns.Drawn(outside) >= 0)
            return outside;
        var difference = unknowns.OnDrawnSide(RadiusOf(one) - RadiusOf(other));
        var areConcentric = unknowns.Drawn(apart) <= 1e-9 * unknowns.Drawn(difference);
        return areConcentric && one.Place is null && other.Place is null ? difference : difference - apart;
    }

    private Quantity RadiusOf(Operand operand) => operand.Letter is 'C' or 'A' ? unknowns.Radius(operand.Entity) : 0;

    private Quantity AngleBeyond(Constraint dimension, double angle) =>
        dimension.Of switch
        {
            [{ Letter: 'A' } arc] => SpanOf(arc.Entity) - angle,
            [var from, var to] => RunOf(from).TurnTo(RunOf(to), angle),
            var only => new QuantityPair(1, 0).TurnTo(RunOf(only[0]), angle),
        };

    private QuantityPair RunOf(Operand line) => (line.IsReversed ? -1 : 1) * unknowns.Run(line.Entity);

    private Quantity SpanOf(Entity arc) =>
        unknowns.Run(arc).TurnTo(unknowns.Point(arc, 2) - unknowns.Point(arc, 0), Math.PI) + Math.PI;
}
