using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Designs;

/// <summary>A feature in a design.</summary>
/// <param name="Key">Its term in the expression and its primitive in the model. Unlike its id, it never changes.</param>
/// <param name="IsCancelled">By itself. It is also out of the model while a group around it is cancelled.</param>
internal sealed record Feature(int Key, Definition Definition, bool IsCancelled = false)
{
    public string Id => Definition.Id;
}

/// <summary>A place in the expression, by keys. <see cref="Expression.Root"/> stands for the top level, and for the end.</summary>
internal readonly record struct Position(int Group, int Before);

/// <summary>The feature list: what the authors asked for, without any geometry. Only an <see cref="Edit"/> changes it.</summary>
internal sealed class Design(int nextKey = 1)
{
    private readonly Dictionary<int, Feature> features = [];
    private readonly Dictionary<string, int> keys = [];
    private readonly SortedSet<int> fills = [];

    public Expression Expression { get; } = new();

    /// <summary>Above every key that this design has had.</summary>
    public int NextKey { get; private set; } = nextKey;

    /// <summary>Depth first, in expression order.</summary>
    public IEnumerable<Feature> Features => Within(Expression.Root);

    /// <summary>The keys of the features that read the model.</summary>
    public IReadOnlyCollection<int> Fills => fills;

    public Feature this[int key] => features[key];

    public bool Has(int key) => features.ContainsKey(key);

    public bool Has(string id) => keys.ContainsKey(id);

    public Feature Named(string id) => keys.TryGetValue(id, out var key)
        ? features[key]
        : throw new NotFoundException($"there is no feature '{id}'{Suggestion.For(id, keys.Keys)}");

    public Position PositionOf(int key) => new(Expression.ParentOf(key), Expression.After(key));

    /// <summary>The feature, then the groups around it from the inside out.</summary>
    public IEnumerable<Feature> Lineage(int key)
    {
        for (; key != Expression.Root; key = Expression.ParentOf(key)) yield return features[key];
    }

    /// <summary>The feature, then its members depth first.</summary>
    public IEnumerable<Feature> Within(int key)
    {
        var pending = new Stack<int>([key]);
        while (pending.TryPop(out key))
        {
            if (key != Expression.Root) yield return features[key];
            foreach (var member in Expression.MembersOf(key).Reverse()) pending.Push(member);
        }
    }

    public bool IsActive(int key) => !Lineage(key).Any(feature => feature.IsCancelled);

    public List<FeatureTree> ToTrees(int group = Expression.Root) =>
        [.. Expression.MembersOf(group)
            .Select(key => new FeatureTree(this[key].Definition, ToTrees(key)) { IsCancelled = this[key].IsCancelled })];

    internal void Add(Feature feature, Position position)
    {
        Expression.Insert(feature.Key, feature.Definition.Op, position.Group, position.Before);
        keys.Add(feature.Id, feature.Key);
        Keep(feature);
        NextKey = Math.Max(NextKey, feature.Key + 1);
    }

    internal void Remove(int key)
    {
        Expression.Remove(key);
        keys.Remove(features[key].Id);
        features.Remove(key);
        fills.Remove(key);
    }

    internal void Replace(Feature feature)
    {
        keys.Remove(features[feature.Key].Id);
        keys.Add(feature.Id, feature.Key);
        Keep(feature);
        Expression.Set(feature.Key, feature.Definition.Op, counts: !feature.IsCancelled);
    }

    private void Keep(Feature feature)
    {
        features[feature.Key] = feature;
        if (feature.Definition.Kind is FillKind) fills.Add(feature.Key);
        else fills.Remove(feature.Key);
    }
}
