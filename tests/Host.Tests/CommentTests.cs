using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Reviews;
using FeatureHistory.Projections.Upkeep.Backups;
using FeatureHistory.Topology.Geometry;

namespace FeatureHistory.Host.Tests;

public class CommentTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Square = "[[[0, 0], [20, 0], [20, 20], [0, 20]]]";
    private const string Clipped = "[[[0, 0], [15, 0], [20, 5], [20, 20], [0, 20]]]";
    private const string Slab = $"{{'id': 'slab', 'kind': 'extrude', 'height': 10, 'profile': {Square}}}";

    private string TagStream => $"stream_id = '{Name.Design}/tags'";

    [Fact]
    public async Task A_pin_keeps_its_place_on_a_face_that_moves_grows_and_is_renamed()
    {
        await Import(Base);
        await Say("Too thin", near: Point.At(10, 15, 11));
        Assert.Equal("base/top at 10 15 10", await WhereAsync());

        await Rework("base", "{'id': 'plate', 'size': [80, 30, 4], 'at': [0, 100, 0]}");

        Assert.Equal("plate/top at 20 115 4", await WhereAsync());
        Assert.Equal("base/top at 10 15 10", await WhereAsync(at: "1"));
        Assert.Empty((await Send(new ListComments(Name, "0"))).All);
    }

    [Fact]
    public async Task A_pin_stays_on_what_is_left_of_its_face_and_says_when_nothing_is()
    {
        await Import(Base);
        await Say("Here", near: Point.At(10, 15, 10));

        await Add("{'id': 'step', 'kind': 'box', 'op': 'cut', 'size': [4, 10, 10], 'at': [9, 10, 5]}");
        Assert.Equal("base/top at 9 15 10", await WhereAsync());
        await Rework("step", "{'size': [40, 30, 10], 'at': [0, 0, 5]}");
        Assert.Equal("base/top at ", await WhereAsync());
        await Send(new RemoveFeature(Name, By, "base"));
        await Add(Base);
        Assert.Equal("/ at ", await WhereAsync());
    }

    [Fact]
    public async Task A_pin_follows_a_side_that_gets_another_number_or_goes_and_comes_back()
    {
        await Import(Slab);
        await Say("The back", on: "slab/side2");

        await Rework("slab", $"{{'profile': {Clipped}}}");
        Assert.Equal("slab/side3 at 10 20 5", await WhereAsync());
        await Rework("slab", "{'profile': [[[0, 0], [15, 0], [20, 5], [20, 20], [10, 30], [0, 20]]]}");
        Assert.Equal("slab/ at ", await WhereAsync());
        await Undo();
        Assert.Equal("slab/side3 at 10 20 5", await WhereAsync());
    }

    [Fact]
    public async Task A_pin_on_a_copy_follows_the_id_and_the_sides_of_its_original()
    {
        await Import(
            Slab,
            Base,
            "{'id': 'twin', 'kind': 'mirror', 'of': ['slab', 'base'], 'normal': [1, 0, 0], 'at': [-5, 0, 0]}"
        );
        await Rework("base", "{'at': [0, 50, 0]}");
        await Say("The back", near: Point.At(-20, 20, 5));
        Assert.Equal("twin/slab.side2 at -20 20 5", await WhereAsync());

        await Rework("slab", $"{{'id': 'block', 'profile': {Clipped}}}");

        Assert.Equal("twin/block.side3 at -20 20 5", await WhereAsync());
    }

    [Fact]
    public async Task A_comment_on_a_branch_comes_along_with_its_merge()
    {
        await Import(Slab);
        await Branch("side");
        await Rework("slab", "{'height': 20}");
        await Say("The back", on: "slab/side2");
        On("main");
        await Rework("slab", $"{{'profile': {Clipped}}}");
        Assert.Empty((await Send(new ListComments(Name))).All);

        await Merge("side");
        await Send(new NameBranch(Name with { Branch = "side" }, By));

        Assert.Equal("slab/side3 at 10 20 10", await WhereAsync());
    }

    [Fact]
    public async Task The_last_to_resolve_or_reopen_counts_also_if_their_clock_is_behind()
    {
        await Import(Base);
        var id = await Say("Why?", on: "base");
        await Send(new AnswerComment(Name, new("second"), id, "Because"));
        await Send(new ResolveComment(Name, By, id));
        Assert.Empty((await Send(new ListComments(Name))).All);

        Time.Now -= TimeSpan.FromHours(1);
        await Send(new ResolveComment(Name, By, id, IsResolved: false));
        await Send(new ResolveComment(Name, By, id, IsResolved: false));

        Assert.Equal(3, (await Send(new ListComments(Name))).All.Single().Discussion.Sequels.Count);
        Assert.Equal(1, (await Show()).Revision);
    }

    [Theory]
    [InlineData(" ", "base", "1", "the comment is empty")]
    [InlineData("a\u001b[31m", "base", "1", "control characters")]
    [InlineData("x", "bass", "1", "there is no feature 'bass'; did you mean 'base'?")]
    [InlineData("x", "base/tops", "1", "the result has no face 'base/tops'")]
    [InlineData("x", "base", "1.2", "a whole revision")]
    public async Task A_bad_comment_is_refused_and_not_stored(string text, string on, string at, string cause)
    {
        await Import(Base);

        var refusal = await Assert.ThrowsAnyAsync<RefusalException>(() =>
            Send(new AddComment(Name, By, text, on, At: at))
        );

        Assert.Contains(cause, refusal.Message);
        Assert.Empty(await Sql($"select type from mt_events where {TagStream}"));
    }

    [Theory]
    [InlineData("comment_made", "{text}", "\"Approved\"")]
    [InlineData("comment_made", "{pin,face}", "\"bottom\"")]
    [InlineData("comment_answered", "{author}", "\"third\"")]
    [InlineData("comment_resolved", "{isResolved}", "false")]
    public async Task Verify_finds_a_forged_comment(string type, string path, string value)
    {
        await Import(Base);
        await DiscussAsync();
        await Verify();

        await Sql(
            $"update mt_events set data = jsonb_set(data, '{path}', '{value}') where {TagStream} and type = '{type}'"
        );

        Assert.Matches(@"\('comment \w+'\) was altered", await Refusal<DamagedLogException>(Verify()));
    }

    [Fact]
    public async Task Verify_finds_that_the_revision_of_a_comment_was_cut_off_and_recovery_leaves_the_comment_out()
    {
        await Import(Base);
        await Say("Early");
        await Add(Boss);
        var id = await DiscussAsync();
        await LoseRevisionsAfter(1);

        Assert.Contains($"since the comment {id} is on revision 2", await Refusal<DamagedLogException>(Verify()));
        await Send(new RecoverDesign(Name.Design, $"{Name.Design}-sound"));

        Name = new DesignName($"{Name.Design}-sound");
        Assert.Contains($"the comment {id} is left out, with its revision 2 of main", Warnings);
        Assert.Equal(
            "Early",
            (await Send(new ListComments(Name, WithResolved: true))).All.Single().Discussion.Opening.Text
        );
        await Verify();
    }

    [Fact]
    public async Task Comments_are_kept_by_a_rename_and_a_backup()
    {
        await Import(Base);
        await DiscussAsync();
        var head = (await Verify()).Head;

        await Send(new RenameDesign(Name.Design, By, $"{Name.Design}-2"));
        var backup = new MemoryStream();
        await Send(new BackUpDesigns([$"{Name.Design}-2"], backup));
        await Send(new RestoreBackup("backup", new MemoryStream(backup.ToArray()), [], Name.Design));

        var (_, discussion, place) = (await Send(new ListComments(Name, WithResolved: true))).All.Single();
        Assert.Equal(("Größe?", 2, "top"), (discussion.Opening.Text, discussion.Sequels.Count, place.Face));
        await Verify(head);
    }

    private async Task<string> Say(string text, string on = null, Point near = null) =>
        (await Send(new AddComment(Name, By, text, on, near))).Discussion.Opening.Id;

    private async Task<string> DiscussAsync()
    {
        var id = await Say("Größe?", near: Point.At(0, 1, 20), on: "base/top");
        await Send(new AnswerComment(Name, new("second"), id, "As drawn"));
        await Send(new ResolveComment(Name, By, id));
        return id;
    }

    private async Task<string> WhereAsync(string at = null)
    {
        var place = (await Send(new ListComments(Name, at))).All.Single().Place;
        return $"{place.Feature}/{place.Face} at {string.Join(' ', (place.Point ?? []).Select(x => Math.Round(x, 3)))}";
    }
}
