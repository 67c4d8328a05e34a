namespace FeatureHistory.Features.Designs;

/// <summary>
/// Works out the edits that add some features with all their members, and makes up the ids that they lack.
/// </summary>
internal sealed class Additions
{
    private readonly Design design;
    private readonly NewIds ids;
    private readonly List<(FeatureTree Tree, Edit[] Edits)> steps = [];

    private Additions(Design design, IReadOnlyList<FeatureTree> trees)
    {
        this.design = design;
        ids = new NewIds(design, FeatureTree.Flatten(trees).Select(tree => tree.Definition.Id).ToHashSet());
    }

    /// <summary>Depth first: each feature, with the edits that add it alone.</summary>
    public static List<(FeatureTree Tree, Edit[] Edits)> Of(
        Design design,
        IReadOnlyList<FeatureTree> trees,
        Position position
    )
    {
        var additions = new Additions(design, trees);
        foreach (var tree in trees)
            additions.Add(tree, position, design.Lineage(position.Group).Count());
        return additions.steps;
    }

    /// <summary>The edits that make an empty design into a copy of one, with the same keys and no outcomes.</summary>
    public static IEnumerable<Edit> Again(Design design)
    {
        foreach (var (name, value) in design.Parameters.Given)
            yield return new ParameterSet(name, After: value);
        foreach (var feature in design.Features)
        {
            var position = new Position(design.Expression.ParentOf(feature.Key), Expression.Root);
            yield return new FeatureAdded(feature.Key, feature.Id, position, feature.Definition, feature.Birth);
            if (feature.IsCancelled)
                yield return new FeatureCancelled(feature.Key, feature.Id);
        }
    }

    public static void RequireDepth(int groupsAround, string id)
    {
        if (groupsAround > Limits.MostLevelsOfGroups)
            throw new InvalidInputException(
                $"feature '{id}' would lie inside more than {Limits.MostLevelsOfGroups} groups"
            );
    }

    private void Add(FeatureTree tree, Position position, int depth)
    {
        var key = design.NextKey + steps.Count;
        var id = tree.Definition.Id is "" ? ids.Next(tree.Definition.Kind.Name) : tree.Definition.Id;
        if (design.Has(id))
            throw new ConflictException($"there is a feature '{id}' already; rework it, or choose another id");
        RequireDepth(depth, id);
        if (design.Count + steps.Count >= Limits.MostFeatures)
            throw new InvalidInputException(
                $"a design may have {Limits.MostFeatures:N0} features, and '{id}' would be one more"
            );
        var added = new FeatureAdded(key, id, position, tree.Definition with { Id = id });
        steps.Add((tree, tree.IsCancelled ? [added, new FeatureCancelled(key, id)] : [added]));
        foreach (var member in tree.Members)
            Add(member, new Position(key, Expression.Root), depth + 1);
    }
}
