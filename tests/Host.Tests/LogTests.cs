using FeatureHistory.Projections;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Host.Tests;

public class LogTests(Postgres postgres) : DesignTest(postgres)
{
    private const string InSecondRevision =
        "stream_id = STREAM and version = (select min(version) + 1 from mt_events"
        + " where stream_id = STREAM and type = 'revision_opened' and data->>'revision' = '2')";

    [Fact]
    public async Task Each_operator_is_one_event_that_SQL_can_read()
    {
        var state = await Import("{'kind': 'box', 'size': [1, 1, 1], 'at': [0.5, 0, 0]}");

        Assert.Equal(
            [$"{state.Operators}"],
            await Sql("select count(*) from mt_events where stream_id = STREAM and type not like 'revision%'")
        );
        Assert.Equal(
            ["0.5"],
            await Sql(
                """
                select (data #>> '{vertex,at,0}')::float / (data #>> '{vertex,at,3}')::float
                from mt_events where stream_id = STREAM and type = 'make_vertex_complex'
                """
            )
        );
    }

    [Fact]
    public void Every_operator_has_a_stored_name() =>
        Assert.Empty(
            typeof(Operator)
                .Assembly.GetExportedTypes()
                .Where(type => type.IsSubclassOf(typeof(Operator)) && !type.IsAbstract)
                .Except(EventTypes.Names.Keys)
        );

    // The link hashes every byte of every event. If this fails, either merging chooses other operators, which is
    // harmless, or the stored form has changed, and then no existing log verifies any more.
    [Fact]
    public async Task The_link_of_a_small_history_is_pinned()
    {
        By = new Attribution("first", "größe");
        await Import(Idler);
        await Rework("boss", "{'radius': 7.5}", Features.History.Strategy.Replay);
        await Reorder("slot", new Place(Before: "boss"));
        await Cancel("base");
        await Undo();

        Assert.Equal("0ea4017d2ce5931baf8d720568b75c61", (await Verify()).Link[..32]);
    }

    [Theory]
    [InlineData(
        "update mt_events set data = jsonb_set(data, '{vertex,at,0}', '77') where " + InSecondRevision,
        "revision 2: its events do not have the hash"
    )]
    [InlineData(
        "update mt_events set data = jsonb_set(data, '{intent,author}', '\"x\"') where stream_id = STREAM and version = 3",
        "revision 1: its events"
    )]
    [InlineData("delete from mt_events where " + InSecondRevision, "is missing")]
    [InlineData("update mt_events set data = '{\"vertex\": 1}' where " + InSecondRevision, "cannot be read")]
    [InlineData("update mt_events set data = '{}' where " + InSecondRevision, "cannot be read")]
    [InlineData(
        "update mt_events set type = 'unheard_of', mt_dotnet_type = null where " + InSecondRevision,
        "cannot be read"
    )]
    [InlineData("update mt_streams set version = version - 1 where id = STREAM", "revision 4: it has no closing event")]
    public async Task Verify_finds_what_was_altered(string damage, string fault)
    {
        await Import(Idler);
        await Sql(damage);

        Assert.Contains(fault, await Refusal<DamagedLogException>(Verify()));
    }

    [Fact]
    public async Task Verify_finds_a_model_that_is_not_what_its_features_say()
    {
        await Import(Idler);
        {
            var database = Engine.Database;
            var cache = new LiveParts(0);
            using var scope = new RequestScope(cache);
            var store = new DesignStore(database, new TimeTravel(database, cache, scope, this), scope, this, Time);
            await using var branch = await store.OpenAsync(new UndoChange(Name, By), default);
            await branch.AppendAsync(
                new(Features.History.Verb.Cancel, "first", []),
                branch.Part.Model.Cancel(2),
                default
            );
            await branch.CommitAsync(default);
        }

        Assert.Contains(
            "revision 5: the model after it is not what its features give",
            await Refusal<DamagedLogException>(Verify())
        );
    }

    [Fact]
    public async Task Events_are_read_by_their_names_and_not_by_the_names_of_classes()
    {
        var digest = await DigestOf(Idler);
        await Sql("update mt_events set mt_dotnet_type = 'Old.Name, Old.Assembly' where stream_id = STREAM");

        Assert.Equal(digest, (await Verify()).Digest);
    }

    [Fact]
    public async Task A_database_from_a_newer_version_is_refused()
    {
        await UseOwnDatabaseAsync();
        await Sql("insert into format values (3)");

        Assert.Contains("has format 3", await Refusal<NewerFormatException>(ConnectAsync(Connection)));
    }

    [Fact]
    public async Task Engines_that_start_at_once_make_the_tables_once()
    {
        await UseOwnDatabaseAsync();
        await Sql("drop schema feature_history cascade");
        foreach (
            var engine in await Task.WhenAll(
                Enumerable.Range(0, 6).Select(_ => Task.Run(() => Engine.OpenAsync(Connection, Time, 0, default)))
            )
        )
            await engine.DisposeAsync();

        Assert.Equal(12000, (await Import(Base)).Volume);
    }
}
