namespace FeatureHistory.Features.Updating;

/// <summary>
/// The edits that make a design equal to a tree of features. It removes what has no match, and then goes through each
/// group: the most members that are in order already stay, and the others are moved or added between them. Each edit is
/// tried on a copy, which gives the next its positions.
/// </summary>
internal sealed class Update
{
    private readonly Design design;
    private readonly List<Edit> edits = [];
    private readonly IReadOnlyDictionary<FeatureTree, Feature> matches;
    private readonly Dictionary<FeatureTree, (int Key, string Id)> identities = new(ReferenceEqualityComparer.Instance);

    public Update(Design original, DesignTree whole)
        : this(original, whole, Matching.Of(original, whole)) { }

    /// <param name="matches">Which feature of the design each of the tree's is, unless it is new.</param>
    public Update(Design original, DesignTree whole, IReadOnlyDictionary<FeatureTree, Feature> matches)
    {
        design = original.Copy();
        this.matches = matches;
        var trees = FeatureTree.Flatten(whole.Features);
        Identify(trees, whole.HasMadeUpIds);

        var now = original.Parameters.Given;
        var wanted = whole.Parameters.Entries.ToDictionary();
        edits.AddRange(
            wanted
                .Keys.Union(now.Keys)
                .Select(name => new ParameterSet(name, now.GetValueOrDefault(name), wanted.GetValueOrDefault(name)))
                .Where(set => set.Before != set.After)
        );
        RemoveUnmatched();
        FreeIds();
        Arrange(whole.Features, Expression.Root, 0);
        MustBuild =
        [
            .. trees
                .Where(tree => !tree.MayFail)
                .Select(tree => identities[tree].Key)
                .Intersect(edits.Where(edit => edit is FeatureAdded or FeatureReworked).Select(edit => edit.Key)),
        ];
    }

    public IReadOnlyList<Edit> Edits => edits;

    /// <summary>The keys of the features that are new or changed, unless the tree says that they may fail.</summary>
    public IReadOnlyList<int> MustBuild { get; }

    // A new feature takes no id that an old one had, even one that goes now.
    private void Identify(List<FeatureTree> trees, bool hasMadeUpIds)
    {
        var nextKey = design.NextKey;

        var given = trees
            .Where(_ => !hasMadeUpIds)
            .Select(tree => tree.Definition.Id)
            .Where(id => id != "")
            .ToHashSet();
        var ids = new NewIds(design, given);
        foreach (var tree in trees)
        {
            var id = tree.Definition.Id;
            var word = id == "" ? tree.Definition.Kind.Name : id.TrimEnd([.. "0123456789"]);
            var old = matches.GetValueOrDefault(tree);
            var key = old?.Key ?? nextKey++;
            identities[tree] = (key, given.Contains(id) ? id : old?.Id ?? ids.Next(word));
        }
    }

    // Members first. Those that stay wait beside their old group until they are placed.
    private void RemoveUnmatched()
    {
        var kept = matches.Values.Select(feature => feature.Key).ToHashSet();
        var gone = design.Features.Reverse().Where(feature => !kept.Contains(feature.Key)).ToList();
        foreach (var (key, definition, isCancelled, _) in gone)
        {
            foreach (var member in design.Expression.MembersOf(key).ToList())
                Move(member, design.PositionOf(key) with { Before = key });
            if (isCancelled)
                Apply(new FeatureRestored(key, definition.Id));
            Apply(new FeatureRemoved(key, definition.Id, design.PositionOf(key), definition, design[key].Birth));
        }
    }

    // A feature whose id another is to have gets a passing one, which no author can have given.
    private void FreeIds()
    {
        foreach (var (key, id) in identities.Values)
        {
            if (!design.Has(id) || design.Named(id).Key == key)
                continue;
            var holder = design.Named(id);
            Apply(new FeatureReworked(holder.Key, id, holder.Definition, holder.Definition with { Id = id + " " }));
        }
    }

    // From the top down, so that no group moves into what is still its own member.
    private void Arrange(IReadOnlyList<FeatureTree> members, int group, int depth)
    {
        var ranks = design
            .Expression.MembersOf(group)
            .Index()
            .ToDictionary(member => member.Item, member => member.Index);
        int[] keys = [.. members.Select(member => identities[member].Key)];
        var staying = Ranks.LongestRise([.. keys.Where(ranks.ContainsKey).Select(key => (key, ranks[key]))]);
        var next = 0;
        foreach (var (i, member) in members.Index())
        {
            while (next < keys.Length && (next < i || !staying.Contains(keys[next])))
                next++;
            var (key, id) = identities[member];
            var place = new Position(group, next < keys.Length ? keys[next] : Expression.Root);
            var definition = member.Definition with { Id = id };
            if (design.Has(key))
                definition = SavedSketches.WithoutNoise(design[key].Definition, definition);
            Additions.RequireDepth(depth, id);
            if (!design.Has(key))
                Apply(new FeatureAdded(key, id, place, definition, member.Identity));
            else if (next != i)
                Move(key, place);
            if (design[key].Definition != definition)
                Apply(new FeatureReworked(key, design[key].Id, design[key].Definition, definition));
            if (design[key].IsCancelled != member.IsCancelled)
                Apply(member.IsCancelled ? new FeatureCancelled(key, id) : new FeatureRestored(key, id));
        }

        foreach (var (member, key) in members.Zip(keys).Where(member => member.First.Members.Count > 0))
            Arrange(member.Members, key, depth + 1);
    }

    private void Move(int key, Position to) => Apply(new FeatureMoved(key, design[key].Id, design.PositionOf(key), to));

    private void Apply(Edit edit)
    {
        edit.ApplyTo(design);
        edits.Add(edit);
    }
}
