using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Drafting;

namespace FeatureHistory.Features.Tests.Blends;

public class BlendLocalityTests
{
    private const string Bar = "{'id': 'b', 'kind': 'box', 'size': [40, 20, 10]}, ";
    private const string Chamfer = "{'id': 'f', 'kind': 'chamfer', 'distance': 2, 'edges': [['b/top', 'b/front']]}";

    [Fact]
    public void An_edit_does_the_same_work_among_20_filleted_bosses_and_among_200()
    {
        var (few, many) = (WorkAmong(20), WorkAmong(200));

        Assert.Equal(few, many);
        Assert.Equal([1, 1, 0], few.Select(work => work.Derivations));
        Assert.Equal([true, true, false], few.Select(work => work.Operators > 0));
    }

    [Fact]
    public void A_blend_wakes_where_a_feature_was_and_where_it_comes_to_be()
    {
        var part = Imported.Listed(
            Bar + "{'id': 'k', 'kind': 'box', 'op': 'cut', 'size': [10, 5, 5], 'at': [10, 15, 0]}, " + Chamfer
        );

        Assert.Equal(0, Work(part, "k", "{'at': [20, 15, 0]}").Derivations);
        Assert.Equal((1, 8000 - 250 - 60), (Work(part, "k", "{'at': [20, 0, 5]}").Derivations, part.Volume));
        Assert.Equal((1, 8000 - 250 - 80), (Work(part, "k", "{'at': [20, 15, 0]}").Derivations, part.Volume));
    }

    [Fact]
    public void A_blend_takes_up_a_piece_of_its_edge_that_was_hidden()
    {
        var part = Imported.Listed(
            Bar
                + "{'id': 'tip', 'kind': 'box', 'op': 'cut', 'size': [2, 20, 10], 'at': [38, 0, 0]}, "
                + "{'kind': 'box', 'op': 'cut', 'size': [33, 20, 10], 'at': [5, 0, 0]}, "
                + Chamfer
        );

        part.Toggle("tip");

        Assert.Equal(7 * 198, part.Volume);
    }

    [Fact]
    public void A_blend_wakes_for_an_intersection_however_far_away()
    {
        var part = Imported.Listed(
            Bar + "{'id': 'k', 'kind': 'box', 'op': 'cut', 'size': [10, 5, 5], 'at': [10, 15, 0]}, " + Chamfer
        );

        part.Rework("k", "{'op': 'intersect'}");

        Assert.Contains("is not on the solid", part.ErrorOf("f"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Random_edits_among_blends_give_what_a_fresh_merge_does(int seed)
    {
        var random = new Random(seed);
        var movers = Enumerable
            .Range(0, 4)
            .Select(i =>
                $"{{'id': 'm{i}', 'kind': 'box', 'op': '{(i % 2 == 0 ? "cut" : "add")}', 'size': [3, 3, 6], 'at': [{9 * i + 4}, 9, 7]}}, "
            );
        var part = Imported.Listed(
            Bar
                + string.Concat(movers)
                + "{'id': 'g', 'kind': 'fillet', 'radius': 1, 'edges': [['b/top', 'm1/*']]}, "
                + "{'id': 'v', 'kind': 'fillet', 'radius': 3, 'edges': [['b/front', 'b/right']]}, "
                + Chamfer.Replace("2,", "2, 'chain': true,")
        );

        for (var step = 0; step < 20; step++)
        {
            if (random.Next(4) == 0)
                part.Toggle($"m{random.Next(4)}");
            else
                part.Rework(
                    $"m{random.Next(4)}",
                    $"{{'at': [{random.Next(-2, 40)}, {random.Next(-2, 8)}, {random.Next(5, 10)}]}}"
                );
            Assert.True(FreshMerge.Of(part.Part).Agrees, $"step {step}");
        }
    }

    private static List<(int Derivations, int Operators)> WorkAmong(int count)
    {
        var bosses = Enumerable
            .Range(0, count)
            .Select(i =>
                $"{{'id': 'boss{i}', 'kind': 'cylinder', 'radius': 5, 'height': 10, 'segments': 16, 'at': [{10 + i % 15 * 20}, {10 + i / 15 * 20}, 8]}}, "
                + $"{{'id': 'foot{i}', 'kind': 'fillet', 'radius': 2, 'edges': [['plate/top', 'boss{i}/side']]}}, "
            );
        var part = Imported.Listed("{'id': 'plate', 'kind': 'box', 'size': [300, 300, 8]}, " + string.Concat(bosses));
        return
        [
            Work(part, "boss0", "{'at': [10.5, 10, 8]}"),
            Work(part, "foot0", "{'radius': 3}"),
            Work(part, "plate", "{'attributes': {'colour': 'red'}}"),
        ];
    }

    private static (int Derivations, int Operators) Work(Imported part, string id, string changes)
    {
        var draft = new Draft(part.Part);
        var fields = (Value.Map)ValueJson.Parse(changes.Replace('\'', '"'));
        foreach (var edit in ReworkFeatureHandler.Decide(part.Part.Design, part.Part.Design.Named(id), fields))
            draft.Apply(edit);
        draft.TakeOutOutdated();
        draft.MergeMissing();
        return (draft.Derivations, draft.Operators.Count);
    }
}
