using FeatureHistory.Features.Commands;
using static FeatureHistory.Features.Tests.Imported;

namespace FeatureHistory.Features.Tests;

public class FillTests
{
    private const string Block = "{'id': 'block', 'kind': 'box', 'size': [10, 10, 10]}, ",
        Fill = "{'id': 'fill', 'kind': 'fill'}";
    private const string Cavity = "{'kind': 'box', 'op': 'cut', 'size': [2, 2, 2], 'at': [4, 4, 4]}, ";
    private const string Pocket = "{'kind': 'box', 'op': 'cut', 'size': [2, 2, 2], 'at': [4, 4, 8]}, ";
    private const string Lid =
        "{'id': 'lid', 'kind': 'sheet', 'polygons': [[[0, 0, 10], [10, 0, 10], [10, 10, 10], [0, 10, 10]]]}, ";

    private static readonly string[] Ops =
    [
        "add",
        "add",
        "add",
        "add",
        "add",
        "cut",
        "cut",
        "xor",
        "split",
        "touch",
        "intersect",
    ];

    [Theory]
    [InlineData(Fill, "0 0 0 0")]
    [InlineData(Block + Cavity + Fill, "1000 1 0 0")]
    [InlineData(Block + Pocket + Fill, "992 1 0 0")]
    [InlineData(Block + Pocket + Lid + Fill, "1000 1 0 0")]
    [InlineData(Block + Pocket + Fill + ", " + Lid, "992 1 4 0")]
    [InlineData(Block + Fill + ", " + Cavity, "992 1 0 0")]
    [InlineData(Block + Cavity + "{'kind': 'group', 'features': [" + Fill + "]}", "992 1 0 0")]
    public void It_fills_what_the_result_before_it_in_its_group_closes(string features, string measures) =>
        Assert.Equal(measures, Listed(features).Measures);

    [Fact]
    public void An_edit_that_opens_and_closes_nothing_leaves_the_fill_alone()
    {
        const string pin = "{'id': 'pin', 'kind': 'box', 'size': [1, 1, 2], 'at': [4.5, 4.5, 10]}, ";
        var filled = Listed(Block + Pocket + Lid + pin + Fill);
        var bare = Listed(Block + Pocket + Lid + pin);

        Assert.Equal(bare.Toggle("pin"), filled.Toggle("pin"));
        filled.Toggle("lid");
        Assert.Equal("992 1 0 0", filled.Measures);
        filled.Toggle("lid");
        Assert.Equal("1000 1 0 0", filled.Measures);
    }

    [Fact]
    public void After_any_edit_the_fills_are_those_of_a_fresh_import()
    {
        var filled = 0;
        for (var seed = 0; seed < 25 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1"); seed++)
        {
            var random = new Random(seed);
            var part = Listed(
                $"{Some(random, 4)}, {{'kind': 'group', 'features': [{Some(random, 3)}, {{'kind': 'fill'}}, {Some(random, 1)}]}}, "
                    + $"{{'kind': 'fill'}}, {Some(random, 2)}, {{'kind': 'fill'}}"
            );
            for (var step = 0; step < 15; step++)
            {
                part.Edit(Change(part, random));
                var fresh = FromJson(DesignFile.Write(part.Part.Design));
                Assert.Equal(
                    (seed, step, fresh.Digest, fresh.Part.Model.Counts),
                    (seed, step, part.Digest, part.Part.Model.Counts)
                );
                if (part.Part.Design.Dependencies.Fills.Any(part.Part.Model.Contains))
                    filled++;
            }

            Assert.Empty(part.Part.Model.Validate());
        }

        Assert.True(filled > 150, $"only {filled} states had a closed space");
    }

    private static Edit Toggle(Imported part, string id) =>
        part.Part.Design.Named(id) is var feature && feature.IsCancelled
            ? new FeatureRestored(feature.Key, id)
            : new FeatureCancelled(feature.Key, id);

    private static string Some(Random random, int count) =>
        string.Join(
            ", ",
            Enumerable
                .Range(0, count)
                .Select(_ =>
                    random.Next(4) switch
                    {
                        0 =>
                            $"{{'kind': 'box', 'op': '{Ops[random.Next(8)]}', 'size': {Vector(random, 1)}, 'at': {Vector(random, 0)}}}",
                        1 =>
                            $"{{'kind': 'lift', 'wires': [[[0,0,0], [2,0,0], [2,2,0], [0,2,0], [0,0,0]]], 'by': [0,0,3], 'at': {Vector(random, 0)}}}",
                        _ =>
                            $"{{'kind': 'sheet', 'polygons': [[[0,0,0], [4,0,0], [4,4,0], [0,4,0]], [[0,0,1], [4,0,1], [4,4,1], [0,4,1]]], "
                                + $"'rotate': [{(random.Next(3) == 0 ? 90 : 0)}, 0, 0], 'at': [0, {random.Next(2)}, {random.Next(3)}]}}",
                    }
                )
        );

    private static string Vector(Random random, int least) =>
        $"[{random.Next(least, 3)}, {random.Next(least, 3)}, {random.Next(least, 3)}]";

    private static IReadOnlyList<Edit> Change(Imported part, Random random)
    {
        var design = part.Part.Design;
        var features = part.Part.Design.Features.ToList();
        var feature = features[random.Next(features.Count)];
        var other = features[random.Next(features.Count)];
        return random.Next(7) switch
        {
            0 or 1 => Rework($"{{'op': '{Ops[random.Next(Ops.Length)]}'}}"),
            2 when !design.Dependencies.Fills.Contains(feature.Key) => Rework($"{{'at': {Vector(random, 0)}}}"),
            2 => Rework($"{{'kind': 'box', 'size': {Vector(random, 1)}}}"),
            3 when !design.Lineage(other.Key).Contains(feature) => ReorderFeatureHandler.Decide(
                design,
                feature,
                new Place(other.Id).In(design)
            ),
            4 when feature.Definition.Kind.Name == "box" => Rework("{'kind': 'fill'}"),
            _ => [Toggle(part, features.Find(each => each.IsCancelled && random.Next(2) == 0)?.Id ?? feature.Id)],
        };

        IReadOnlyList<Edit> Rework(string changes) =>
            ReworkFeatureHandler.Decide(design, feature, (Value.Map)ValueJson.Parse(changes.Replace('\'', '"')));
    }
}
