using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Drafting;
using FeatureHistory.Features.History;
using FeatureHistory.Projections.Upkeep.Backups;

namespace FeatureHistory.Host.Tests.Methods;

/// <summary>
/// A log that the first release wrote of first.json. Its method for a mesh filled the frame's hole, and cut the top of
/// each saddle along the other diagonal, which gives 60 more than today's.
/// </summary>
public class MethodTests(Postgres postgres) : DesignTest(postgres)
{
    private const double Stored = 1282.2;
    private const double Saddle = 60;
    private const string Notice = "made again by today's method for the kind mesh";

    [Fact]
    public async Task What_an_older_method_made_stays_until_an_edit_makes_it_again()
    {
        var stored = await OpenAsync();
        Assert.Equal((Stored, 100), (stored.Volume, stored.Part.Model.Result.SheetArea));
        Assert.Equal(["frame", "saddle", "row", "lid", "plate", "box"], FreshMerge.Of(stored.Part).TakenFromLog);
        await Verify();

        // Every strategy takes the others as they are.
        var digests = new HashSet<string>();
        foreach (var strategy in Enum.GetValues<Strategy>())
        {
            var state = await Rework("base", "{'size': [4, 4, 0.5], 'at': [0, 0, -9]}", strategy);
            Assert.Equal(Stored + 12.8 - 8, state.Volume, 6);
            digests.Add(state.Digest);
            await Verify();
            Assert.Equal(stored.Digest, (await Undo()).Digest);
        }

        Assert.Single(digests);

        // So do the features that follow it, and edits that change no shape.
        Assert.Equal(Stored + 420, (await Rework("row", "{'count': 3, 'step': [-70, 0, 0]}")).Volume, 6);
        Assert.Equal(Stored + 436, (await Rework("plate", "{'thickness': 2}")).Volume, 6);
        Assert.Equal(
            28,
            (await Show()).Part.Model.ShapeOf(stored.Part.Design.Named("plate").Key).Vertices.Min(at => at[2])
        );
        await Rework("saddle", "{'attributes': {'colour': 'red'}}");
        await Reorder("frame", new Place());
        await Verify();
        Assert.Empty(Warnings);

        var before = await Show();
        var moved = await Rework("saddle", "{'at': [0, 100, 0]}");
        Assert.Equal(Stored + 436 + 12.8 - 3 * Saddle, moved.Volume, 6);
        AssertNotice("'saddle' is");
        await Verify();

        Assert.Equal(before.Digest, (await Undo()).Digest);
        await Verify();
        Assert.Equal(moved.Digest, (await Redo()).Digest);
        await Rework("saddle", "{'at': [0, 110, 0]}");
        Assert.Empty(Warnings);
        Assert.DoesNotContain("saddle", FreshMerge.Of((await Show()).Part).TakenFromLog);
    }

    [Fact]
    public async Task Each_way_of_making_it_again_says_so_and_verifies()
    {
        var stored = await OpenAsync();

        Assert.Equal(Stored - Saddle + 1, (await Rework("peg", "{'size': [2, 1, 1]}")).Volume, 6);
        AssertNotice("'inner' is");

        Assert.Equal(Stored - Saddle + 1 + 360, (await Restore("spare")).Volume, 6);
        AssertNotice("'spare' is");

        // The definitions are the same before and after, and only the method tells the frames apart.
        await Cancel("frame");
        Assert.Equal(64, (await Restore("frame")).Part.Model.Result.SheetArea, 6);
        AssertNotice("'frame' is");

        Assert.Equal(128, (await Merge("guest")).Part.Model.Result.SheetArea, 6);
        AssertNotice("'guest' is");
        await Verify();

        // Another's edit comes between, so this undo cannot invert the operators.
        var cancelled = await Cancel("saddle");
        By = new Attribution("second");
        await Cancel("last");
        By = new Attribution("first");
        Warnings.Clear();
        await Undo();
        AssertNotice("'saddle' is");
        await Verify();

        await Send(new RevertRevision(Name, By, cancelled.Revision + 2, Settlement.None));
        Warnings.Clear();
        var restored = await Restore("saddle");
        Assert.Empty(Warnings);

        var change = (
            await Send(new CompareDesign(Name, From: $"{stored.Revision}", To: $"{restored.Revision}"))
        ).Material;
        Assert.Equal(3 * Saddle + 1, change.Removed.Model.Result.Volume, 6);
        Assert.Equal(361, change.Added.Model.Result.Volume, 6);
    }

    [Fact]
    public async Task A_feature_that_this_program_added_has_todays_method_wherever_it_waited()
    {
        const string Mesh =
            "'kind': 'mesh', 'points': [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],"
            + " 'faces': [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]]";
        await Import(
            $"{{'id': 'out', 'cancelled': true, {Mesh}}}",
            $"{{'id': 'group', 'kind': 'group', 'sealed': true, 'features': [{Base}]}}",
            "{'id': 'other', 'kind': 'point'}"
        );
        await Restore("out");
        await Add($"{{'id': 'member', {Mesh}}}", new Place(Into: "group"));
        await Rework("other", $"{{{Mesh}}}");
        var state = await Rework("group", "{'sealed': false}");

        Assert.Empty(Warnings);
        var fresh = FreshMerge.Of(state.Part);
        Assert.True(fresh.Agrees);
        Assert.Empty(fresh.TakenFromLog);
    }

    private void AssertNotice(string subject)
    {
        Assert.StartsWith($"{subject} {Notice}", Assert.Single(Warnings));
        Warnings.Clear();
    }

    private async Task<DesignState> OpenAsync()
    {
        await UseOwnDatabaseAsync();
        await using var backup = File.OpenRead(Repository.PathOf("tests/Host.Tests/Methods/first.fhbackup"));
        await Send(new RestoreBackup("first.fhbackup", backup, []));
        Name = new DesignName("old");
        return await Show();
    }
}
