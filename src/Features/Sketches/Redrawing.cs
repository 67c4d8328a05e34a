namespace FeatureHistory.Features.Sketches;

/// <summary>
/// A sketch is solved from its drawing, but its author sees its solution. So a rework of more than the values of its
/// dimensions first moves the drawing to that solution: a new entity is then on the side that it was drawn on, and an
/// entity that loses a constraint stays where it is.
/// </summary>
internal static class Redrawing
{
    /// <summary>The new definition with what the rework left alone at its solved place. Formulas stay.</summary>
    /// <param name="changes">What the rework names. If that is the whole drawing, it stands as given.</param>
    public static Definition Of(Design design, Feature feature, Definition after, Value.Map changes)
    {
        var before = feature.Definition;
        var isSolved = design.IsActive(feature.Key) && after.Kind == before.Kind;
        if (
            !isSolved
            || feature.Outcome?.Solution is not { } solution
            || changes[SketchFields.Geometry.Name] is not null
        )
            return after;
        if (!FieldPath.Differences(before, after).Any(IsStructural))
            return after;

        var solved = new SolvedSketch(new Sketch(design.Resolve(feature)), solution).Entities.ToDictionary(one =>
            one.Id
        );
        var old = FieldPath.PartsOf(before[SketchFields.Geometry]);
        return after.With(
            SketchFields.Geometry,
            Value.Of(after[SketchFields.Geometry].AsList.Cast<Value.Map>().Select(Moved))
        );

        Value Moved(Value.Map entity)
        {
            if (
                FieldPath.IdOf(entity) is not { } id
                || old.GetValueOrDefault(id) is not Value.Map drawn
                || drawn["kind"] != entity["kind"]
            )
                return entity;
            var places = EntityFields.PlaceOf(solved[id]).ToDictionary();
            return new Value.Map([
                .. entity.Entries.Select(entry =>
                    (entry.Name, IsLeftAlone(entry) ? places.GetValueOrDefault(entry.Name, entry.Value) : entry.Value)
                ),
            ]);

            bool IsLeftAlone((string Name, Value Value) entry) =>
                entry.Value == drawn[entry.Name] && !entry.Value.HasText;
        }
    }

    private static bool IsStructural((string Path, Value Here, Value There) change) =>
        change.Path.Split('.') switch
        {
            ["constraints", _, "value"] => change.There == Value.Null,
            ["constraints" or "geometry", ..] => true,
            _ => false,
        };
}
