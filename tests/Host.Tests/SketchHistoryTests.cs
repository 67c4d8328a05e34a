using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.History;
using FeatureHistory.Features.Inspection;

namespace FeatureHistory.Host.Tests;

public class SketchHistoryTests(Postgres postgres) : DesignTest(postgres)
{
    // A right triangle, drawn smaller than its legs of 30 and 40 make it.
    private const string Triangle = """
        {'id': 's', 'kind': 'sketch',
         'geometry': [{'id': 'a', 'kind': 'line', 'from': [0, 0], 'to': [3, 0]},
                      {'id': 'b', 'kind': 'line', 'from': [3, 0], 'to': [3, 4]},
                      {'id': 'c', 'kind': 'line', 'from': [3, 4], 'to': [0, 0]}],
         'constraints': [{'id': 'ab', 'kind': 'coincident', 'of': ['a.to', 'b.from']},
                         {'id': 'bc', 'kind': 'coincident', 'of': ['b.to', 'c.from']},
                         {'id': 'ca', 'kind': 'coincident', 'of': ['c.to', 'a.from']},
                         {'id': 'home', 'kind': 'coincident', 'of': ['a.from', 'origin']},
                         {'id': 'level', 'kind': 'horizontal', 'of': ['a']},
                         {'id': 'plumb', 'kind': 'vertical', 'of': ['b']},
                         {'id': 'width', 'kind': 'distance', 'of': ['a'], 'value': 30},
                         {'id': 'rise', 'kind': 'distance', 'of': ['b'], 'value': 40}]}
        """;

    private const string Wedge = "{'id': 'wedge', 'kind': 'extrude', 'sketch': 's', 'height': 2, 'segments': 12}";
    private const string Slope = "{'constraints.slope': {'kind': 'distance', 'of': ['c'], 'value': 50}}";

    [Fact]
    public async Task The_log_and_blame_speak_of_constraints()
    {
        await Import(Triangle, Wedge);
        var widened = await Rework("s", "{'constraints.width.value': 50}");
        await Rework("s", "{'constraints.rise.value': 10}");
        var blame = await Send(new BlameDesign(Name, "s/width"));

        Assert.Equal(("rework s: width 30 -> 50", 2000), (widened.Appended.Summary, widened.Volume));
        Assert.Equal(
            ["add width (distance of a = 30)", "width 30 -> 50"],
            blame.Revisions.SelectMany(revision => revision.Changes)
        );
        await Verify();
    }

    [Fact]
    public async Task Two_people_change_two_dimensions_and_each_undoes_their_own()
    {
        var seen = (await Import(Triangle, Wedge)).Revision;
        await Rework("s", "{'constraints.width.value': 50}");

        By = new Attribution("second") with { Seen = seen };
        Assert.Equal(500, (await Rework("s", "{'constraints.rise.value': 10}")).Volume);
        Assert.Contains(
            "changed the constraints.width.value of 's'",
            await Refusal<StaleException>(Rework("s", "{'constraints.width.value': 20}"))
        );

        By = new Attribution("first");
        Assert.Equal(300, (await Undo()).Volume);
        await Verify();
    }

    [Fact]
    public async Task A_whole_field_is_stale_once_a_part_of_it_has_changed()
    {
        var seen = (await Import(Base)).Revision;
        await Rework("base", "{'size': [50, 30, 10]}");
        By = By with { Seen = seen };

        await Refusal<StaleException>(Rework("base", "{'size': [40, 30, 20]}"));
        Assert.Equal(50 * 30 * 20, (await Rework("base", "{'size.2': 20}")).Volume);
    }

    [Theory]
    [InlineData(false, 2400)]
    [InlineData(true, 1200)]
    public async Task Changes_that_cannot_both_hold_are_a_conflict(bool takesTheirs, double volume)
    {
        await Import(Triangle, Wedge);
        await Branch("slope");
        await Rework("s", Slope);
        On("main");
        await Rework("s", "{'constraints.width.value': 60}");

        var refusal = await Refusal<MergeConflictException>(Merge("slope"));
        var merged = await Merge("slope", null, ("s/constraints", takesTheirs ? Choice.Theirs : Choice.Ours));

        Assert.Contains("s/constraints: the constraints 'width' = 60, ", refusal);
        Assert.Contains("Ours: width 30 -> 60. Theirs: add slope (distance of c = 50)", refusal);
        Assert.Equal(volume, merged.Volume);
        await Verify();
    }

    [Fact]
    public async Task What_is_added_or_set_free_starts_from_the_solution()
    {
        await Import(Triangle, Wedge);

        var holed = await Rework("s", Hole("eye", 24, 10, from: 6));
        var freed = await Rework("s", "{'constraints.width': null}");

        Assert.Equal((1200 - 6, 1200 - 6), (holed.Volume, freed.Volume));
        Assert.Equal(holed.Digest, freed.Digest);
    }

