using FluentValidation;

namespace FeatureHistory.Features.Definitions;

/// <summary>What a feature must be in any design. Whether its fields make a shape shows when it is built.</summary>
internal sealed class DefinitionRules : AbstractValidator<Definition>
{
    public DefinitionRules()
    {
        RuleFor(feature => feature.Id).IsName("the id", "/").When(feature => feature.Id != "");
        RuleFor(feature => feature)
            .Custom(
                (feature, context) =>
                {
                    foreach (var fault in FaultsOfFields(feature))
                        context.AddFailure(fault);
                }
            );
    }

    private static DefinitionRules Instance { get; } = new();

    /// <summary>Where a formula stands, only its syntax is checked.</summary>
    public static List<string> FaultsOfFields(Definition feature)
    {
        var faults = feature.Kind.AllFields.Select(field => FaultOf(feature, field)).OfType<string>().ToList();
        faults.AddRange(feature.Kind.Alternatives.Select(some => FaultOf(feature, some)).OfType<string>());
        if (faults.Count == 0)
            faults.AddRange(feature.Kind.FaultsOf(feature));
        if (feature.Optional(Placement.Around) is not null && feature.Optional(Placement.On) is null)
            faults.Add("around counts about a round face, so it needs 'on'");
        var hasPlainMatrix = faults.Count == 0 && feature.Optional(Placement.Matrix) is { HasText: false };
        if (hasPlainMatrix && Placement.MapOf(feature[Placement.Matrix]).Handedness == 0)
            faults.Add("matrix flattens it: the determinant is 0");
        if (feature.Kind.IsDatum && feature.Op != BooleanOp.Add)
            faults.Add("op must be left out, since it makes no material");
        else if (feature.Kind.SetsOwnOp && feature.Op != BooleanOp.Add)
            faults.Add($"op must be left out, since a {feature.Kind.Name} cuts or adds by itself");
        return faults;
    }

    /// <summary>Each names the feature and the field.</summary>
    public static IEnumerable<string> FaultsOf(Definition feature)
    {
        var name = feature.Id == "" ? $"a feature of kind {feature.Kind.Name}" : $"feature '{feature.Id}'";
        return Instance.Validate(feature).Errors.Select(error => $"{name}: {error.ErrorMessage}");
    }

    /// <summary>The faults of some features and all their members, and any id that comes twice.</summary>
    public static IEnumerable<string> FaultsOf(IEnumerable<FeatureTree> trees)
    {
        var ids = new HashSet<string>();
        foreach (var tree in FeatureTree.Flatten(trees))
        {
            var feature = tree.Definition;
            var source = tree.Source is null ? "" : tree.Source + ": ";
            foreach (var fault in FaultsOf(feature))
                yield return source + fault;
            if (feature.Id != "" && !ids.Add(feature.Id))
                yield return $"{source}two features have the id '{feature.Id}'";
        }
    }

    private static string? FaultOf(Definition feature, Field field)
    {
        if (feature.Optional(field) is { } value)
            return field.Form.Check(field.Name, value, takesFormulas: true);
        return field.Default is null ? $"{field.Name} is missing; expected {field.Form}" : null;
    }

    private static string? FaultOf(Definition feature, Alternatives some)
    {
        var given = some
            .Fields.Where(field => feature.Optional(field) is not null)
            .Select(field => field.Name)
            .ToList();
        if (given.Count > 1)
            return $"it has both {given[0]} and {given[1]}; give one of them";
        var usual = some.Fields[0];
        var others = string.Join(" or ", some.Fields.Skip(1).Select(field => field.Name));
        return given.Count == 0 && some.IsRequired
            ? $"{usual.Name} is missing; expected {usual.Form}, or else {others}"
            : null;
    }
}
