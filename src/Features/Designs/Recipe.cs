using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Designs;

/// <summary>All that a feature's primitive depends on. While it stays equal, an edit runs no operator.</summary>
/// <param name="Map">The twelve numbers of its placement and those of the groups around it.</param>
internal sealed record Recipe(ShapeKind Kind, Sequence<Value> Fields, Sequence<Rational> Map)
{
    /// <summary>Null for a group or a fill.</summary>
    public static Recipe? Of(Design design, Feature feature)
    {
        if (feature.Definition.Kind is not ShapeKind kind) return null;
        var map = design.Lineage(feature.Key).Aggregate(AffineMap.Identity, (inner, outer) => inner.ThenPlace(outer.Definition));
        var numbers = Enumerable.Range(0, 12).Select(i => map[i / 4, i % 4]);
        return new Recipe(kind, [.. kind.OwnFields.Select(field => feature.Definition[field])], [.. numbers]);
    }

    public Shape Build(Feature feature)
    {
        try
        {
            return Kind.Build(feature.Definition).Mapped(new AffineMap([.. Map]));
        }
        catch (ShapeException fault)
        {
            throw new InvalidInputException($"feature '{feature.Id}': {fault.Message}");
        }
    }
}
