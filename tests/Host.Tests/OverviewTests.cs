namespace FeatureHistory.Host.Tests;

public class OverviewTests(Postgres postgres) : DesignTest(postgres)
{
    [Fact]
    public async Task A_stored_overview_is_the_one_that_the_part_gives_and_needs_no_operator()
    {
        await Import(
            Base,
            "{'id': 'g', 'kind': 'group', 'attributes': {'note': 'größe'}, 'features': [{'kind': 'point', 'on': 'base/top'}]}",
            Slot
        );
        await Set("{'w': '1 / 3'}", mayCreate: true);
        await Cancel("base");
        await Add(Boss);
        var made = await Send(new SurveyDesign(Name));
        await Sql("delete from mt_events where stream_id = STREAM and type not like 'revision%'");

        Assert.Equal(made, await Send(new SurveyDesign(Name)));
        Assert.Equal(
            "cancelled active failed active active",
            string.Join(' ', made.Overview.Features.Select(row => row.State))
        );
    }

    [Fact]
    public async Task A_stored_overview_has_the_warnings_of_a_fillet_and_says_that_it_cuts()
    {
        await Import(
            Base,
            "{'kind': 'box', 'op': 'cut', 'size': [10, 5, 5], 'at': [10, 0.5, 4.5]}",
            "{'id': 'round', 'kind': 'fillet', 'radius': 4, 'edges': [['base/top', 'base/front']]}"
        );
        await Send(new SurveyDesign(Name));

        var row = (await Send(new SurveyDesign(Name))).Overview.Features[^1];

        Assert.Equal(("add", "cut"), (row.Op, row.Effect));
        Assert.NotEmpty(row.Warnings);
        await Verify();
    }

    [Fact]
    public async Task An_overview_that_is_outdated_or_damaged_is_made_again()
    {
        await Import(Idler);
        await Send(new SurveyDesign(Name));
        var digest = (await Cancel("slot")).Digest;

        Assert.Equal(digest, (await Send(new SurveyDesign(Name))).Overview.Digest);
        await Sql("update overview set content = 'AAAA' where stream = STREAM");
        Assert.Equal(digest, (await Send(new SurveyDesign(Name))).Overview.Digest);
    }

    [Fact]
    public async Task A_text_is_shown_as_it_was_typed_and_a_long_list_is_cut_short()
    {
        var points = string.Join(", ", Enumerable.Range(0, 20).Select(i => $"[{i}, {i * i}, 0]"));
        const string Note = "M3 x 10, Ø 3.2, countersunk: see the drawing for the depth of the thread";
        await Import(
            $"{{'kind': 'wire', 'points': [{points}], 'at': [0, '1 + 2', 0], 'attributes': {{'note': '{Note}'}}}}"
        );

        var fields = (await Send(new SurveyDesign(Name))).Overview.Features.Single().Fields;

        Assert.Contains("points=[[0,0,0],[1,1,0],[2,4,0],[3,9,0],[4,16,0],[5,25,0],...]", fields);
        Assert.Contains("at=[0,\"1 + 2\",0]", fields);
        Assert.Contains($"attributes={{\"note\":\"{Note}\"}}", fields);
    }
}
