using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Branching;

/// <summary>What merging a design's sketches needs beyond their fields.</summary>
internal static class SketchMerge
{
    /// <inheritdoc cref="DrawingMerge.WithOurGuesses"/>
    public static Definition WithOurGuesses(Three<DesignVersion> sides, string identity) =>
        sides.Select(side => SketchIn(side, identity)) is ({ } ancestor, { } ours, { } theirs)
            ? DrawingMerge.WithOurGuesses(new(ancestor, ours, theirs))
            : sides.Theirs[identity]!.Definition;

    /// <summary>
    /// Makes a conflict of each sketch that solves on both sides but not when they are merged. The side that is chosen
    /// gives the whole sketch and the parameters that it uses.
    /// </summary>
    public static DesignVersion Solvable(DesignVersion merged, Three<DesignVersion> sides, Conflicts conflicts)
    {
        foreach (var identity in merged.Members.Keys.ToList())
        {
            var versions = sides.Select(side => SketchIn(side, identity));
            if (SketchIn(merged, identity) is not { } sketch || versions is not (_, { } ours, { } theirs))
                continue;
            if (InputsOf(sketch) == InputsOf(ours) || InputsOf(sketch) == InputsOf(theirs))
                continue;

            sketch = sketch with { Feature = DrawingMerge.Aligned(sketch, ours, theirs) };
            if (
                !merged[identity]!.IsCancelled
                && sketch.Solve().Fault is { } fault
                && (ours.Solve().Fault ?? theirs.Solve().Fault) is null
            )
            {
                var work = versions.Select(version => new Value.Text(Describe(versions.Ancestor, version)));
                var conflict = new Conflict(sketch.Feature.Id, SketchFields.Constraints.Name, work.Ours, work.Theirs);
                sketch = Taking(versions[conflicts.Settle(conflict with { Reason = fault })] ?? ours, sketch);
            }

            merged.Members[identity] = merged.Members[identity] with { Definition = sketch.Feature };
            merged = merged with { Parameters = sketch.Parameters };
        }

        return merged;
    }

    private static SketchVersion? SketchIn(DesignVersion version, string identity) =>
        SketchVersion.Of(version[identity]?.Definition, version.Parameters);

    private static (Value, Value, Sequence<Value?>) InputsOf(SketchVersion sketch) =>
        (sketch.Geometry, sketch.Constraints, [.. sketch.ParameterNames().Select(sketch.Parameters.GetValueOrDefault)]);

    private static string Describe(SketchVersion? ancestor, SketchVersion? side)
    {
        if (ancestor is null || side is null)
            return "its own sketch";
        var settings = side.ParameterNames()
            .Select(name => new ParameterSet(
                name,
                ancestor.Parameters.GetValueOrDefault(name),
                side.Parameters.GetValueOrDefault(name)
            ))
            .Where(set => set.Before != set.After)
            .Select(set => set.Describe());
        return string.Join(
            ", ",
            settings.Prepend(ChangeWords.Of(ancestor.Feature, side.Feature)).Where(words => words != "")
        );
    }

    private static SketchVersion Taking(SketchVersion winner, SketchVersion merged)
    {
        var feature = merged
            .Feature.With(SketchFields.Geometry, winner.Geometry)
            .With(SketchFields.Constraints, winner.Feature.Optional(SketchFields.Constraints));
        var parameters = merged.Parameters.ToDictionary();
        foreach (var name in winner.ParameterNames().Where(winner.Parameters.ContainsKey))
            parameters[name] = winner.Parameters[name];
        return new SketchVersion(feature, parameters);
    }
}
