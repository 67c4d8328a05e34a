using FeatureHistory.Features.References;
using FeatureHistory.Features.Updating;

namespace FeatureHistory.Features.Branching;

/// <param name="Group">The identity of the group around it, or <see cref="DesignVersion.Top"/>.</param>
internal sealed record Member(Definition Definition, bool IsCancelled, string Group)
{
    public string Id => Definition.Id;
}

/// <summary>
/// A version of a design in the form in which branches are compared: its features by <see cref="Feature.Identity"/>.
/// </summary>
/// <param name="Members">Those of one group are in their order.</param>
internal sealed record DesignVersion(
    OrderedDictionary<string, Member> Members,
    IReadOnlyDictionary<string, Value> Parameters
)
{
    public const string Top = "";

    /// <summary>
    /// By identity: the methods that made its features. They are no part of a merge, and only serve to warn.
    /// </summary>
    public IReadOnlyDictionary<string, int> Methods { get; private init; } = new Dictionary<string, int>();

    public Member? this[string identity] => Members.GetValueOrDefault(identity);

    public static DesignVersion Of(Design design)
    {
        var features = ByIdentity(design);
        var identities = features.ToDictionary(entry => entry.Value.Key, entry => entry.Key);
        return new DesignVersion(
            new(features.Select(entry => KeyValuePair.Create(entry.Key, MemberOf(entry.Value)))),
            design.Parameters.Given.ToDictionary()
        )
        {
            Methods = features.ToDictionary(entry => entry.Key, entry => entry.Value.Method),
        };

        Member MemberOf(Feature feature) =>
            new(
                feature.Definition,
                feature.IsCancelled,
                identities.GetValueOrDefault(design.Expression.ParentOf(feature.Key), Top)
            );
    }

    public ILookup<string, string> ByGroup() => Members.ToLookup(entry => entry.Value.Group, entry => entry.Key);

    /// <summary>With some features taken for others.</summary>
    public DesignVersion WithIdentities(IReadOnlyDictionary<string, string> others)
    {
        var members = new OrderedDictionary<string, Member>();
        foreach (var (identity, member) in Members)
            members.Add(Other(identity), member with { Group = Other(member.Group) });
        return this with { Members = members };

        string Other(string identity) => others.GetValueOrDefault(identity, identity);
    }

    /// <summary>With other ids for some identities, which all references follow.</summary>
    public DesignVersion WithIds(Func<string, string?> idOf)
    {
        var renaming = new Renaming(
            Members
                .Where(entry => idOf(entry.Key) is { } id && id != entry.Value.Id)
                .DistinctBy(entry => entry.Value.Id)
                .ToDictionary(entry => entry.Value.Id, entry => idOf(entry.Key)!)
        );
        var members = new OrderedDictionary<string, Member>();
        foreach (var (identity, member) in Members)
        {
            var definition = renaming.Apply(member.Definition) with { Id = idOf(identity) ?? member.Id };
            members.Add(identity, member with { Definition = definition });
        }

        return this with
        {
            Members = members,
        };
    }

    /// <summary>With its references to numbered faces as another version numbers those faces.</summary>
    /// <param name="twins">The identities there of those features that have another one here.</param>
    public DesignVersion NumberedAs(DesignVersion other, IReadOnlyDictionary<string, string> twins)
    {
        var identities = Members
            .DistinctBy(entry => entry.Value.Id)
            .ToDictionary(entry => entry.Value.Id, entry => entry.Key);
        var own = Designs.Parameters.Of(Parameters);
        var others = Designs.Parameters.Of(other.Parameters);
        var renumbering = new Renumbering(
            id => identities.TryGetValue(id, out var identity) ? Members[identity].Definition : null,
            id => new Numbering(Members[identities[id]].Definition, own),
            id =>
                other[twins.GetValueOrDefault(identities[id], identities[id])] is { } member
                    ? new Numbering(member.Definition, others)
                    : null
        );
        var members = Members.Select(entry =>
            KeyValuePair.Create(entry.Key, entry.Value with { Definition = renumbering.Apply(entry.Value.Definition) })
        );
        return this with { Members = new(members) };
    }

    /// <summary>The edits that make a design equal to it.</summary>
    /// <exception cref="InvalidInputException">Fields that were merged make no feature together.</exception>
    public IReadOnlyList<Edit> EditsOf(Design design)
    {
        var groups = ByGroup();
        var features = ByIdentity(design);
        var whole = new DesignTree(
            new Value.Map([.. Parameters.Select(given => (given.Key, given.Value))]),
            Trees(Top)
        );
        var matches = new Dictionary<FeatureTree, Feature>(ReferenceEqualityComparer.Instance);
        foreach (var tree in FeatureTree.Flatten(whole.Features))
            if (features.TryGetValue(tree.Identity!, out var feature))
                matches[tree] = feature;
        var changed = matches.Where(match => match.Key.Definition != match.Value.Definition);
        if (changed.SelectMany(match => DefinitionRules.FaultsOf(match.Key.Definition)).FirstOrDefault() is { } fault)
            throw new InvalidInputException(fault);
        return new Update(design, whole, matches).Edits;

        List<FeatureTree> Trees(string group) =>
            [
                .. groups[group]
                    .Select(identity => new FeatureTree(Members[identity].Definition, Trees(identity))
                    {
                        IsCancelled = Members[identity].IsCancelled,
                        Identity = identity,
                    }),
            ];
    }

    // An undo can bring a feature back that a merge has brought back already. The second is then one of its own.
    private static OrderedDictionary<string, Feature> ByIdentity(Design design)
    {
        var features = new OrderedDictionary<string, Feature>();
        foreach (var feature in design.Features)
            features.Add(
                features.ContainsKey(feature.Identity) ? $"{feature.Identity}+{feature.Key}" : feature.Identity,
                feature
            );
        return features;
    }
}
