using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Inspection;

/// <summary>The material that one version of a part has and another lacks, each way, as a part of its own.</summary>
internal sealed record MaterialChange(Part Added, Part Removed)
{
    /// <summary>
    /// Merges the primitives that only the later version has into the earlier one's model, which that spoils. Both
    /// expressions then select from the same cells, so the difference is exact.
    /// </summary>
    /// <param name="merged">Gets the operators that spoil it.</param>
    public static MaterialChange Between(
        Part before,
        Part after,
        CancellationToken cancellation,
        List<Operator>? merged = null
    )
    {
        var model = before.Model;
        var design = after.Design;
        var expression = new Expression();
        var spare = before
            .Design.Features.Where(feature => model.Contains(feature.Key))
            .GroupBy(feature => Make(before.Design, feature), feature => feature.Key)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        var terms = new Dictionary<int, int> { [Expression.Root] = Expression.Root };
        var next = before.Design.NextKey;
        foreach (var feature in design.Features)
        {
            cancellation.ThrowIfCancellationRequested();
            var isMerged = after.Model.Contains(feature.Key);
            var twins =
                isMerged && !feature.Definition.Kind.IsFill ? spare.GetValueOrDefault(Make(design, feature)) : null;
            if (twins is null || !twins.TryDequeue(out var term))
            {
                term = next++;
                if (isMerged && after.Model.MaterialOf(feature.Key).ToSolid() is { } solid)
                {
                    var operators = model.Merge(term, solid);
                    merged?.AddRange(operators);
                }
            }

            terms[feature.Key] = term;
            expression.Insert(term, feature.Op, terms[design.Expression.ParentOf(feature.Key)]);
            expression.Set(term, feature.Op, feature.Counts);
        }

        return new MaterialChange(
            Alone("added", model.MaterialBetween(expression, model.Expression)),
            Alone("removed", model.MaterialBetween(model.Expression, expression))
        );
    }

    // All that a primitive other than a fill depends on.
    private static (Recipe, string? Inputs, Sequence<int> Methods) Make(Design design, Feature feature) =>
        (
            Recipe.Of(design, feature),
            feature.Outcome?.Inputs,
            [.. design.MakersOf(feature).Select(maker => maker.Method)]
        );

    private static Part Alone(string id, Material material)
    {
        var part = Part.Empty();
        var feature = new Feature(part.Design.NextKey, new Definition(id, KindCatalog.Named("group")));
        part.Design.Add(feature, default);
        if (material.ToSolid() is { } solid)
            part.Model.Merge(feature.Key, solid);
        return part;
    }
}
