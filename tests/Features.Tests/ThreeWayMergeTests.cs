using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Tests;

/// <summary>
/// A version is written as words: <c>a</c> is a feature, <c>g:a</c> is one in the group g, and <c>a=b</c> is a under the id b.
/// Capitals are groups.
/// </summary>
public class ThreeWayMergeTests
{
    [Theory]
    [InlineData("a b", "a b c", "a b d", "a b c d")]
    [InlineData("a b", "a c b", "d a b", "d a c b")]
    [InlineData("a b c", "a c", "a b d c", "a d c")]
    [InlineData("a b c d", "b a c d", "a b d c", "b a d c")]
    [InlineData("a b c d", "d a b c", "b c d a", "d b c a")]
    [InlineData("a b c d", "d a b c", "a b c d e", "d a b c e")]
    [InlineData("a b c d", "b c d a", "a b e c d", "b e c d a")]
    [InlineData("a b c d e", "e a b c d", "a c b d e", "e a c b d")]
    [InlineData("a b c", "c a b", "c a b d", "c a b d")]
    [InlineData("a b", "a=b b=a", "a b c", "a=b b=a c")]
    [InlineData("G a b", "G G:a b", "G G:b a", "G G:a G:b")]
    [InlineData("G G:a b", "b", "G G:a b c", "b c")]
    public void What_only_one_side_changed_is_kept(string ancestor, string ours, string theirs, string merged) =>
        Assert.Equal(merged, Merge(ancestor, ours, theirs));

    [Theory]
    [InlineData("a b c d", "a d b c", "d a b c", "d/order", "a d b c", "d a b c")]
    [InlineData("a b c", "b a c", "a c b", "b/order", "b a c", "a c b")]
    [InlineData("a b c d e f", "d a b c f e", "a d b c e f", "d/order", "d a b c f e", "a d b c f e")]
    [InlineData("a b", "b", "a=x b", "x/state", "b", "a=x b")]
    [InlineData("a", "a=x", "a=y", "x/id", "a=x", "a=y")]
    [InlineData("a b", "a=x b", "a b=x", "x/name", "a=x b=x-2", "a=x-2 b=x")]
    [InlineData("G H a", "G G:a H", "G H H:a", "a/group", "G G:a H", "G H H:a")]
    [InlineData("G H", "G G:H", "H H:G", "G/group", "G G:H", "H H:G")]
    [InlineData("G a", "a", "G G:b a", "G/state", "a", "G G:b a")]
    [InlineData("G a", "a", "G G:a", "G/state", "a", "G G:a")]
    public void A_conflict_has_a_name_and_either_side_settles_it(
        string ancestor,
        string ours,
        string theirs,
        string name,
        string keepingOurs,
        string takingTheirs
    )
    {
        Assert.Equal(
            name,
            Assert.Throws<MergeConflictException>(() => Merge(ancestor, ours, theirs)).Conflicts.Single().Name
        );
        Assert.Equal(
            (keepingOurs, takingTheirs),
            (Merge(ancestor, ours, theirs, Choice.Ours), Merge(ancestor, ours, theirs, Choice.Theirs))
        );
    }

    [Theory]
    [InlineData(
        "'attributes': {'colour': 'red'}",
        "'attributes': {'note': 'x'}",
        "'attributes': {'colour': 'red', 'note': 'x'}"
    )]
    [InlineData("'attributes': {'colour': 'red'}", "'attributes': {'colour': 'blue'}", "a/attributes.colour")]
    [InlineData("'kind': 'sphere', 'radius': 1", "'at': [1, 0, 0]", "'kind': 'sphere', 'radius': 1, 'at': [1, 0, 0]")]
    [InlineData("'kind': 'sphere', 'radius': 1", "'size': [2, 2, 2]", "a/kind")]
    [InlineData("'op': 'cut'", "'op': 'xor'", "a/op")]
    public void Fields_merge_one_by_one_unless_their_kind_changes(string ours, string theirs, string mergedOrConflict)
    {
        var box = Imported.Listed("{'id': 'a', 'kind': 'box', 'size': [1, 1, 1]}").Tree.Features[0].Definition;
        var conflicts = new Conflicts(Settlement.None);
        var merged = FieldMerge.Of(new(box, With(box, ours), With(box, theirs)), conflicts);

        if (Record.Exception(() => conflicts.RequireSettled("merge")) is MergeConflictException refusal)
            Assert.Equal(mergedOrConflict, refusal.Conflicts.Single().Name);
        else
            Assert.Equal(With(box, mergedOrConflict), merged);
    }

