using FeatureHistory.Features.Solving;

namespace FeatureHistory.Features.Sketches;

/// <summary>
/// Entities and constraints as terms that should be 0. Each term is a length, so that one tolerance serves all.
/// </summary>
internal sealed class Equations
{
    private const int SamplesOfPiece = 16;

    private readonly Dimensions dimensions;
    private readonly Tangency tangency;

    /// <param name="targets">By id: where the outside entities are now.</param>
    public Equations(
        IReadOnlyList<Entity> entities,
        IReadOnlyDictionary<string, Entity> targets,
        IReadOnlyList<Constraint> constraints,
        bool mayTurnOver
    )
    {
        Unknowns = new Unknowns(entities);
        dimensions = new Dimensions(Unknowns);
        tangency = new Tangency(Unknowns, constraints, mayTurnOver);
        foreach (var entity in entities)
        {
            var terms = targets.TryGetValue(entity.Id, out var target) ? Pinned(target) : Inherent(entity);
            All.AddRange(terms.Select(term => (term, (Constraint?)null)));
            Spans.AddRange(SpansOf(entity));
        }

        foreach (var constraint in constraints)
        {
            var terms = InvalidInputException.Within($"constraint '{constraint.Id}'", () => Of(constraint));
            All.AddRange(terms.Select(term => (term, (Constraint?)constraint)));
            if (constraint is { Kind.Name: "distance", Of: [{ Letter: 'P' }, { Letter: 'P' }], Value.Sign: > 0 })
                Spans.Add(dimensions.Between(constraint));
        }
    }

    public Unknowns Unknowns { get; }

    /// <summary>Each with its constraint, unless it belongs to an entity.</summary>
    public List<(Quantity Term, Constraint? Constraint)> All { get; } = [];

    /// <summary>The vectors that turn over if the sketch flips.</summary>
    public List<QuantityPair> Spans { get; } = [];

    private static Quantity[] Both(QuantityPair vector) => [vector.X, vector.Y];

    private IEnumerable<QuantityPair> SpansOf(Entity entity)
    {
        if (entity.HasRadius)
            yield return new QuantityPair(Unknowns.Radius(entity), 0);
        if (entity.Ends is var (from, to))
            yield return Unknowns.Point(entity, to) - Unknowns.Point(entity, from);
        for (var place = 1; entity.HasRadius && place < entity.PointCount; place++)
            yield return Unknowns.Point(entity, place) - Unknowns.Point(entity, 0);
    }

    private Quantity[] Pinned(Entity entity) =>
        [.. entity.Numbers.Select((number, i) => Unknowns.Number(entity, i) - number.ToDouble())];

    // The ends of an arc lie on it.
    private Quantity[] Inherent(Entity entity) =>
        entity is { HasRadius: true, Ends: var (from, to) }
            ? [.. On(Unknowns.Point(entity, from), entity), .. On(Unknowns.Point(entity, to), entity)]
            : [];

    private Quantity[] Of(Constraint constraint)
    {
        if (constraint.Value is { } value)
            return dimensions.Equations(constraint, value);
        var one = constraint.Of[0];
        var other = constraint.Of[^1];
        var (point, curve) = one.Place is null ? (other, one.Entity) : (one, other.Entity);
        return constraint.Kind.Name switch
        {
            "coincident" => Both(dimensions.Between(constraint)),
            "on" => On(Unknowns.Point(point), curve),
            "horizontal" => [dimensions.Between(constraint).Y],
            "vertical" => [dimensions.Between(constraint).X],
            "parallel" => [tangency.Aligned(Unknowns.Run(one.Entity), Unknowns.Run(other.Entity), 0)],
            "perpendicular" => [tangency.Perpendicular(one.Entity, other.Entity)],
            "tangent" => tangency.Tangent(one.Entity, other.Entity),
            "equal" => [.. SizesOf(one.Entity).Zip(SizesOf(other.Entity), (here, there) => here - there)],
            "symmetric" => Symmetric(Unknowns.Point(one), Unknowns.Point(constraint.Of[1]), other),
            "midpoint" => Midpoint(Unknowns.Point(point), curve),
            _ => Fixed(one),
        };
    }

