using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Upkeep.Backups;

namespace FeatureHistory.Host.Tests;

public class RecoveryTests(Postgres postgres) : DesignTest(postgres)
{
    [Theory]
    [InlineData("update mt_events set data = jsonb_set(data, '{link}', '\"0\"')")]
    [InlineData("update mt_events set data = '[]'")]
    [InlineData("delete from mt_events")]
    public async Task All_that_is_sound_goes_into_a_new_design_with_its_links_and_can_be_edited(string damage)
    {
        await Import(Base, Boss);
        await Send(new SetTag(Name, By, "early"));
        var sound = (await Branch("side")).Link;
        await Add(Slot);
        await Send(new SetTag(Name, By, "lost"));
        await Branch("twig");
        On("main");
        await Add(Bore);
        await Merge("side");
        await Cancel("boss");
        On("side");
        await Sql($"{damage} where stream_id = STREAM and type = 'revision_closed' and data ->> 'revision' = '4'");
        var events = await Sql($"select count(*) from mt_events where stream_id like '{Name.Design}@%'");

        Warnings.Clear();
        var heads = await Send(new RecoverDesign(Name.Design, $"{Name.Design}-sound"));

        Assert.Equal(["main 3", "side 3"], heads.Select(head => $"{head.Branch} {head.Revision}"));
        Assert.Equal(events, await Sql($"select count(*) from mt_events where stream_id like '{Name.Design}@%'"));
        Assert.Collection(
            Warnings,
            warning => Assert.Contains("@side' is kept up to revision 3, because of revision 4", warning),
            warning => Assert.Contains("@twig' is left out", warning),
            warning =>
                Assert.Contains("up to revision 3, because of revision 4: it builds on revision 4 of side", warning),
            warning => Assert.Contains("the tag 'lost' is left out", warning)
        );
        Name = new DesignName($"{Name.Design}-sound", "side");
        Assert.Equal((await Add(Slot)).Digest, (await Verify(sound)).Digest);
        Assert.Equal("early", (await Send(new ListTags(Name))).Single().Name);
    }

    [Fact]
    public async Task A_name_that_is_taken_and_a_log_with_nothing_sound_are_refused()
    {
        await Import(Base);
        Assert.Contains("already", await Refusal<ConflictException>(Send(new RecoverDesign(Name.Design, Name.Design))));

        await Sql("delete from mt_events where stream_id = STREAM and version = 1");

        Assert.Contains(
            "not even the first",
            await Refusal<ConflictException>(Send(new RecoverDesign(Name.Design, "new")))
        );
    }
}
