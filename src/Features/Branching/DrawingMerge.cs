using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Branching;

/// <summary>
/// Merges the drawings of a sketch. Their coordinates are first guesses, which each side may have moved to a solution
/// of its own, so they seldom conflict, but they cannot simply be mixed either.
/// </summary>
internal static class DrawingMerge
{
    /// <summary>
    /// Theirs, with our coordinates for each entity that both have redrawn and that both hold in place.
    /// </summary>
    public static Definition WithOurGuesses(Three<SketchVersion> sides)
    {
        var (_, ours, theirs) = sides;
        var drawings = sides.Select(side => side.Geometry);
        if (drawings.Changer() is not null || HeldIn(ours) is not { } ourHeld || HeldIn(theirs) is not { } theirHeld)
            return theirs.Feature;
        var entities = drawings.Select(FieldPath.PartsOf);
        return theirs.Feature.With(SketchFields.Geometry, Value.Of(entities.Theirs.Keys.Select(Redrawn)));

        Value Redrawn(string id)
        {
            var entity = entities.Select(all => all.GetValueOrDefault(id) as Value.Map);
            var isGuess = ourHeld.Contains(id) && theirHeld.Contains(id) && entity.Changer() is null;
            if (!isGuess || entity is not ({ }, { } our, { } their) || our["kind"] != their["kind"])
                return entity.Theirs!;
            return new Value.Map([
                .. their.Entries.Select(entry =>
                    (entry.Name, ChangeWords.IsPlace(entry.Name) ? our[entry.Name] ?? entry.Value : entry.Value)
                ),
            ]);
        }
    }

    /// <summary>
    /// The merged sketch with a drawing that is of one piece. If it has entities as each side drew them, each is moved
    /// to where its own side's sketch would put it with the merged dimensions. So a hole that one side drew near an
    /// edge is still inside when the other side has redrawn that edge.
    /// </summary>
    public static Definition Aligned(SketchVersion merged, SketchVersion ours, SketchVersion theirs)
    {
        if (merged.Geometry == ours.Geometry || merged.Geometry == theirs.Geometry)
            return merged.Feature;
        var sides = new[] { ours, theirs }
            .Select(side =>
                (Entities: FieldPath.PartsOf(side.Geometry), WithValuesOf(merged, side).Solve(outside: merged).Solved)
            )
            .ToList();
        var common = sides[0].Entities.Where(entity => sides[1].Entities.ContainsKey(entity.Key));
        if (
            sides.Exists(side => side.Solved is null)
            || common.All(entity => sides[1].Entities[entity.Key] == entity.Value)
        )
            return merged.Feature;
        return merged.Feature.With(
            SketchFields.Geometry,
            Value.Of(merged.Geometry.AsList.Cast<Value.Map>().Select(Moved))
        );

        Value Moved(Value.Map entity)
        {
            var id = FieldPath.IdOf(entity)!;
            var (_, solved) = sides.Find(side => side.Entities.GetValueOrDefault(id) == entity);
            return solved is null ? entity : Redrawing.Moved(entity, solved.Find(id).Entity, entity);
        }
    }

    // Where a fixed entity is drawn is where it stays, so that is no guess.
    private static HashSet<string>? HeldIn(SketchVersion sketch)
    {
        if (sketch.Solve().Solved is not { } solved)
            return null;
        var pinned =
            from constraint in sketch.Constraints.AsList.Cast<Value.Map>()
            where constraint["kind"]?.AsText == "fixed"
            select constraint["of"]!.AsList[0].AsText.Split('.')[0];
        return [.. solved.Entities.Select(entity => entity.Id).Except(solved.Loose).Except(pinned)];
    }

    // Its own constraints that the merged sketch has too, as they are there.
    private static SketchVersion WithValuesOf(SketchVersion merged, SketchVersion side)
    {
        var kept = FieldPath.PartsOf(merged.Constraints);
        var constraints = FieldPath.PartsOf(side.Constraints).Keys.Where(kept.ContainsKey).Select(id => kept[id]);
        var parameters = side.Parameters.ToDictionary();
        foreach (var (name, value) in merged.Parameters)
            parameters[name] = value;
        return new SketchVersion(side.Feature.With(SketchFields.Constraints, Value.Of(constraints)), parameters);
    }
}
