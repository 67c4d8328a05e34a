namespace FeatureHistory.Features.Sketches;

/// <summary>A sketch with the parameters of one version of a design. That has no model to follow.</summary>
internal sealed record SketchVersion(Definition Feature, IReadOnlyDictionary<string, Value> Parameters)
{
    public Value Geometry => Feature[SketchFields.Geometry];

    public Value Constraints => Feature[SketchFields.Constraints];

    /// <summary>Null unless the feature is a sketch.</summary>
    public static SketchVersion? Of(Definition? feature, IReadOnlyDictionary<string, Value> parameters) =>
        feature?.Optional(SketchFields.Geometry) is null ? null : new SketchVersion(feature, parameters);

    /// <summary>The parameters that it uses, also through others.</summary>
    public SortedSet<string> ParameterNames()
    {
        var names = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var field in (Field[])[SketchFields.Geometry, SketchFields.Constraints])
            field.Form.MapTexts(Feature[field], (form, text) => form.IsNumeric ? Note(text) : text);
        return names;

        Value Note(Value.Text formula)
        {
            foreach (var name in Formula.Parse(formula.Content).Names.Where(names.Add))
            {
                if (Parameters.GetValueOrDefault(name) is Value.Text inner)
                    Note(inner);
            }

            return formula;
        }
    }

    /// <summary>Its solution, or else why it has none.</summary>
    /// <param name="outside">A version whose drawing says where the outside entities are, if not its own.</param>
    public (SolvedSketch? Solved, string? Fault) Solve(SketchVersion? outside = null)
    {
        try
        {
            var sketch = Read(Feature);
            var places = outside?.Read(outside.Feature.With(SketchFields.Constraints, null)).Entities ?? [];
            var targets = sketch
                .Entities.Where(entity => entity.Source is not null)
                .ToDictionary(
                    entity => entity.Id,
                    entity => places.FirstOrDefault(other => IsLike(entity, other)) ?? entity
                );
            return (new SolvedSketch(sketch, SolvedSketch.Solve(sketch, targets)), null);
        }
        catch (InvalidInputException fault)
        {
            return (null, fault.Message);
        }

        static bool IsLike(Entity one, Entity other) =>
            (one.Id, one.Kind, one.PointCount) == (other.Id, other.Kind, other.PointCount);
    }

    private Sketch Read(Definition feature)
    {
        var values = Designs.Parameters.Of(Parameters);
        var resolved = feature.MapTexts(
            (form, text) => form.IsNumeric ? Value.Of(values.Evaluate(text.Content)) : text
        );
        return DefinitionRules.FaultsOfFields(resolved) is [var fault, ..]
            ? throw new InvalidInputException(fault)
            : new Sketch(resolved);
    }
}
