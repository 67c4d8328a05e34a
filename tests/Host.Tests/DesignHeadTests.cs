using System.Text.Json;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Json;
using FeatureHistory.Projections.Upkeep.Backups;

namespace FeatureHistory.Host.Tests;

/// <summary>The chain of tags, and the one value that vouches for a whole design.</summary>
public class DesignHeadTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Side = "größe + 1";

    private string OfTags => $"stream_id = '{Name.Design}/tags'";

    [Fact]
    public async Task A_head_holds_while_the_design_grows_and_after_a_restore()
    {
        var head = await MakeHistory();
        await Cancel("boss");
        await Send(new SetTag(Name, By, "v3"));
        await Branch("later", "1");
        var backup = new MemoryStream();
        await Send(new BackUpDesigns([Name.Design], backup));

        Assert.Matches("^gr%C3%B6%C3%9Fe%20%2B%201@4/main@2/2/[0-9a-f]{64}$", head);
        Assert.Equal(1, (await Verify(head)).Vouched);
        Name = new DesignName($"{Name.Design}-copy");
        await Send(new RestoreBackup("a", new MemoryStream(backup.ToArray()), [], Name.Design));
        Assert.Equal((2, 0), ((await Verify(head)).Vouched, Warnings.Count));
    }

    [Fact]
    public async Task A_tag_that_is_moved_with_its_link_breaks_the_chain_and_cannot_leave_it()
    {
        await MakeHistory();
        await MoveLastTag(rechain: false);

        Assert.Contains("tag event 2 ('v2') was altered", await Refusal<DamagedLogException>(Verify()));
        Assert.Contains("tag event 2", await Refusal<DamagedLogException>(Show("v2")));
        await Sql($"update mt_events set data = data - 'chain' where {OfTags} and version = 2");
        Assert.Contains("tag event 2", await Refusal<DamagedLogException>(Verify()));
        await Sql($"update mt_events set data = data - 'chain' where {OfTags}");
        Assert.Contains("'v1' has been taken out of the chain", await Refusal<DamagedLogException>(Verify()));
    }

    [Theory]
    [InlineData("tag moved", "do not lead to that head")]
    [InlineData("tag cut off", "the head has 2 tag events")]
    [InlineData("branch removed", "which was removed")]
    [InlineData("branch cut off", "what came after revision 3 was removed")]
    [InlineData("branch written anew", "do not lead to that head")]
    [InlineData("branch altered", "revision 4: its events do not have the hash")]
    public async Task A_head_finds_what_the_database_alone_cannot(string forgery, string fault)
    {
        var head = await MakeHistory();
        On(Side);
        await Forge(forgery);
        On("main");

        Assert.NotNull((await Verify()).Head);
        Assert.Contains(fault, await Refusal<DamagedLogException>(Verify(head)));
    }

    [Fact]
    public async Task A_tag_that_was_moved_in_the_open_is_pointed_out()
    {
        var head = await MakeHistory();
        await Send(new RemoveTag(Name, new Attribution("second"), "v1"));
        await Send(new SetTag(Name, By, "v1", "0"));

        await Verify(head);

        Assert.Equal(
            ["since that head, second has removed the tag 'v1', and it names revision 0 of main now"],
            Warnings
        );
    }

    private async Task<string> MakeHistory()
    {
        await Import(Base, Boss);
        await Send(new SetTag(Name, By, "v1", "1"));
        await Send(new SetTag(Name, By, "v2"));
        await Branch(Side);
        await Cancel("boss");
        On("main");
        return (await Verify()).Head;
    }

    private async Task Forge(string forgery)
    {
        if (forgery is "tag moved")
            await MoveLastTag(rechain: true);
        if (forgery is "tag cut off")
            await Sql(
                $"delete from mt_events where {OfTags} and version = 2; update mt_streams set version = 1 where id = '{Name.Design}/tags'"
            );
        if (forgery is "branch removed")
            await Sql("delete from mt_events where stream_id = STREAM; delete from mt_streams where id = STREAM");
        if (forgery is "branch cut off" or "branch written anew")
            await LoseRevisionsAfter(3);
        if (forgery is "branch written anew")
            await Cancel("base");
        if (forgery is "branch altered")
            await Sql(
                "update mt_events set data = jsonb_set(data, '{intent,author}', '\"x\"') where stream_id = STREAM and version = 3"
            );
    }

    private async Task MoveLastTag(bool rechain)
    {
        var tags = await Send(new ListTags(Name));
        var moved = tags[1] with { Revision = 1, Link = tags[0].Link };
        if (rechain)
            moved = moved with { Chain = Chain.OfTag(tags[0].Chain, moved) };
        await Sql(
            $"update mt_events set data = '{JsonSerializer.Serialize(moved, EventJson.Options)}' where {OfTags} and version = 2"
        );
    }
}
