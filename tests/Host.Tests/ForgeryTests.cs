using FeatureHistory.Features.Values;
using FeatureHistory.Projections.Projected.Overviews;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Upkeep.Backups;
using FeatureHistory.Projections.Upkeep.Rebuilding;

namespace FeatureHistory.Host.Tests;

/// <summary>
/// Someone who can write to the database, and knows how it is sealed, alters a stored copy of the part.
/// </summary>
public class ForgeryTests(Postgres postgres) : DesignTest(postgres)
{
    private const string Key = "a key that the database never sees";

    public static TheoryData<string> Forgeries => ["size", "parameter", "order", "cancelled", "outcome"];

    [Theory]
    [MemberData(nameof(Forgeries))]
    public async Task Verify_finds_a_forged_snapshot_and_rebuild_replaces_it(string what)
    {
        await ImportAndForge(what);

        Assert.Contains(
            "revision 4: its snapshot is not what its events give",
            await Refusal<DamagedLogException>(Verify())
        );
        await Send(new RebuildProjections([Name.Design]));
        Assert.Equal((4, 0), ((await Verify()).Revision, Warnings.Count));
    }

    [Fact]
    public async Task Verify_finds_a_snapshot_of_another_model_also_from_a_branch_that_inherits_it()
    {
        await Import(Idler);
        var other = PartImage.Of((await Show("1")).Part).Model;
        await ForgeSnapshot(2, image => image with { Model = other });
        await Branch("side");

        Assert.Contains("revision 2: its snapshot", await Refusal<DamagedLogException>(Verify()));
    }

    [Theory]
    [InlineData("size", "it finds the size of 'base' as [45, 30, 10], where the log has [40, 30, 10]")]
    [InlineData("parameter", "it finds the parameter 'w' as 9, where the log has 1")]
    [InlineData("order", "it finds 'far' at another place than the log has")]
    [InlineData("cancelled", "it restores 'far', which was not cancelled")]
    [InlineData("outcome", "it starts from another evaluation of 'dot'")]
    public async Task An_edit_that_carries_a_forgery_into_the_log_is_named_after_the_snapshot_has_gone(
        string what,
        string fault
    )
    {
        await ImportAndForge(what);
        await (
            what switch
            {
                "parameter" => Set("{'w': 2}"),
                "order" => Reorder("far", new Place(Before: "dot")),
                "cancelled" => Restore("far"),
                _ => Rework("base", "{'at': [0, 0, 1]}"),
            }
        );
        await Sql("delete from snapshot where stream = STREAM");

        Assert.Contains($"revision 5: {fault}", await Refusal<DamagedLogException>(Verify()));
    }

    [Fact]
    public async Task Verify_finds_a_forged_overview()
    {
        await Import(Idler);
        var honest = (await Send(new SurveyDesign(Name))).Overview;
        Assert.Equal(1, (await Verify()).StoredCopies);
        var head = await Show();
        var forged = honest with { Result = honest.Result with { Volume = 1 } };
        await Engine.Database.KeepAsync(session => session.StoreOverview(head, forged, SealKey.None), default);

        Assert.Equal(1, (await Send(new SurveyDesign(Name))).Overview.Result.Volume);
        Assert.Contains(
            "revision 4: its overview is not what its events give",
            await Refusal<DamagedLogException>(Verify())
        );
    }

    [Fact]
    public async Task With_a_key_a_forged_snapshot_is_never_served_and_verify_still_names_it()
    {
        SealKey = SealKey.Of(Key);
        await ConnectAsync(Connection);
        await ImportAndForge("size");

        var size = (await Show()).Part.Design.Named("base").Definition.Fields["size"];

        Assert.Equal("[40, 30, 10]", $"{size}");
        Assert.Contains("unusable", Warnings.Single());
        Assert.Contains("its snapshot", await Refusal<DamagedLogException>(Verify()));
    }

    [Fact]
    public async Task What_is_sealed_with_a_key_is_used_with_it_and_reported_as_unchecked_without()
    {
        SealKey = SealKey.Of(Key);
        await ConnectAsync(Connection);
        await Import(Idler);
        await ForgeSnapshot(4, image => image, SealKey);
        await Send(new SurveyDesign(Name));
        Assert.Equal((2, 0), ((await Verify()).StoredCopies, Warnings.Count));

        SealKey = SealKey.None;
        await ConnectAsync(Connection);

        Assert.Equal(0, (await Verify()).StoredCopies);
        Assert.Equal(2, Warnings.Count(warning => warning.Contains("another FH_SEAL_KEY")));
        Assert.Contains("at least 16", Assert.Throws<InvalidInputException>(() => SealKey.Of("short")).Message);
    }

    [Fact]
    public async Task Recovery_stops_before_an_edit_whose_model_came_from_a_forged_feature_beside_it()
    {
        await Import(
            Base,
            "{'id': 'lid', 'kind': 'group', 'features': [{'id': 'lug', 'kind': 'box', 'size': [1, 1, 1]}]}"
        );
        await ForgeSnapshot(2, image => WithField(image, "lid", "at", "[3, 0, 0]"));
        await Rework("lug", "{'size': [2, 2, 2]}");
        await Cancel("base");
        await Sql("delete from snapshot where stream = STREAM");
        Assert.Contains("merged afresh", await Refusal<DamagedLogException>(Verify()));

        var head = (await Send(new RecoverDesign(Name.Design, $"{Name}-sound"))).Single();

        Assert.Equal(2, head.Revision);
        Assert.Contains("because of revision 3: the model after it is not what its features give", Warnings.Single());
    }

    private static PartImage WithField(PartImage image, string id, string field, string json) =>
        Change<FeatureAdded>(image, id, added =>
            added with
            {
                Feature = added.Feature with { Fields = added.Feature.Fields.SetItem(field, Parse(json)) },
            }
        );

    private static PartImage Change<T>(PartImage image, string id, Func<T, Edit> change)
        where T : Edit =>
        image with
        {
            Features = [.. image.Features.Select(edit => edit is T found && edit.Id == id ? change(found) : edit)],
        };

    // None of these changes the digest: far cuts nothing.
    private async Task ImportAndForge(string what)
    {
        await Import(
            Base,
            "{'id': 'dot', 'kind': 'point', 'on': 'base/top'}",
            "{'id': 'far', 'kind': 'box', 'op': 'cut', 'size': [1, 1, 1], 'at': [99, 0, 0]}"
        );
        await Set("{'w': 1}", mayCreate: true);
        await ForgeSnapshot(4, image => what switch
            {
                "size" => WithField(image, "base", "size", "[45, 30, 10]"),
                "parameter" => Change<ParameterSet>(image, "w", set => set with { After = Value.Of(9) }),
                "order" => Change<FeatureAdded>(image, "far", added => added with { Position = new Position(0, 1) }),
                "cancelled" => image with { Features = [.. image.Features, new FeatureCancelled(3, "far")] },
                _ => Change<FeatureEvaluated>(image, "dot", found =>
                    found with
                    {
                        After = found.After with { Inputs = "0" },
                    }
                ),
            });
    }

    private async Task ForgeSnapshot(int revision, Func<PartImage, PartImage> forge, SealKey key = null)
    {
        var entry = (await Send(new ReadLog(Name)))[revision];
        var snapshot = forge(PartImage.Of((await Show($"{revision}")).Part)).Pack(entry, key ?? SealKey.None);
        await Engine.Database.KeepAsync(session => session.StoreSnapshot(entry, snapshot), default);
    }
}
