namespace FeatureHistory.Features.Designs;

/// <summary>A feature in a design.</summary>
/// <param name="Key">
/// Its term in the expression and its primitive in the model. Unlike its id, it never changes.
/// </param>
/// <param name="IsCancelled">By itself. It is also out of the model while a group around it is cancelled.</param>
internal sealed record Feature(int Key, Definition Definition, bool IsCancelled = false, Outcome? Outcome = null)
{
    public string Id => Definition.Id;

    /// <summary>
    /// The branch and the key with which it was first added, and perhaps a mark. Null stands for the main branch and
    /// its own key.
    /// </summary>
    public string? Birth { get; init; }

    /// <summary>The same on every branch that has it, whatever its key and its id there.</summary>
    public string Identity => Birth ?? BirthOn(DesignName.Main, Key);

    public bool HasFailed => Outcome?.Error is not null;

    /// <summary>The version of its kind's method that last made its primitive.</summary>
    public int Method => Outcome?.Method ?? FeatureKind.FirstMethod;

    /// <summary>
    /// Whether this program might make another primitive of its definition than the log has. An open group has none,
    /// and a fill's follows exactly from the others.
    /// </summary>
    public bool HasOtherMethod =>
        Method != Definition.Kind.Method && !Definition.IsOpenGroup && !Definition.Kind.IsFill;

    /// <summary>Whether its term has a say in its group.</summary>
    public bool Counts => !IsCancelled && !HasFailed;

    /// <summary>The op of its term.</summary>
    public BooleanOp Op => Outcome?.Op is { } own ? Ops.Named(own) : Definition.Op;

    public static string BirthOn(string branch, int key) => $"{branch}/{key}";
}

/// <summary>
/// A place in the expression, by keys. <see cref="Expression.Root"/> stands for the top level, and for the end.
/// </summary>
internal readonly record struct Position(int Group, int Before);

/// <summary>
/// The feature list: what the authors asked for, without any geometry. Only an <see cref="Edit"/> changes it.
/// </summary>
internal sealed class Design(int nextKey = 1)
{
    private readonly Dictionary<int, Feature> features = [];
    private readonly Dictionary<string, int> keys = [];

    public Expression Expression { get; } = new();

    /// <summary>Above every key that this design has had.</summary>
    public int NextKey { get; private set; } = nextKey;

    /// <summary>Depth first, in expression order.</summary>
    public IEnumerable<Feature> Features => Within(Expression.Root);

    public int Count => features.Count;

    public Parameters Parameters { get; } = new();

    public Dependencies Dependencies { get; } = new();

    public Feature this[int key] => features[key];

    public bool Has(int key) => features.ContainsKey(key);

    public bool Has(string id) => keys.ContainsKey(id);

    public Feature Named(string id) =>
        keys.TryGetValue(id, out var key)
            ? features[key]
            : throw new NotFoundException($"there is no feature '{id}'{Suggestion.For(id, keys.Keys)}");

    /// <summary>Null if it has no such feature. This looks at them all.</summary>
    public Feature? WithIdentity(string identity) =>
        features.Values.FirstOrDefault(feature => feature.Identity == identity);

    /// <summary>The keys of the features that depend on a parameter.</summary>
    public List<int> UsersOf(string parameter) =>
        [.. Parameters.WithDependants(parameter).SelectMany(Dependencies.UsersOf).Distinct().Order()];

    public Position PositionOf(int key) => new(Expression.ParentOf(key), Expression.After(key));

    /// <summary>The feature, then the groups around it from the inside out.</summary>
    public IEnumerable<Feature> Lineage(int key)
    {
        for (; key != Expression.Root; key = Expression.ParentOf(key))
            yield return features[key];
    }

    /// <summary>The feature, then its members depth first.</summary>
    public IEnumerable<Feature> Within(int key)
    {
        var pending = new Stack<int>([key]);
        while (pending.TryPop(out key))
        {
            if (key != Expression.Root)
                yield return features[key];
            foreach (var member in Expression.MembersOf(key).Reverse())
                pending.Push(member);
        }
    }

    /// <summary>
    /// The outermost sealed group around a feature, if there is one. The feature then has no primitive.
    /// </summary>
    public Feature? SealAround(int key) =>
        Lineage(Expression.ParentOf(key)).LastOrDefault(group => group.Definition.IsDerived);

    /// <summary>A feature and, if it is a sealed group, all its members: those that go into its primitive.</summary>
    public IEnumerable<Feature> MakersOf(Feature feature) =>
        feature.Definition.IsDerived ? Within(feature.Key) : [feature];

