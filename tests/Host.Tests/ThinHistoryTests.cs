using FeatureHistory.Features.History;

namespace FeatureHistory.Host.Tests;

public class ThinHistoryTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Tube =
        "{'id': 'tube', 'kind': 'lift', 'wires': [[[0,0,0], [2,0,0], [2,2,0], [0,2,0], [0,0,0]]], 'by': [0,0,9]}";
    private const string Wide = "'kind': 'sheet', 'polygons': [[[-1,-1,0], [3,-1,0], [3,3,0], [-1,3,0]]]";
    private const string Fill = "{'id': 'core', 'kind': 'fill'}";

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_solid_made_of_surfaces_follows_them_by_each_strategy_and_through_time(int strategy)
    {
        var first = await Import(Tube, $"{{'id': 'floor', {Wide}}}", $"{{'id': 'lid', {Wide}, 'at': [0, 0, 3]}}", Fill);
        Assert.Equal(12, first.Volume);

        Assert.Equal(20, (await Rework("lid", "{'at': [0, 0, 5]}", (Strategy)strategy)).Volume);
        Assert.Equal(0, (await Cancel("floor", (Strategy)strategy)).Volume);
        Assert.Equal(20, (await Undo()).Volume);
        Assert.Equal(0, (await Cancel("core", (Strategy)strategy)).Volume);
        Assert.Equal(20, (await Restore("core")).Volume);

        Assert.Equal(first.Digest, (await Show($"{first.Revision}")).Digest);
        Assert.Equal(first.Revision + 5, (await Verify()).Revision);
    }

    [Fact]
    public async Task A_script_whose_step_fails_stores_nothing()
    {
        var before = await Import(
            "{'id': 'hand', 'kind': 'script', 'steps': [['MCV', 'a', [0, 0, 0]], ['MEV', 'b', [0, 0, 1], 'a']]}"
        );

        var refusal = await Refusal<InvalidInputException>(
            Rework("hand", "{'steps': [['MCV', 'a', [0, 0, 0]], ['KEV', 'a']]}")
        );

        Assert.Equal("feature 'hand': step 2 (KEV): vertex 'a' is not the free end of an edge", refusal);
        Assert.Equal(
            (before.Revision, before.Digest),
            await Show() is var after ? (after.Revision, after.Digest) : default
        );
    }
}
