using FeatureHistory.Features.History;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Host.Tests;

/// <summary>How long revisions and their snapshots get into the database.</summary>
public class CommitTests(Postgres postgres) : DesignTest(postgres)
{
    // Enough operators for a snapshot.
    private const string Rod = "{'id': 'rod', 'kind': 'cylinder', 'radius': 1, 'height': 1, 'segments': 600}";

    private const string Saved = "select revision from snapshot where stream = STREAM order by revision";
    private const string LastNumber = "select last_value from mt_events_sequence";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Copied_events_are_the_rows_that_Marten_appends(bool isPrivate)
    {
        Engine.Database.IsPrivate = isPrivate;
        await Import(Rod, Base, Boss);
        await Cancel("rod");
        var copy = $"{Name}-copy@main";
        await using var session = Engine.Database.Store.LightweightSession();
        var events = await session.Events.FetchStreamAsync(EventStream.KeyOf(Name));
        session.Events.StartStream(copy, events.Select(recorded => recorded.Data));
        await session.SaveChangesAsync();

        Assert.Equal(await RowsOf($"'{copy}'"), await RowsOf("STREAM"));
        Assert.Equal(events.Count, events.DistinctBy(recorded => recorded.Id).Count());
        Assert.All(events, recorded =>
            Assert.InRange(recorded.Timestamp, DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1))
        );
        Assert.Equal(await TimelineOf($"'{copy}'"), await TimelineOf("STREAM"));

        Task<List<string>> RowsOf(string stream) =>
            Sql(
                "select (to_jsonb(e) - '{seq_id, id, stream_id, timestamp}'::text[])::text"
                    + $" from mt_events e where stream_id = {stream} order by seq_id"
            );

        Task<List<string>> TimelineOf(string stream) =>
            Sql($"select (data - 'id' - 'stream')::text from mt_doc_timeline where stream = {stream} order by id");
    }

    [Fact]
    public async Task A_copy_to_a_stream_that_has_moved_loses_the_race()
    {
        await Import(Base);
        var version = (await Timeline.LoadAsync(Engine.Database, Name, default)).Stream.Version;
        await using var transaction = await LogTransaction.BeginAsync(
            Engine.Database,
            new AdvisoryLock($"{Name}"),
            default
        );

        await Assert.ThrowsAsync<LostRaceException>(() =>
            transaction.ReserveAsync(EventStream.KeyOf(Name), version - 1, 1, default)
        );
    }

    [Fact]
    public async Task An_import_that_is_refused_after_it_began_to_write_leaves_nothing()
    {
        Engine.Database.IsPrivate = true;
        const string Unsound = "{'kind': 'shell', 'thickness': 1, 'open': ['base/nowhere']}";

        await Refusal<InvalidInputException>(Import(Rod, Base, Boss, Unsound));

        Assert.Empty(await Sql("select id from mt_streams where id = STREAM"));
        Assert.Empty(await Sql("select seq_id from mt_events where stream_id = STREAM"));
    }

    [Theory]
    [InlineData(Strategy.Cancel)]
    [InlineData(Strategy.Undo)]
    [InlineData(Strategy.Replay)]
    internal async Task Operators_that_are_written_ahead_give_the_same_log(Strategy strategy)
    {
        var usual = await EditAsync();
        Engine.Database.IsPrivate = true;

        Assert.Equal(usual, await EditAsync());
        Assert.Equal(4, (await Verify()).Revision);

        async Task<List<string>> EditAsync()
        {
            await Import(Rod, Base, Boss);
            await Rework("rod", "{'at': [0.5, 0, 0]}", strategy);
            return await Sql(
                "select concat(version, type, data - 'link' - 'intent') from mt_events where stream_id = STREAM order by seq_id"
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task Operators_written_ahead_are_kept_only_if_the_revision_begins_with_them(int skipped)
    {
        Engine.Database.IsPrivate = true;
        var rod = (await Import(Rod)).Part.Model;
        var timeline = await Timeline.LoadAsync(Engine.Database, Name, default);
        await using var writer = new RevisionWriter(Engine.Database, Name);
        await using var ahead = new WriteAhead(writer, timeline, rod, default);
        var before = await Sql(LastNumber);

        var operators = rod.Cancel(rod.Primitives);
        while ((await Sql(LastNumber)).SequenceEqual(before))
            await Task.Delay(10);
        var written = await ahead.FinishAsync([.. operators.Skip(skipped)]);

        var isKept = skipped == 0;
        Assert.Equal(isKept, written.Count > 0);
        Assert.Equal(operators.Take(written.Count), written.Select(encoded => encoded.Data));
        Assert.Equal([$"{isKept}"], await Sql("select count(*) > 0 from pg_locks where locktype = 'advisory'"));
        Assert.Null(rod.Watcher);
    }

    [Fact]
    public async Task An_edit_that_is_refused_after_it_began_to_write_leaves_nothing()
    {
        await UseCacheAsync();
        Engine.Database.IsPrivate = true;
        var digest = (await Import(Base, Rod)).Digest;
        var before = await Sql("select count(*) from mt_events where stream_id = STREAM");

        await Refusal<InvalidInputException>(Rework("rod", "{'radius': 2, 'faceAttributes': {'nowhere': {'a': 1}}}"));

        Assert.Equal(before, await Sql("select count(*) from mt_events where stream_id = STREAM"));
        await Cancel("rod");
        Assert.Equal(digest, (await Restore("rod")).Digest);
        Assert.Equal(digest, (await Verify()).Digest);
    }

    [Fact]
    public async Task An_imported_part_stays_in_the_cache()
    {
        await UseCacheAsync();

        var imported = await Import(Idler);

        Assert.Same(imported.Part, (await Cancel("boss")).Part);
    }

    [Fact]
    public async Task A_cached_part_is_saved_after_its_commit_and_at_the_latest_when_the_engine_closes()
    {
        await Import(Base);
        await UseCacheAsync();
        var added = await Engine.SendAsync(
            new AddFeature(Name, By, FeatureReader.ReadTree(Parse(Rod), "the feature"), new Place()),
            this,
            state => (state.Digest, Saved: Sql(Saved).Result),
            default
        );

        await UseCacheAsync(0);

        Assert.Empty(added.Saved);
        Assert.Equal(["2"], await Sql(Saved));
        Assert.Equal(added.Digest, (await Verify()).Digest);
    }

    [Fact]
    public async Task No_late_snapshot_is_saved_of_a_revision_that_the_log_has_lost()
    {
        await Import(Base);
        await UseCacheAsync();
        await Engine.SendAsync(
            new AddFeature(Name, By, FeatureReader.ReadTree(Parse(Rod), "the feature"), new Place()),
            this,
            _ => LoseRevisionsAfter(1).Result,
            default
        );

        await UseCacheAsync(0);

        Assert.Empty(await Sql(Saved));
    }
}
