using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Kinds;

/// <summary>
/// Curves in the plane z = 0, with constraints. Its solution follows from its drawing, its constraints and what it
/// follows outside, and not from any earlier solution, so every route to a design gives the same.
/// </summary>
internal sealed class SketchKind() : DerivedKind("sketch", SketchFields.Geometry, SketchFields.Constraints)
{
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
            [feature[SketchFields.Geometry], feature[SketchFields.Constraints], .. targets.Select(one => one.Numbers)],
            () =>
                Derived.Nothing with
                {
                    Solution = FeatureFailure.OfInput(() =>
                        SolvedSketch.Solve(sketch, targets.ToDictionary(one => one.Id))
                    ),
                }
        );
    }
}
