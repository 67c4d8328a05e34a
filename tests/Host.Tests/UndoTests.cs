namespace FeatureHistory.Host.Tests;

public class UndoTests(Postgres postgres) : DesignTest(postgres)
{
    [Fact]
    public async Task Undo_and_redo_are_revisions_and_outlive_the_process()
    {
        var first = await DigestOf(Idler);
        var second = (await Cancel("slot")).Digest;
        var third = (await Rework("base", "{'size': [50, 30, 10]}")).Digest;
        await ConnectAsync(Connection);

        Assert.Equal(
            [second, first, second, third],
            [(await Undo()).Digest, (await Undo()).Digest, (await Redo()).Digest, (await Redo()).Digest]
        );
        Assert.Equal((10, third), ((await Verify()).Revision, (await Show()).Digest));
    }

    [Fact]
    public async Task Undoing_several_changes_in_a_row_appends_their_very_inverses()
    {
        await Import(Idler);
        await Cancel("slot");
        await Rework("boss", "{'radius': 8}");
        await Undo();
        await Undo();
        var done = await Send(new ReadRevision(Name, 5));
        var undone = await Send(new ReadRevision(Name, 8));

        Assert.Equal(done.Revision.Operators.Reverse().Select(step => step.Inverse()), undone.Revision.Operators);
    }

    [Fact]
    public async Task Undo_ends_at_the_empty_design_and_a_new_change_ends_redo()
    {
        await Import(Base);

        Assert.Equal("", (await Undo()).Ids);
        Assert.Contains("nothing to undo", await Refusal<ConflictException>(Undo()));
        await Add(Boss);
        Assert.Contains("nothing to redo", await Refusal<ConflictException>(Redo()));
    }

    [Fact]
    public async Task Undo_leaves_another_authors_later_work_alone_even_on_the_same_feature()
    {
        var theirs = await DigestOf(Base, Boss.Replace("'height': 8", "'height': 5"), Slot);
        await Import(Idler);
        await Rework("boss", "{'radius': 8}");
        await AsSecond(() => Cancel("bore"), () => Rework("boss", "{'height': 5}"));

        Assert.Equal([theirs, theirs], [(await Undo()).Digest, (await Verify()).Digest]);
    }

    [Fact]
    public async Task Undoing_a_cancel_brings_the_feature_back_as_it_has_become()
    {
        await Import(Boss);
        await Cancel("boss");
        await AsSecond(() => Rework("boss", "{'height': 1}"));

        Assert.Equal(108, (await Undo()).Volume);
    }

    [Fact]
    public async Task Undo_says_whose_change_stands_in_its_way()
    {
        await Import(Idler);
        await Rework("boss", "{'radius': 8}");
        await AsSecond(() => Rework("boss", "{'radius': 7}"));

        Assert.Equal(
            "cannot undo revision 5: the radius of 'boss' has since become 7 (see revision 6 by second)",
            await Refusal<ConflictException>(Undo())
        );
    }

    [Fact]
    public async Task Undo_does_not_remove_a_group_that_another_author_has_filled()
    {
        await Import(Base);
        await Add("{'id': 'holes', 'kind': 'group', 'features': []}");
        await AsSecond(() => Add(Bore, new Place(Into: "holes")));

        Assert.Contains("has since got the member 'bore'", await Refusal<ConflictException>(Undo()));
    }

    [Fact]
    public async Task Undo_does_not_take_the_ground_from_under_another_authors_feature()
    {
        await Import(Base, Boss);
        await AsSecond(() => Add("{'id': 'peg', 'kind': 'box', 'size': [1, 1, 1], 'on': 'boss/top'}"));

        Assert.Matches("feature 'peg' would fail.*revision 3 by second", await Refusal<ConflictException>(Undo()));
    }

    private async Task AsSecond(params Func<Task>[] changes)
    {
        By = new Attribution("second");
        foreach (var change in changes)
            await change();
        By = new Attribution("first");
    }
}
