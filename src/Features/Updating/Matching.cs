namespace FeatureHistory.Features.Updating;

/// <summary>
/// Finds which feature of a design each feature of a file is. An id that the file's author gave decides. The others are
/// matched by ever less: all their fields, their shape, their place, and at last only their position in the list.
/// </summary>
internal sealed class Matching
{
    private readonly Design design;
    private readonly List<FeatureTree> trees;
    private readonly List<Feature> features;
    private readonly Dictionary<FeatureTree, Feature> found = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<int> taken = [];

    private Matching(Design design, DesignTree whole)
    {
        this.design = design;
        trees = FeatureTree.Flatten(whole.Features);
        features = [.. design.Features];
        var given = trees.ToLookup(tree => !whole.HasMadeUpIds && tree.Definition.Id != "");
        foreach (var tree in given[true].Where(tree => design.Has(tree.Definition.Id)))
        {
            var feature = design.Named(tree.Definition.Id);
            taken.Add(feature.Key);
            if (feature.Definition.IsGroup == tree.Definition.IsGroup)
                Pair(tree, feature);
        }

        var leaves = given[false].Where(tree => !tree.Definition.IsGroup);
        var groups = given[false].Where(tree => tree.Definition.IsGroup);
        PairEqual(leaves, feature => (Content(feature), feature.Op), onlyUnique: true);
        PairEqual(leaves, feature => (Content(feature), feature.Op), inGaps: true);
        PairEqual(leaves, Content);
        PairEqual(leaves, Shape, inGaps: true);
        PairEqual(leaves, feature => (feature.Kind, Place(feature)), inGaps: true);
        PairEqual(leaves, Shape, onlyUnique: true);
        PairEqual(leaves, feature => (feature.Kind, Place(feature)), onlyUnique: true);
        PairEqual(leaves, feature => feature.Kind, inGaps: true);
        foreach (var group in groups.Reverse())
            PairByMembers(group);
        PairEqual(groups, feature => (Content(feature), feature.Op), inGaps: true);
    }

    /// <summary>Features of the file that are new have no entry.</summary>
    public static IReadOnlyDictionary<FeatureTree, Feature> Of(Design design, DesignTree whole) =>
        new Matching(design, whole).found;

    private static object Content(Definition feature) => (Shape(feature), Place(feature));

    private static object Shape(Definition feature) => (feature.Kind, Values(feature, feature.Kind.OwnFields));

    private static Sequence<Value> Place(Definition feature) => Values(feature, Placement.Fields);

    private static Sequence<Value> Values(Definition feature, IEnumerable<Field> fields) =>
        [.. fields.Select(field => feature[field])];

    private void Pair(FeatureTree tree, Feature feature)
    {
        found.Add(tree, feature);
        taken.Add(feature.Key);
    }

    /// <summary>Pairs those that are left and have equal keys, in their order.</summary>
    /// <param name="inGaps">Whether they must also come after the same paired feature.</param>
    /// <param name="onlyUnique">Whether no other that is left may have that key.</param>
    private void PairEqual(
        IEnumerable<FeatureTree> wanted,
        Func<Definition, object> keyOf,
        bool inGaps = false,
        bool onlyUnique = false
    )
    {
        var open = wanted.ToHashSet<FeatureTree>(ReferenceEqualityComparer.Instance);
        var paired = found.Values.Select(old => old.Key).ToHashSet();
        var before = Keyed(
            features,
            old => paired.Contains(old.Key) ? old.Key : null,
            old => taken.Contains(old.Key) ? null : old.Definition
        );
        var after = Keyed(
            trees,
            tree => found.GetValueOrDefault(tree)?.Key,
            tree => open.Contains(tree) ? tree.Definition : null
        );
        foreach (var same in after.Where(same => !onlyUnique || (same.Count() == 1 && before[same.Key].Count() == 1)))
        foreach (var (tree, feature) in same.Zip(before[same.Key]))
            Pair(tree, feature);

        ILookup<(int, object), T> Keyed<T>(List<T> items, Func<T, int?> pairedKey, Func<T, Definition?> candidate)
        {
            var gap = Expression.Root;
            var keyed = new List<((int, object) Key, T Item)>();
            foreach (var item in items)
            {
                if (pairedKey(item) is { } key)
                    gap = inGaps ? key : gap;
                else if (candidate(item) is { } definition)
                    keyed.Add(((gap, keyOf(definition)), item));
            }

            return keyed.ToLookup(entry => entry.Key, entry => entry.Item);
        }
    }

    // A group is the one that most of its members were in.
    private void PairByMembers(FeatureTree group)
    {
        var homes = group
            .Members.Where(found.ContainsKey)
            .CountBy(member => design.Expression.ParentOf(found[member].Key))
            .Where(home => home.Key != Expression.Root && !taken.Contains(home.Key))
            .ToList();
        if (homes.Count > 0)
            Pair(group, design[homes.MaxBy(home => home.Value).Key]);
    }
}
