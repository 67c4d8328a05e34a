using FeatureHistory.Features.Branching;
using FeatureHistory.Projections.Commits;

namespace FeatureHistory.Host.Tests;

public class BranchTests(Postgres postgres) : DesignTest(postgres)
{
    [Fact]
    public async Task A_branch_stores_two_events_and_has_all_the_history_before_it()
    {
        await Import(Idler);
        var early = await Show("2");
        var main = Name;
        await Branch("early", at: "2");

        Assert.Equal(["2"], await Sql("select count(*) from mt_events where stream_id = STREAM"));
        Assert.Equal((3, early.Digest), ((await Show()).Revision, (await Show()).Digest));
        await Add(Bore);
        await Rework("base", "{'size': [50, 30, 10]}", Features.History.Strategy.Undo);
        await Branch("earlier", at: "4");
        Assert.Equal(
            ("base boss bore", early.Digest, 5),
            ((await Show()).Ids, (await Show("2")).Digest, (await Verify()).Revision)
        );
        Assert.Equal("base boss", (await Undo()).Ids);
        Assert.Equal(4, (await Send(new ShowDesign(main))).Revision);
    }

    [Fact]
    public async Task A_branch_from_inside_a_revision_starts_at_its_end_and_a_name_is_given_once()
    {
        await Import(Idler);

        Assert.Equal("base boss", (await Branch("half", at: "2.5")).Ids);
        Assert.Contains("starts after revision 2", Warnings.Single());
        Assert.Contains("has a branch 'main' already", await Refusal<ConflictException>(Branch("main")));
        Assert.Contains(
            "did you mean 'half'",
            await Refusal<NotFoundException>(Send(new ShowDesign(Name with { Branch = "haf" })))
        );
    }

    [Fact]
    public async Task A_tag_names_one_point_from_every_branch_and_makes_no_revision()
    {
        await Import(Idler);
        await Branch("wide");
        var digest = (await Rework("boss", "{'radius': 8}")).Digest;
        await Send(new SetTag(Name, By, "v1"));
        await Send(new SetTag(Name, By, "v1"));
        await Send(new SetTag(Name, By, "midway", "2.7"));
        On("main");

        Assert.Equal(
            (digest, "wide", 4),
            ((await Show("v1")).Digest, (await Show("v1")).Name.Branch, (await Verify()).Revision)
        );
        Assert.Equal((2, 7), ((await Show("midway")).Revision, (await Show("midway")).Step));
        Assert.Contains("names revision 6 of wide", await Refusal<ConflictException>(Send(new SetTag(Name, By, "v1"))));
        Assert.Contains(
            "look like a revision",
            await Refusal<InvalidInputException>(Send(new SetTag(Name, By, "1.2")))
        );
        await Send(new RemoveTag(Name, By, "midway"));
        Assert.Equal("v1", (await Send(new ListTags(Name))).Single().Name);
        Assert.Equal(digest, (await Branch("fix", at: "v1")).Digest);
        Assert.Equal(digest, (await Verify()).Digest);
    }

    [Fact]
    public async Task Revert_takes_back_one_revision_of_anyone_and_can_be_undone()
    {
        var expected = await DigestOf(Base, Boss.Replace("'height': 8", "'height': 5"), Bore);
        await Import(Idler);
        await Rework("boss", "{'radius': 8}");
        var before = await Rework("boss", "{'height': 5}");
        By = new Attribution("second");
        await Revert(5);

        Assert.Equal(expected, (await Revert(3)).Digest);
        Assert.Equal(0, (await Revert(5)).Appended.Revisions);
        Assert.Contains("boss/state", await Refusal<MergeConflictException>(Revert(2)));
        await Undo();
        Assert.Equal([before.Digest, before.Digest], [(await Undo()).Digest, (await Verify()).Digest]);
    }

    [Fact]
    public async Task A_picked_revision_comes_alone_and_is_not_merged_twice()
    {
        var picked = await DigestOf(Base, Boss, Bore);
        var all = await DigestOf(Base, Boss.Replace("'radius': 6", "'radius': 8"), Bore);
        await Import(Base, Boss);
        await Branch("wide");
        await Rework("boss", "{'radius': 8}");
        await Add(Bore);
        await Rework("bore", "{'at': [0, 0, 0]}");
        await Undo();
        On("main");

        Assert.Contains("ours is \"absent\"", await Refusal<MergeConflictException>(Pick("wide", 6)));
        Assert.Equal(picked, (await Pick("wide", 5)).Digest);
        Assert.Equal((all, "base boss bore"), ((await Merge("wide")).Digest, (await Show()).Ids));
    }

    private Task<DesignState> Revert(int revision) => Send(new RevertRevision(Name, By, revision, Settlement.None));

    private Task<DesignState> Pick(string from, int revision) =>
        Send(new CherryPick(Name, By, from, revision, Settlement.None));
}
