using FeatureHistory.Features.Files;
using FeatureHistory.Features.History;

namespace FeatureHistory.Host.Tests;

/// <summary>Parameters and the features that depend on others, through the log.</summary>
public class DerivedHistoryTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Tray = """
        {"parameters": {"width": 40, "wall": "width / 20"}, "features": [
          {"id": "base", "kind": "box", "size": ["width", 30, 20], "attributes": {"note": "n", "colour": "red"}},
          {"id": "rim", "kind": "chamfer", "distance": 3, "edges": [["base/front", "base/left"]], "cancelled": true},
          {"id": "hollow", "kind": "shell", "thickness": "wall", "open": ["base/top"],
           "overrides": {"base/right": "wall", "base/back": "wall"}},
          {"id": "post", "kind": "box", "size": [2, 2, 5], "on": "hollow/base.bottom", "at": [9, 9, 0]},
          {"id": "posts", "kind": "pattern", "of": ["post"], "count": 2, "step": [5, 0, 0]}]}
        """;

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, 3 * int.Parse(Environment.GetEnvironmentVariable("FH_TEST_ROUNDS") ?? "1"))];

    [Fact]
    public async Task A_parameter_is_set_undone_and_seen_in_the_past()
    {
        var first = await ImportFile(Tray);

        Assert.Equal((7192, 36000 - 54 * 24 * 17 + 40), (first.Volume, (await Set("{'width': 60}")).Volume));
        Assert.Equal(0, (await Set("{'width': 60.0}")).Appended.Revisions);
        Assert.Equal(0, (await Set("{'spare': 'wall * 2'}", mayCreate: true)).Operators);
        await Undo();
        Assert.Equal(first.Digest, (await Undo()).Digest);
        Assert.Equal(60, (await Show($"{first.Revision + 1}")).Part.Design.Parameters.ValueOf("width"));
        Assert.Equal(first.Revision + 4, (await Verify()).Revision);
    }

    [Theory]
    [InlineData("{'widht': 60}", "there is no parameter 'widht'; did you mean 'width'?")]
    [InlineData("{'width': 'wall * 20'}", "depends on itself")]
    [InlineData("{'wall': -1}", "feature 'hollow': thickness must be a number greater than 0, not -1")]
    [InlineData("{'wall': null}", "there is no parameter 'wall'")]
    public async Task A_parameter_that_would_leave_something_without_a_value_is_refused(string changes, string cause)
    {
        var first = await ImportFile(Tray);

        Assert.Contains(cause, (await Assert.ThrowsAnyAsync<RefusalException>(() => Set(changes))).Message);
        Assert.Equal(first.Revision, (await Show()).Revision);
    }

    [Fact]
    public async Task A_failure_is_reported_stored_and_healed_by_undo()
    {
        var first = await ImportFile(Tray);

        await Cancel("base");

        var design = (await Show()).Part.Design;
        Assert.Equal("it refers to 'hollow', which has failed", design.ErrorOf(design.Named("post").Key));
        Assert.Contains("feature 'hollow' has failed: it refers to 'base', which is cancelled", Warnings);
        Assert.Equal(first.Digest, (await Undo()).Digest);
    }

    [Fact]
    public async Task An_edit_that_makes_its_own_feature_fail_is_refused()
    {
        await ImportFile(Tray);

        Assert.Contains("no face 'lid'", await Refusal<InvalidInputException>(Rework("post", "{'on': 'base/lid'}")));
        Assert.Contains(
            "no feature 'bse'",
            await Refusal<InvalidInputException>(Add("{'kind': 'mirror', 'of': ['bse']}"))
        );
    }

    [Fact]
    public async Task References_follow_a_new_id()
    {
        var first = await ImportFile(Tray);

        var renamed = await Rework("base", "{'id': 'tray'}");

        Assert.Equal(first.Digest, renamed.Digest);
        Assert.Contains("hollow/tray.bottom", DesignFile.Write(renamed.Part.Design));
        Assert.Equal(DesignFile.Write(first.Part.Design), DesignFile.Write((await Undo()).Part.Design));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Any_history_verifies_and_each_revision_equals_a_fresh_import(int seed)
    {
        var random = new Random(seed);
        List<DesignState> states = [await ImportFile(Tray)];
        for (var tries = 0; tries < 35; tries++)
        {
            By = new Attribution(random.Next(3) == 0 ? "second" : "first");
            var refusal = await Record.ExceptionAsync(async () => states.Add(await Change(random, states[^1])));
            if (refusal is not (null or ConflictException or NotFoundException or InvalidInputException))
                throw refusal;
        }

        Assert.InRange((await Verify()).Revision, 15, 45);
        foreach (var state in states.Where((_, i) => i % 4 == 0))
            Assert.Equal(state.Digest, (await Show($"{state.Revision}")).Digest);
        foreach (var state in states.Where((_, i) => i % 2 == 0))
            Assert.Equal(state.Digest, (await ImportFile(DesignFile.Write(state.Part.Design))).Digest);
    }

    private Task<DesignState> Change(Random random, DesignState state)
    {
        var features = state.Part.Design.Features.ToList();
        var strategy = (Strategy)random.Next(3);
        var id = features[random.Next(features.Count)].Id;
        var other = features[random.Next(features.Count)].Id;
        return random.Next(15) switch
        {
            12 => Add(
                $"{{'kind': 'group', 'sealed': true, 'features': [{{'kind': 'box', 'size': ['width', 2, {random.Next(1, 30)}]}}]}}"
            ),
            13 => Reorder(id, new Place(Into: features.Find(feature => feature.Definition.IsGroup)?.Id ?? id)),
            14 => Rework(
                features.Find(feature => feature.Definition.IsGroup)?.Id ?? id,
                $"{{'sealed': {(random.Next(2) == 0 ? "true" : "null")}}}",
                strategy
            ),
            0 => Add(
                $"{{'kind': 'hole', 'radius': 1, 'segments': 4, 'on': 'base/top', 'at': [{random.Next(9)}, 4, 0]}}",
                new Place(After: other)
            ),
            1 => Add($"{{'kind': 'mirror', 'of': ['{id}'], 'at': [20, 0, 0]}}"),
            2 => Cancel(id, strategy),
            3 or 4 => Restore(features.Find(feature => feature.IsCancelled)?.Id ?? id),
            5 => Set($"{{'width': {10 * random.Next(3, 7)}}}"),
            6 => Rework("base", $"{{'at': [0, 0, {random.Next(3)}]}}", strategy),
            7 => Reorder(id, new Place(After: other)),
            8 => Rework("hollow", $"{{'open': [{(random.Next(2) == 0 ? "" : "'base/top'")}]}}", strategy),
            9 or 10 => Undo(),
            _ => Redo(),
        };
    }
}
