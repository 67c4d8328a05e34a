using System.Text.RegularExpressions;

namespace FeatureHistory.Features.Sketches;

/// <summary>A sketch's entities as they are drawn, and its constraints on them.</summary>
internal sealed class Sketch
{
    private readonly OrderedDictionary<string, Entity> entities = [];

    /// <param name="feature">With the values of its formulas.</param>
    /// <exception cref="InvalidInputException">It names the entity or the constraint.</exception>
    public Sketch(Definition feature)
    {
        foreach (var (id, given) in ItemsOf(feature[SketchFields.Geometry], "entity"))
            entities.Add(id, InvalidInputException.Within($"entity '{id}'", () => EntityFields.Read(id, given)));
        Constraints =
        [
            .. ItemsOf(feature[SketchFields.Constraints], "constraint")
                .Select(item =>
                    InvalidInputException.Within($"constraint '{item.Id}'", () => Read(item.Id, item.Given))
                ),
        ];
    }

    public IReadOnlyList<Entity> Entities => entities.Values;

    public IReadOnlyList<Constraint> Constraints { get; }

    /// <summary>
    /// The entity or the point that a name stands for, among some entities and those of every sketch.
    /// </summary>
    public static Operand Find(string name, IReadOnlyDictionary<string, Entity> entities)
    {
        var parts = name.Split('.', 2);
        var entity = entities.GetValueOrDefault(parts[0]) ?? Entity.Frame.FirstOrDefault(own => own.Id == parts[0]);
        if (entity is null)
            throw new InvalidInputException(
                $"there is no entity '{parts[0]}'{Suggestion.For(parts[0], entities.Keys.Append("origin"))}"
            );
        if (parts.Length == 1)
            return new Operand(entity, entity.Kind == EntityKind.Point ? 0 : null);
        return entity.PlaceOf(parts[1]) is >= 0 and var place
            ? new Operand(entity, place)
            : throw new InvalidInputException(
                $"the {entity.KindName} '{entity.Id}' has no point '{parts[1]}'"
                    + Suggestion.OrList(parts[1], entity.PointNames)
            );
    }

    private static IEnumerable<(string Id, Value.Map Given)> ItemsOf(Value list, string what)
    {
        var ids = new HashSet<string>();
        foreach (var (index, item) in list.AsList.Cast<Value.Map>().Index())
        {
            var id = item["id"]?.AsText ?? throw new InvalidInputException($"{what} {index + 1} needs an id");
            var isPlain =
                id.Length is > 0 and <= NameRules.MostCharacters && !id.Any(c => c is '.' or '/' or '*' or '\n');
            if (!isPlain || id[0] == '-')
                throw new InvalidInputException(
                    $"{what} {item["id"]!.Quote()}: an id has 1 to {NameRules.MostCharacters} characters, "
                        + "no '.', '/' or '*', and no '-' in front"
                );
            if (!ids.Add(id))
                throw new InvalidInputException($"{what} '{id}' is given twice");
            if (item["kind"] is null)
                throw new InvalidInputException($"{what} '{id}' needs a kind");
            yield return (id, item);
        }
    }

    private Constraint Read(string id, Value.Map given)
    {
        var kind = ConstraintKind.All.First(known => known.Name == given["kind"]!.AsText);
        var names = given["of"]?.AsList
            ?? throw new InvalidInputException($"'of' is missing; expected {kind.Expected}");
        Sequence<Operand> operands = [.. names.Select(name => ReadOperand(name.AsText, kind))];
        if (!Regex.IsMatch(string.Concat(operands.Select(operand => operand.Letter)), $"^({kind.Patterns})$"))
        {
            var found = operands.Select(operand => operand.Place is null ? operand.Entity.KindName : "point");
            throw new InvalidInputException($"{kind.Name} takes {kind.Expected}, not: {string.Join(", ", found)}");
        }

        if (given["value"] is not { } value)
            return new Constraint(id, kind, operands, null);
        if ((kind.Value is null ? $"{kind.Name} takes no value" : kind.Value.Check("value", value)) is { } fault)
            throw new InvalidInputException(fault);
        return new Constraint(id, kind, operands, value.AsNumber);
    }

    private Operand ReadOperand(string name, ConstraintKind kind) =>
        kind.Name == "angle" && name.StartsWith('-')
            ? Find(name[1..], entities) with
            {
                IsReversed = true,
            }
            : Find(name, entities);
}
