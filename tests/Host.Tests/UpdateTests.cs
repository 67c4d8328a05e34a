namespace FeatureHistory.Host.Tests;

public class UpdateTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Knob =
        "{'id': 'knob', 'kind': 'group', 'combine': 'hull', 'features': ["
        + "{'kind': 'box', 'size': [1, 1, 1]}, {'kind': 'box', 'size': [1, 1, 1], 'at': [0, 0, 15]}]}";

    [Fact]
    public async Task An_update_is_one_revision_that_undo_takes_back()
    {
        await Import(Idler);
        var before = await Cancel("slot");
        string[] wanted = [Base, Knob, Bore.Replace("'radius': 3", "'radius': 2"), Boss];

        var after = await Update(wanted);

        Assert.Equal((before.Revision + 1, "base knob box1 box2 bore boss"), (after.Revision, after.Ids));
        Assert.Equal(0, (await Update(wanted)).Appended.Revisions);
        Assert.Equal((before.Digest, before.Ids), ((await Undo()).Digest, (await Show()).Ids));
        Assert.Equal(after.Digest, (await Redo()).Digest);
        await Verify();
        Assert.Equal(after.Digest, await DigestOf(wanted));
    }

    [Fact]
    public async Task An_update_that_cannot_be_built_stores_nothing()
    {
        var before = await Import(Idler);

        var refusal = await Refusal<InvalidInputException>(
            Update(Base, "{'id': 'peg', 'kind': 'point', 'on': 'base/lid'}")
        );

        Assert.Contains("feature 'peg': 'base' has no face 'lid'", refusal);
        Assert.Equal((before.Revision, before.Digest), ((await Show()).Revision, (await Show()).Digest));
    }

    [Fact]
    public async Task A_sealed_group_is_imported_as_one_revision() =>
        Assert.Equal(3, (await Import(Base, Knob, Boss)).Revision);
}