    private Quantity[] Fixed(Operand operand)
    {
        var all = Pinned(operand.Entity);
        if (operand.Place is { } place)
            return all[(2 * place)..(2 * place + 2)];

        // An arc as it is drawn is not quite one, so its ends only keep their directions from the centre.
        if (operand.Entity is not { HasRadius: true, Ends: var (from, to) } arc)
            return all;
        return [.. all[..(2 * from)], all[^1], OnDrawnRay(from), OnDrawnRay(to)];

        Quantity OnDrawnRay(int end)
        {
            var drawn = arc.PointAt(end) - arc.PointAt(0);
            return (Unknowns.Point(arc, end) - Unknowns.Point(arc, 0)).Cross(new QuantityPair(drawn.X, drawn.Y))
                / drawn.Length;
        }
    }

    private Quantity[] SizesOf(Entity curve) =>
        curve.Kind switch
        {
            EntityKind.Line => [Unknowns.Run(curve).Length],
            EntityKind.Ellipse => [Unknowns.Run(curve).Length, Unknowns.Radius(curve)],
            _ => [Unknowns.Radius(curve)],
        };

    private Quantity[] Symmetric(QuantityPair one, QuantityPair other, Operand about)
    {
        var middle = 0.5 * (one + other);
        if (about.Place is not null)
            return Both(middle - Unknowns.Point(about));
        var axis = Unknowns.Run(about.Entity);
        return [Unknowns.Offset(middle, about.Entity), axis.Dot(other - one) / axis.Length];
    }

    private Quantity[] Midpoint(QuantityPair point, Entity curve)
    {
        var start = Unknowns.Point(curve, 0);
        if (curve.Kind == EntityKind.Line)
            return Both(start + 0.5 * Unknowns.Run(curve) - point);
        var chord = Unknowns.Point(curve, 2) - Unknowns.Point(curve, 1);
        return Both(start - (Unknowns.Radius(curve) / chord.Length) * chord.Left - point);
    }

    // A line and an arc count as if they had no ends.
    private Quantity[] On(QuantityPair point, Entity curve)
    {
        if (curve.Kind == EntityKind.Line)
            return [Unknowns.Offset(point, curve)];
        if (curve.Basis is { } basis)
            return OnSpline(point, curve, basis);
        var outwards = point - Unknowns.Point(curve, 0);
        var radius = Unknowns.Radius(curve);
        if (curve.IsRound)
            return [outwards.Length - radius];
        var axis = Unknowns.Run(curve);
        return
        [
            Quantity.Hypotenuse(radius * axis.Dot(outwards) / axis.Dot(axis), axis.Cross(outwards) / axis.Length)
                - radius,
        ];
    }

    // The point's parameter is one more unknown, scaled to about the length along the curve.
    private Quantity[] OnSpline(QuantityPair point, Entity spline, SplineBasis basis)
    {
        var drawn = new Xy(Unknowns.Drawn(point.X), Unknowns.Drawn(point.Y));
        var places = Enumerable.Range(0, spline.PointCount).ToArray();
        var drawnPoles = Array.ConvertAll(places, spline.PointAt);
        var samples = SamplesOfPiece * places.Length;
        var nearest = Enumerable
            .Range(0, samples + 1)
            .Select(sample => (double)sample / samples)
            .MinBy(at => basis.PointAt(at, drawnPoles).DistanceTo(drawn));
        var length = 1e-9 + drawnPoles.Zip(drawnPoles[1..], (a, b) => a.DistanceTo(b)).Aggregate((a, b) => a + b);
        var parameter = Unknowns.Add(nearest * length) / length;
        var poles = Array.ConvertAll(places, place => Unknowns.Point(spline, place));
        return
        [
            new SplineQuantity(basis, Array.ConvertAll(poles, pole => pole.X), parameter) - point.X,
            new SplineQuantity(basis, Array.ConvertAll(poles, pole => pole.Y), parameter) - point.Y,
        ];
    }
}
