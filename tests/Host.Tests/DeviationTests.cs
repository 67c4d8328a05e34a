using FeatureHistory.Features.Branching;

namespace FeatureHistory.Host.Tests;

public class DeviationTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Rod = "{'id': 'rod', 'kind': 'cylinder', 'radius': 3, 'height': 5}";

    [Fact]
    public async Task Setting_it_is_a_revision_that_can_be_undone()
    {
        await Import(Rod);

        var fine = await Set("{'deviation': 0.01}");

        Assert.Equal(("set deviation new -> 0.01", 64), (fine.Appended.Summary, SidesOf(fine)));
        await Verify();
        Assert.Equal(32, SidesOf(await Undo()));
        await Redo();
        Assert.Equal(32, SidesOf(await Update(Rod)));
    }

    [Fact]
    public async Task It_merges_with_new_features_and_conflicts_with_another_value()
    {
        await Import(Base);
        await Branch("fine");
        await Set("{'deviation': 0.01}");
        On("main");
        await Add(Rod);
        await Cancel("base");

        Assert.Equal(64, SidesOf(await Merge("fine")));

        await Set("{'deviation': 0.5}");
        On("fine");
        await Set("{'deviation': 0.001}");
        On("main");
        Assert.Contains("  deviation: ours is 0.5", await Refusal<MergeConflictException>(Merge("fine")));
        Assert.Equal(256, SidesOf(await Merge("fine", null, ("deviation", Choice.Theirs))));
    }

    [Fact]
    public async Task A_parameter_of_that_name_stays_a_parameter()
    {
        await Import(Rod);
        await Set("{'deviation': 1}", mayCreate: true);

        Assert.Equal(32, SidesOf(await Set("{'deviation': 0.01}")));
        Assert.Equal(64, SidesOf(await Set("{'$deviation': 'deviation'}")));
    }

    private static int SidesOf(DesignState state) => state.Part.Model.Counts.Faces - 2;
}
