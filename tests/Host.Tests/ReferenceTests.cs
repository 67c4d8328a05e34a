using FeatureHistory.Features.Branching;

namespace FeatureHistory.Host.Tests;

/// <summary>A peg stands on the back of a slab, at y = 20, and is 2 long. Nothing else reaches y = 22.</summary>
public class ReferenceTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Plain = "[[[0, 0], [40, 0], [40, 20], [0, 20]]]";
    private const string Clipped = "[[[0, 0], [35, 0], [40, 5], [40, 20], [0, 20]]]";
    private const string Notched = "[[[0, 0], [40, 0], [40, 20], [30, 20], [25, 15], [20, 20], [0, 20]]]";

    private static string Slab(string profile = Plain) =>
        $"{{'id': 'e', 'kind': 'extrude', 'height': 10, 'profile': {profile}}}";

    private static string Peg(string on = "e/side2") =>
        $"{{'id': 'peg', 'kind': 'box', 'size': [2, 2, 2], 'on': '{on}', 'at': [4, 4, 0]}}";

    [Fact]
    public async Task A_rework_takes_references_along_and_its_undo_takes_them_back()
    {
        var digest = (await Import(Slab(), Peg())).Digest;

        AssertOn("e/side3", await Reshape(Clipped));

        Assert.Equal(digest, (await Undo()).Digest);
        await Verify();
    }

    [Fact]
    public async Task A_rework_may_change_the_id_too()
    {
        await Import(Slab(), Peg());

        AssertOn("f/side3", await Rework("e", $"{{'id': 'f', 'profile': {Clipped}}}"));
    }

    [Fact]
    public async Task A_feature_fails_if_its_side_is_divided_and_comes_back_with_a_revert()
    {
        await Import(Slab(), Peg());

        var notched = await Reshape(Notched);

        Assert.Contains("gone, divided or joined", notched.Part.Design.Named("peg").Outcome.Error);
        await Rework("e", "{'height': 12}");
        AssertOn("e/side2", await Send(new RevertRevision(Name, By, notched.Revision, Settlement.None)));
    }

    [Theory]
    [InlineData("{'id': 'p', 'kind': 'pattern', 'of': ['e'], 'count': 2, 'step': [50, 0, 0]}", "p/1.side")]
    [InlineData("{'id': 'p', 'kind': 'mirror', 'of': ['e']}", "p/side")]
    [InlineData("{'id': 'p', 'kind': 'offset', 'distance': 0}", "p/e.side")]
    public async Task So_do_references_to_derived_faces(string derived, string face)
    {
        await Import(Slab(), derived, Peg($"{face}2"));

        AssertOn($"{face}3", await Reshape(Clipped));
    }

    [Fact]
    public async Task Face_attributes_follow()
    {
        await Import(Slab());
        await Rework("e", "{'faceAttributes': {'side2': {'colour': 'red'}}}");

        var design = (await Reshape(Clipped)).Part.Design;

        Assert.Equal(Parse("{'colour': 'red'}"), design.AttributesOf(design.Named("e"), "side3"));
        Assert.Equal(Parse("{}"), design.AttributesOf(design.Named("e"), "side2"));
    }

    [Fact]
    public async Task A_parameter_may_shrink_a_side_to_nothing_and_bring_it_back()
    {
        await Import(Slab(Clipped), Peg("e/side3"), Peg("e/side1").Replace("peg", "pin"));
        await Set("{'c': 5}", mayCreate: true);
        var digest = (await Reshape("[[[0, 0], ['40 - c', 0], [40, 'c'], [40, 20], [0, 20]]]")).Digest;

        var square = await Set("{'c': 0}");

        AssertOn("e/side2", square);
        Assert.True(square.Part.Design.Named("pin").HasFailed);
        Assert.Equal(digest, (await Set("{'c': 5}")).Digest);
    }

    [Fact]
    public async Task An_update_keeps_a_feature_on_its_side_until_the_file_is_put_right()
    {
        await Import(Slab(), Peg());

        AssertOn("e/side3 (side2 in the file)", await Update(Slab(Clipped), Peg()));
        Assert.Contains("change the file too", Assert.Single(Warnings));
        Assert.Equal(0, (await Update(Slab(Clipped), Peg())).Appended.Revisions);
        AssertOn("e/side2", await Update(Slab(), Peg()));
        AssertOn("e/side3", await Update(Slab(Clipped), Peg("e/side3")));
        Assert.True((await Update(Slab(Notched), Peg("e/side3"))).Part.Design.Named("peg").HasFailed);
    }

    [Fact]
    public async Task An_undo_takes_along_what_others_have_added_since()
    {
        await Import(Slab());
        await Reshape(Clipped);
        await As("second", () => Add(Peg("e/side3")));

        AssertOn("e/side2", await Undo());
    }

    [Fact]
    public async Task An_undo_brings_back_a_reference_with_todays_number()
    {
        await Import(Slab(), Peg());
        await Rework("peg", "{'on': 'e/top'}");
        await As("second", () => Reshape(Clipped));

        AssertOn("e/side3", await Undo());
    }

    [Fact]
    public async Task A_change_names_the_sides_that_its_author_saw()
    {
        var seen = (await Import(Slab())).Revision;
        await Reshape(Clipped);

        By = By with { Seen = seen };

        AssertOn("e/side3", await Add(Peg()));
    }

    [Theory]
    [InlineData("main", "peg")]
    [InlineData("peg", "main")]
    public async Task A_merge_brings_a_point_and_a_feature_together(string into, string from)
    {
        await Diverge();

        On(into);

        AssertOn("e/side3", await Merge(from));
    }

    [Fact]
    public async Task So_does_a_cherry_pick()
    {
        var added = await Diverge();

        AssertOn("e/side3", await Send(new CherryPick(Name, By, "peg", added, Settlement.None)));
    }

    [Fact]
    public async Task A_reference_that_only_followed_does_not_conflict_with_one_that_was_changed()
    {
        await Import(Slab(), Peg("e/side1"));
        await Branch("peg");
        await Rework("peg", "{'on': 'e/side2'}");
        On("main");
        await Reshape("[[[0, 0], [30, 0], [38, 2], [40, 5], [40, 20], [0, 20]]]");

        AssertOn("e/side4", await Merge("peg"));
    }

    private static void AssertOn(string face, DesignState state)
    {
        Assert.Equal(face, state.Part.Design.Named("peg").Definition.Fields["on"].AsText);
        Assert.Equal(22, state.Part.Model.Result.FindBounds().Value.High[1]);
    }

    private Task<DesignState> Reshape(string profile) => Rework("e", $"{{'profile': {profile}}}");

    private async Task As(string author, Func<Task> change)
    {
        var own = By;
        By = new(author);
        await change();
        By = own;
    }

    // Returns the revision that added the peg.
    private async Task<int> Diverge()
    {
        await Import(Slab());
        await Branch("peg");
        var added = (await Add(Peg())).Revision;
        On("main");
        await Reshape(Clipped);
        return added;
    }
}