    [Fact]
    public async Task Constraints_follow_an_entity_that_is_renamed_and_go_with_one_that_is_removed()
    {
        await Import(Triangle, Wedge);
        var renamed = await Rework("s", "{'geometry.a.id': 'base'}");
        await Rework("s", Hole("eye", 24, 10, from: 6));
        var removed = await Rework("s", "{'geometry.eye': null}");

        Assert.Contains("base", renamed.Part.Design.Named("wedge").Outcome.Faces);
        Assert.Equal((1200, renamed.Digest), (removed.Volume, removed.Digest));
        Assert.Contains("remove eye-in (distance of eye.centre and b = 6)", removed.Appended.Summary);
    }

    [Fact]
    public async Task Two_people_draw_in_one_sketch()
    {
        await Import(Triangle, Wedge);
        await Branch("other");
        await Rework("s", "{'constraints.width.value': 60}");
        await Rework("s", Hole("high", 54, 15, from: 6));
        On("main");
        var added = await Rework("s", Hole("low", 20, 5, from: 10));

        Assert.EndsWith("add low-in (distance of low.centre and b = 10) (3 entities redrawn)", added.Appended.Summary);
        Assert.Equal(2400 - 12, (await Merge("other")).Volume);
        await Verify();
    }

    [Fact]
    public async Task Undoing_what_redrew_a_sketch_leaves_later_entities_on_their_side()
    {
        await Import(Triangle, Wedge);
        await Rework("s", Hole("mine", 24, 20, from: 6));
        By = new Attribution("second");
        await Rework("s", Hole("yours", 20, 5, from: 10));

        By = new Attribution("first");
        Assert.Equal(1200 - 6, (await Undo()).Volume);
        await Verify();
    }

    [Fact]
    public async Task Bodies_that_overlap_are_measured_apart()
    {
        await Import(
            $"{{'id': 'one', 'kind': 'group', 'features': [{Triangle}, {Wedge}]}}",
            $"{{'id': 'two', 'kind': 'group', 'op': 'cut', 'features': [{Base}, {Slot}]}}"
        );
        var one = await Send(new ShowDesign(Name, Body: "one"));
        var two = await Send(new ShowDesign(Name, Body: "two"));

        Assert.Equal((1200, 12000 - 480), (one.Volume, two.Volume));
        Assert.Equal(0, SketchReport.Of(one.Part.Design, "s").Solved.Freedom);
        Assert.Equal(await DigestOf(Base, Slot), two.Digest);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task After_any_edits_what_follows_a_sketch_is_as_a_fresh_import_makes_it(int seed)
    {
        const string Marks = """
            {'id': 'marks', 'kind': 'sketch', 'on': 'wedge/top',
             'geometry': [{'id': 'rim', 'kind': 'line', 'edge': ['wedge/top', 'wedge/b'],
                           'from': [30, 0], 'to': [30, 40]},
                          {'id': 'eye', 'kind': 'circle', 'centre': [26, 4], 'radius': 1}],
             'constraints': [{'id': 'in', 'kind': 'distance', 'of': ['eye.centre', 'rim'], 'value': 4},
                             {'id': 'up', 'kind': 'distanceY', 'of': ['rim.from', 'eye.centre'], 'value': 4}]}
            """;
        await Import(
            $"{{'id': 'one', 'kind': 'group', 'features': [{Triangle}, {Wedge}, "
                + "{'id': 'nick', 'kind': 'box', 'op': 'cut', 'size': [90, 2, 9]}]}",
            $"{{'id': 'two', 'kind': 'group', 'features': [{Marks}, "
                + "{'id': 'pin', 'kind': 'extrude', 'sketch': 'marks', 'height': 3, 'segments': 6}, "
                + "{'id': 'cap', 'kind': 'extrude', 'face': 'pin/top', 'height': 1, 'taper': 20}]}"
        );
        var random = new Random(seed);
        string[] ids = ["one", "s", "wedge", "nick", "marks", "pin"];
        for (var step = 0; step < 25; step++)
        {
            var id = ids[random.Next(ids.Length)];
            var strategy = (Strategy)random.Next(3);
            var size = random.Next(1, 6);
            var design = (await Show()).Part.Design;
            var edit = random.Next(8) switch
            {
                0 => Rework("s", $"{{'constraints.width.value': {10 + 10 * size}}}", strategy),
                1 => Rework("nick", $"{{'size.1': {size}}}", strategy),
                2 => Rework("one", $"{{'rotate.2': {15 * size}, 'at.0': {size}}}", strategy),
                3 => Rework("marks", $"{{'geometry.p{step}': {{'kind': 'point', 'at': [1, {size}]}}}}"),
                4 => Cancel(id, strategy),
                5 => Undo(),
                _ => Restore(design.Features.FirstOrDefault(feature => feature.IsCancelled)?.Id ?? id),
            };
            Assert.True(await Record.ExceptionAsync(() => edit) is null or RefusalException);
            Assert.True(FreshMerge.Of((await Show()).Part).Agrees, $"after step {step}");
        }

        await Verify();
    }

    // A circle of radius 1, at a distance from the upright leg.
    private static string Hole(string id, int x, int y, int from) =>
        $"{{'geometry.{id}': {{'kind': 'circle', 'centre': [{x}, {y}], 'radius': 1}}, "
        + $"'constraints.{id}-in': {{'kind': 'distance', 'of': ['{id}.centre', 'b'], 'value': {from}}}}}";
}
