namespace FeatureHistory.Host.Tests;

public class TimeTravelTests(Postgres postgres) : DesignTest(postgres)
{
    // Enough operators for a snapshot.
    private static readonly string[] Large =
    [
        .. Idler,
        "{'id': 'ball', 'kind': 'sphere', 'radius': 9, 'segments': 40}",
    ];

    [Fact]
    public async Task A_time_names_the_last_revision_up_to_it_even_if_a_clock_ran_backwards()
    {
        await Import(Idler);
        Time.Now += TimeSpan.FromHours(2);
        await Cancel("slot");
        Time.Now -= TimeSpan.FromHours(1);
        await Cancel("bore");

        Assert.Equal(4, (await Show("2026-03-01T13:59:59.999Z")).Revision);
        Assert.Equal(6, (await Show("2026-03-01T15:00:00+01:00")).Revision);
        Assert.Contains("did not exist", await Refusal<NotFoundException>(Show("2026-02-27")));
    }

    [Fact]
    public async Task Every_operator_of_a_revision_is_a_point_with_a_sound_model()
    {
        await Import(Base);
        var operators = (int)(await Add(Slot)).Operators;
        var states = await Task.WhenAll(Enumerable.Range(0, operators + 1).Select(step => Show($"2.{step}")));

        Assert.All(states, state => Assert.Empty(state.Part.Model.Validate()));
        Assert.Equal([(await Show("1")).Digest, (await Show("2")).Digest], [states[0].Digest, states[^1].Digest]);
        Assert.Equal(
            states.Length,
            states.DistinctBy(state => Convert.ToHexString(state.Part.Model.ToSnapshot())).Count()
        );
        Assert.Contains($"has {operators} operators", await Refusal<NotFoundException>(Show($"2.{operators + 1}")));
    }

    [Theory]
    [InlineData("5", "they run from 0 to 4")]
    [InlineData("-1", "not a point in history")]
    [InlineData("3/4", "not a point in history")]
    [InlineData("2026-13-01", "not a point in history")]
    public async Task A_point_that_is_not_there_is_refused(string point, string refusal)
    {
        await Import(Idler);

        Assert.Contains(refusal, (await Assert.ThrowsAnyAsync<RefusalException>(() => Show(point))).Message);
    }

    [Fact]
    public async Task Dropping_all_projections_changes_nothing_and_they_come_back()
    {
        await UseOwnDatabaseAsync();
        await Import(Large);
        await Cancel("slot");
        await Undo();
        var before = await EverythingAsync();
        await Sql("drop table snapshot, overview, mt_doc_timeline");
        await ConnectAsync(Connection);

        Assert.Equal(before, await EverythingAsync());
        Assert.Single(await Sql("select revision from snapshot"));
        Assert.Equal((await Show("6")).Digest, (await Redo()).Digest);
    }

    [Theory]
    [InlineData("update snapshot set content = 'AAAA' where stream = STREAM", true)]
    [InlineData(
        "update snapshot set content = set_byte(content, 99, 255 - get_byte(content, 99)) where stream = STREAM",
        true
    )]
    [InlineData("update snapshot set revision = revision - 1 where stream = STREAM", true)]
    [InlineData("delete from mt_doc_timeline where stream = STREAM and data->>'revision' = '2'", false)]
    public async Task A_damaged_projection_is_done_without(string damage, bool warns)
    {
        var digest = await DigestOf(Large);
        await Sql(damage);

        Assert.Equal((digest, warns), ((await Show()).Digest, Warnings.Count > 0));
    }

    [Fact]
    public async Task A_point_near_a_later_snapshot_is_reached_backwards_without_the_early_events()
    {
        await Import([.. Large, "{'kind': 'box', 'size': [1, 1, 1]}"]);
        var expected = (await Show("5")).Digest;
        await Sql("delete from mt_events where stream_id = STREAM and version = 5");

        Assert.Equal(expected, (await Show("5")).Digest);
        Assert.Contains("event 5 is missing", await Refusal<DamagedLogException>(Show("1")));
    }

    private async Task<List<string>> EverythingAsync()
    {
        var seen = new List<string>();
        foreach (var point in new[] { "2", "5.1500", "6.9", "6", "7" })
            if (await Show(point) is var state)
                seen.Add(state.Digest + state.Part.Model.Counts + Features.Files.DesignFile.Write(state.Part.Design));
        return [.. seen, .. await Sql("select data::text from mt_doc_timeline order by id")];
    }
}
