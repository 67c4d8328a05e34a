using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Curves in the plane z = 0, with constraints. Its solution follows from its drawing, its constraints and what it
/// follows outside, and not from any earlier solution, so every route to a design gives the same.
/// </summary>
internal sealed class SketchKind() : DerivedKind("sketch", SketchFields.Geometry, SketchFields.Constraints)
{
    private const int MostNamed = 3;

    public override bool IsDatum => true;

    public override bool LooksAhead(Definition feature) =>
        feature.Optional(SketchFields.Geometry) is Value.List entities
        && entities.Items.Any(entity => entity is Value.Map given && (given["edge"] ?? given["vertex"]) is not null);

    public override Plan Read(Definition feature, Surroundings around)
    {
        var sketch = FeatureFailure.OfInput(() => new Sketch(feature));
        var outside = new OutsideEntities(around);
        var targets = sketch.Entities.Where(entity => entity.Source is not null).Select(outside.Find).ToList();
        return new Plan(
            [
                feature[SketchFields.Geometry],
                feature[SketchFields.Constraints],
                .. targets.Select(one => one.Numbers),
                .. outside.Reach,
                .. outside.Doubts,
            ],
            Solve
        );

        Derived Solve()
        {
            var solution = FeatureFailure.OfInput(() =>
                SolvedSketch.Solve(sketch, targets.ToDictionary(one => one.Id))
            );
            var turned = sketch
                .Entities.Zip(new SolvedSketch(sketch, solution).Entities)
                .Where(HasTurnedOver)
                .Take(MostNamed);
            return Derived.Nothing with
            {
                Solution = solution,
                Reach = outside.Reach.Count > 0 ? [.. outside.Reach.Distinct()] : null,
                Warnings =
                [
                    .. outside.Doubts,
                    .. turned.Select(line =>
                        $"its constraints make '{line.First.Id}' run the other way than it is drawn"
                    ),
                ],
            };
        }
    }

    private static bool HasTurnedOver((Entity Drawn, Entity Solved) line)
    {
        if (line.Drawn is not { Kind: EntityKind.Line, IsConstruction: false, Source: null })
            return false;
        var drawn = line.Drawn.PointAt(1) - line.Drawn.PointAt(0);
        var solved = line.Solved.PointAt(1) - line.Solved.PointAt(0);
        return drawn.Dot(solved) < -0.9 * drawn.Length * solved.Length;
    }
}