    [Fact]
    public void Random_versions_merge_into_a_tree_that_edits_reach()
    {
        for (var seed = 0; seed < 3000 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1"); seed++)
        {
            var random = new Random(seed);
            var ancestor = Mutate(Parse("a G G:b G:c H H:d K e f"), random, "old");
            var ours = Mutate(ancestor, random, "our");
            var theirs = Mutate(ancestor, random, "their");
            Assert.Equal((seed, Ids(theirs)), (seed, Ids(Merge(new(ancestor, ancestor, theirs), null))));
            Assert.Equal((seed, Write(ours)), (seed, Write(Merge(new(ancestor, ours, ancestor), null))));
            Assert.Equal((seed, Write(ours)), (seed, Write(Merge(new(ancestor, ours, ours), null))));

            var merged = Merge(new(ancestor, ours, theirs), (Choice)random.Next(2));
            var design = new Design();
            foreach (var version in (DesignVersion[])[ours, merged])
            foreach (var edit in version.EditsOf(design))
                edit.ApplyTo(design);
            Assert.Equal(
                (seed, merged.Members.Count, Write(merged)),
                (seed, design.Features.Count(), Write(DesignVersion.Of(design)))
            );
        }
    }

    private static Definition With(Definition feature, string changes) =>
        feature.With((Value.Map)ValueJson.Parse($"{{{changes}}}".Replace('\'', '"')));

    private static string Merge(string ancestor, string ours, string theirs, Choice? choice = null) =>
        Write(Merge(new(Parse(ancestor), Parse(ours), Parse(theirs)), choice));

    private static DesignVersion Merge(Three<DesignVersion> sides, Choice? choice)
    {
        var conflicts = new Conflicts(Settlement.None with { Otherwise = choice });
        var merged = ThreeWayMerge.Of(sides, conflicts);
        conflicts.RequireSettled("merge");
        return merged;
    }

    private static Member New(string identity, string id, string group) =>
        new(new Definition(id, KindCatalog.Named(char.IsUpper(identity[0]) ? "group" : "point")), false, group);

    private static DesignVersion Parse(string words) =>
        new(
            new(
                from word in words.Split(' ')
                let path = word.Split(':')
                let names = path[^1].Split('=')
                select KeyValuePair.Create(
                    names[0],
                    New(names[0], names[^1], path.Length > 1 ? path[0] : DesignVersion.Top)
                )
            ),
            new Dictionary<string, Value>()
        );

    private static string Write(DesignVersion version) =>
        string.Join(
            ' ',
            Within(version, DesignVersion.Top)
                .Select(identity =>
                    (version[identity].Group is DesignVersion.Top ? "" : version[identity].Group + ":")
                    + identity
                    + (version[identity].Id == identity ? "" : "=" + version[identity].Id)
                )
        );

    // A feature that was replaced by another with its id may come out of a merge under either identity.
    private static string Ids(DesignVersion version) =>
        string.Join(
            ' ',
            Within(version, DesignVersion.Top)
                .Select(identity => $"{version[version[identity].Group]?.Id}:{version[identity].Id}")
        );

    private static IEnumerable<string> Within(DesignVersion version, string group) =>
        version.ByGroup()[group].SelectMany(identity => Within(version, identity).Prepend(identity));

    private static DesignVersion Mutate(DesignVersion origin, Random random, string side)
    {
        var version = origin with { Members = new(origin.Members) };
        var members = version.Members;
        for (var step = random.Next(5); step > 0 && members.Count > 1; step--)
        {
            var (identity, member) = members.GetAt(random.Next(members.Count));
            List<string> own = [identity, .. Within(version, identity)];
            List<string> groups =
            [
                DesignVersion.Top,
                DesignVersion.Top,
                .. members.Keys.Where(key => char.IsUpper(key[0])).Except(own),
            ];
            var group = groups[random.Next(groups.Count)];
            var id = $"{(char)('a' + random.Next(9))}";
            var action = random.Next(6);
            var isFree = members.Values.All(other => other.Id != id);
            var fresh = (random.Next(3) == 0 ? side.ToUpperInvariant() : side) + step;
            if (action == 0)
                own.ForEach(gone => members.Remove(gone));
            if (action == 1 && isFree)
                members.Insert(random.Next(members.Count), fresh, New(fresh, id, group));
            if (action == 2 && isFree)
                members[identity] = New(identity, id, member.Group);
            if (action > 2 && members.Remove(identity))
                members.Insert(
                    random.Next(members.Count + 1),
                    identity,
                    action == 3 ? member with { Group = group } : member
                );
        }

        return version;
    }
}