    /// <summary>Whether a method that this program does not have went into a feature's primitive.</summary>
    public bool IsOfOtherMethod(Feature feature) => MakersOf(feature).Any(maker => maker.HasOtherMethod);

    /// <summary>It or a group around it is placed on a face, so where it lies is known only from the model.</summary>
    public bool IsOnFace(int key) => Lineage(key).Any(placed => placed.Definition.Optional(Placement.On) is not null);

    /// <summary>Neither it nor a group around it is cancelled or has failed.</summary>
    public bool IsActive(int key) => !Lineage(key).Any(feature => feature.IsCancelled || feature.HasFailed);

    /// <summary>Why it or a group around it has failed, unless it is cancelled anyway.</summary>
    public string? ErrorOf(int key)
    {
        if (Lineage(key).Any(feature => feature.IsCancelled))
            return null;
        if (Lineage(key).LastOrDefault(feature => feature.HasFailed) is not { } failed)
            return null;
        return failed.Key == key ? failed.Outcome!.Error : $"its group '{failed.Id}' has failed";
    }

    /// <summary>A feature's definition with the value of each formula in its place.</summary>
    /// <exception cref="InvalidInputException">A formula has no value, or not one that its field takes.</exception>
    public Definition Resolve(Feature feature)
    {
        var resolved = WithValues(feature);
        return Parameters.Deviation is { } deviation && resolved.MayHaveFacets
            ? resolved with
            {
                Deviation = deviation / StretchOf(feature),
            }
            : resolved;
    }

    public List<FeatureTree> ToTrees(int group = Expression.Root) =>
        [
            .. Expression
                .MembersOf(group)
                .Select(key => this[key])
                .Select(feature => new FeatureTree(feature.Definition, ToTrees(feature.Key))
                {
                    IsCancelled = feature.IsCancelled,
                    MayFail = feature.HasFailed || SealAround(feature.Key) is { HasFailed: true },
                }),
        ];

    public Design Copy()
    {
        var copy = new Design(NextKey);
        foreach (var (name, value) in Parameters.Given)
            copy.Parameters.Set(name, value);
        foreach (var feature in Features)
            copy.Add(feature, new Position(Expression.ParentOf(feature.Key), Expression.Root));
        return copy;
    }

    internal void Add(Feature feature, Position position)
    {
        Expression.Insert(feature.Key, feature.Op, position.Group, position.Before);
        Expression.Set(feature.Key, feature.Op, feature.Counts);
        Keep(feature);
        NextKey = Math.Max(NextKey, feature.Key + 1);
    }

    internal void Remove(int key)
    {
        Expression.Remove(key);
        Forget(features[key]);
    }

    internal void Replace(Feature feature)
    {
        Forget(features[feature.Key]);
        Keep(feature);
        Expression.Set(feature.Key, feature.Op, feature.Counts);
    }

    private Definition WithValues(Feature feature) =>
        InvalidInputException.Within($"feature '{feature.Id}'", () => Resolve(feature.Definition));

    // Of the frame in which a feature's facets are made. One that has no placement makes them in the model's.
    private Rational StretchOf(Feature feature)
    {
        var stretch = (Rational)1;
        var applies = feature.Definition.Kind.IsPlaced;
        foreach (var placed in Lineage(feature.Key))
        {
            applies |= placed.Definition is { IsGroup: true, IsDerived: true };
            if (applies && placed.Definition.Optional(Placement.Matrix) is not null)
                stretch *= Placement.StretchOf(WithValues(placed));
            applies &= placed.Definition.Optional(Placement.On) is null;
        }

        return stretch;
    }

    private Definition Resolve(Definition given)
    {
        var resolved = given.MapTexts((form, text) => form.IsNumeric ? ValueOf(text) : text);
        var hasFormulas = !ReferenceEquals(resolved, given);
        if (hasFormulas && DefinitionRules.FaultsOfFields(resolved) is [var fault, ..])
            throw new InvalidInputException(fault);
        return resolved;
    }

    private Value ValueOf(Value.Text formula) =>
        Value.Of(InvalidInputException.Within($"in {formula.Quote()}", () => Parameters.Evaluate(formula.Content)));

    private void Keep(Feature feature)
    {
        keys.Add(feature.Id, feature.Key);
        features.Add(feature.Key, feature);
        Dependencies.Add(feature);
    }

    private void Forget(Feature feature)
    {
        keys.Remove(feature.Id);
        features.Remove(feature.Key);
        Dependencies.Remove(feature);
    }
}
