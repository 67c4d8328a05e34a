using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Branching;

/// <summary>
/// What merging a sketch needs beyond its fields. It solves with the outside entities where they are drawn, since a
/// version of a design has no model.
/// </summary>
internal static class SketchMerge
{
    /// <summary>
    /// Their version with our coordinates for each entity that both sides have redrawn, and that the constraints of
    /// both hold in place. Those coordinates are only a first guess, so they are no conflict.
    /// </summary>
    public static Definition WithOurGuesses(Three<DesignVersion> sides, string identity)
    {
        var versions = sides.Select(side => side[identity]?.Definition);
        var theirs = versions.Theirs!;
        var drawings = versions.Select(version => version?.Optional(SketchFields.Geometry));
        if (drawings is not (not null, not null, not null) || drawings.Changer() is not null)
            return theirs;
        if (Solve(versions.Ours!, sides.Ours.Parameters).Solution is not { } ourSolution)
            return theirs;
        if (Solve(theirs, sides.Theirs.Parameters).Solution is not { } theirSolution)
            return theirs;

        var loose = ourSolution
            .Loose.Concat(theirSolution.Loose)
            .Concat(Pinned(versions.Ours!))
            .Concat(Pinned(theirs))
            .ToHashSet();
        var entities = drawings.Select(drawing => FieldPath.PartsOf(drawing!));
        return theirs.With(SketchFields.Geometry, Value.Of(entities.Theirs.Keys.Select(Redrawn)));

        Value Redrawn(string id)
        {
            var entity = entities.Select(all => all.GetValueOrDefault(id) as Value.Map);
            if (entity is not ({ }, { } our, { } their) || entity.Changer() is not null || loose.Contains(id))
                return entity.Theirs!;
            return our["kind"] != their["kind"]
                ? their
                : new Value.Map([
                    .. their.Entries.Select(entry =>
                        (entry.Name, EntityFields.IsPlace(entry.Name) ? our[entry.Name] ?? entry.Value : entry.Value)
                    ),
                ]);
        }
    }

    /// <summary>
    /// Makes a conflict of each sketch that solves on both sides but not when they are merged. The side that is chosen
    /// gives the whole sketch and the parameters that it uses.
    /// </summary>
    public static DesignVersion Solvable(DesignVersion merged, Three<DesignVersion> sides, Conflicts conflicts)
    {
        foreach (var (identity, member) in merged.Members.Where(entry => IsSketch(entry.Value)).ToList())
        {
            if (!IsSketch(sides.Ours[identity]) || !IsSketch(sides.Theirs[identity]) || member.IsCancelled)
                continue;
            var inputs = InputsOf(merged, identity);
            DesignVersion[] both = [sides.Ours, sides.Theirs];
            if (both.Any(side => InputsOf(side, identity) == inputs) || FaultIn(merged, identity) is not { } fault)
                continue;
            if (both.Any(side => FaultIn(side, identity) is not null))
                continue;

            var conflict = new Conflict(member.Id, SketchFields.Constraints.Name, Work(sides.Ours), Work(sides.Theirs));
            var winner = sides[conflicts.Settle(conflict with { Reason = fault })];
            merged = Taking(IsSketch(winner[identity]) ? winner : sides.Ours, identity, merged);

            Value.Text Work(DesignVersion side) => new(Describe(sides.Ancestor, side, identity));
        }

        return merged;
    }

    private static bool IsSketch(Member? member) =>
        member?.Definition.Kind.OwnFields.Contains(SketchFields.Geometry) == true;

    // Where such an entity is drawn is where it stays.
    private static IEnumerable<string> Pinned(Definition sketch) =>
        from constraint in sketch[SketchFields.Constraints].AsList.Cast<Value.Map>()
        where constraint["kind"]?.AsText == "fixed"
        select constraint["of"]!.AsList[0].AsText.Split('.')[0];

    private static (Value, Value, Sequence<Value?>) InputsOf(DesignVersion version, string identity)
    {
        var sketch = version[identity]!.Definition;
        var values = ParametersOf(version, identity).Select(name => version.Parameters.GetValueOrDefault(name));
        return (sketch[SketchFields.Geometry], sketch[SketchFields.Constraints], [.. values]);
    }

    // Also those that it uses through others.
    private static SortedSet<string> ParametersOf(DesignVersion version, string identity)
    {
        var names = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var field in (Field[])[SketchFields.Geometry, SketchFields.Constraints])
            field.Form.MapTexts(version[identity]!.Definition[field], (form, text) =>
                form.IsNumeric ? Note(text) : text
            );
        return names;

        Value Note(Value.Text formula)
        {
            foreach (var name in Formula.Parse(formula.Content).Names.Where(names.Add))
            {
                if (version.Parameters.GetValueOrDefault(name) is Value.Text inner)
                    Note(inner);
            }

            return formula;
        }
    }

    private static string? FaultIn(DesignVersion version, string identity) =>
        Solve(version[identity]!.Definition, version.Parameters).Fault;

    private static (Solution? Solution, string? Fault) Solve(
        Definition feature,
        IReadOnlyDictionary<string, Value> parameters
    )
    {
        try
        {
            var values = Parameters.Of(parameters);
            var resolved = feature.MapTexts(
                (form, text) => form.IsNumeric ? Value.Of(values.Evaluate(text.Content)) : text
            );
            if (DefinitionRules.FaultsOfFields(resolved) is [var fault, ..])
                return (null, fault);
            var sketch = new Sketch(resolved);
            var outside = sketch.Entities.Where(entity => entity.Source is not null);
            return (SolvedSketch.Solve(sketch, outside.ToDictionary(entity => entity.Id)), null);
        }
        catch (InvalidInputException fault)
        {
            return (null, fault.Message);
        }
    }

    private static string Describe(DesignVersion ancestor, DesignVersion side, string identity)
    {
        var sketch = side[identity]!.Definition;
        var settings =
            from name in ParametersOf(side, identity)
            let set = new ParameterSet(
                name,
                ancestor.Parameters.GetValueOrDefault(name),
                side.Parameters.GetValueOrDefault(name)
            )
            where set.Before != set.After
            select set.Describe();
        var reworks = ancestor[identity] is { } old ? ChangeWords.Of(old.Definition, sketch) : "its own sketch";
        return string.Join(", ", settings.Prepend(reworks).Where(words => words != ""));
    }

    private static DesignVersion Taking(DesignVersion winner, string identity, DesignVersion merged)
    {
        var member = merged[identity]!;
        var chosen = winner[identity]!.Definition;
        var sketch = member
            .Definition.With(SketchFields.Geometry, chosen[SketchFields.Geometry])
            .With(SketchFields.Constraints, chosen.Optional(SketchFields.Constraints));
        var parameters = merged.Parameters.ToDictionary();
        foreach (var name in ParametersOf(winner, identity).Where(winner.Parameters.ContainsKey))
            parameters[name] = winner.Parameters[name];
        return new DesignVersion(new(merged.Members) { [identity] = member with { Definition = sketch } }, parameters);
    }
}
