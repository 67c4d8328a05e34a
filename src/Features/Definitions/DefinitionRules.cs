using FluentValidation;

namespace FeatureHistory.Features.Definitions;

/// <summary>What a feature must be in any design. Whether its fields make a shape shows when it is built.</summary>
internal sealed class DefinitionRules : AbstractValidator<Definition>
{
    public DefinitionRules()
    {
        RuleFor(feature => feature.Id).IsName("the id", "/").When(feature => feature.Id != "");
        RuleFor(feature => feature).Custom((feature, context) =>
        {
            var faults = feature.Kind.AllFields
                .Select(field => feature.Fields.TryGetValue(field.Name, out var value)
                    ? field.Form.Check(field.Name, value)
                    : field.Default is null ? $"{field.Name} is missing; expected {field.Form}" : null)
                .OfType<string>()
                .ToList();
            if (faults.Count == 0 && AffineMap.Identity.ThenPlace(feature).Handedness == 0)
                faults.Add("matrix flattens it: the determinant is 0");
            foreach (var fault in faults) context.AddFailure(fault);
        });
    }

    private static DefinitionRules Instance { get; } = new();

    /// <summary>Each names the feature and the field.</summary>
    public static IEnumerable<string> FaultsOf(Definition feature) => Instance.Validate(feature).Errors
        .Select(
            error => $"{(feature.Id == "" ? $"a feature of kind {feature.Kind.Name}" : $"feature '{feature.Id}'")}: {error.ErrorMessage}");

    /// <summary>The faults of some features and all their members, and any id that comes twice.</summary>
    public static IEnumerable<string> FaultsOf(IEnumerable<FeatureTree> trees)
    {
        var ids = new HashSet<string>();
        foreach (var tree in FeatureTree.Flatten(trees))
        {
            var (feature, source) = (tree.Definition, tree.Source is null ? "" : tree.Source + ": ");
            foreach (var fault in FaultsOf(feature)) yield return source + fault;
            if (feature.Id != "" && !ids.Add(feature.Id)) yield return $"{source}two features have the id '{feature.Id}'";
        }
    }
}
