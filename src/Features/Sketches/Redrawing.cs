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

        var solved = new SolvedSketch(new Sketch(design.Resolve(feature)), solution);
        var old = FieldPath.PartsOf(before[SketchFields.Geometry]);
        foreach (var (path, id) in changes.Entries)
        {
            if (
                path.Split('.') is ["geometry", var former, "id"]
                && id is Value.Text { Content: var renamed }
                && old.TryGetValue(former, out var same)
            )
                old[renamed] = same;
        }

        var entities = after[SketchFields.Geometry].AsList.Cast<Value.Map>();
        return after.With(SketchFields.Geometry, Value.Of(entities.Select(Redrawn)));

        Value Redrawn(Value.Map entity) =>
            FieldPath.IdOf(entity) is { } id
            && old.GetValueOrDefault(id) is Value.Map drawn
            && drawn["kind"] == entity["kind"]
                ? Moved(entity, solved.Find(FieldPath.IdOf(drawn)!).Entity, drawn)
                : entity;
    }

    /// <summary>An entity with the solved coordinates in place of those that it has from an earlier drawing.</summary>
    public static Value Moved(Value.Map entity, Entity solved, Value.Map drawn)
    {
        var places = EntityFields.PlaceOf(solved).ToDictionary();
        return new Value.Map([.. entity.Entries.Select(entry => (entry.Name, NewValueOf(entry.Name, entry.Value)))]);

        Value NewValueOf(string name, Value value) =>
            value == drawn[name] && !value.HasText && places.TryGetValue(name, out var place) && !IsNear(value, place)
                ? place
                : value;
    }

    // A place is written to nine decimals, and that rounding is no move.
    private static bool IsNear(Value one, Value other) =>
        one is Value.List list
            ? list.Items.Zip(other.AsList, IsNear).All(isNear => isNear)
            : Math.Abs((one.AsNumber - other.AsNumber).ToDouble()) < 1e-9;

    private static bool IsStructural((string Path, Value Here, Value There) change) =>
        change.Path.Split('.') switch
        {
            ["constraints", _, "value"] => change.There == Value.Null,
            ["constraints" or "geometry", ..] => true,
            _ => false,
        };
}
