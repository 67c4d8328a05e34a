using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Timelines;
using JasperFx.Events.Projections;
using Marten;
using Npgsql;

namespace FeatureHistory.Host.Tests;

/// <summary>The projections as Marten itself runs them, and its schema.</summary>
public class MartenTests(Postgres postgres) : DesignTest(postgres)
{
    private const string AppendFunction =
        "select oid::regprocedure::text from pg_proc where proname = 'mt_quick_append_events'";

    [Fact]
    public async Task Marten_aggregates_a_part_to_any_version_and_a_branch_from_its_parents_state()
    {
        await Import(Idler);
        var main = EventStream.KeyOf(Name);
        var entries = await Send(new ReadLog(Name));
        await Branch("side", "3");
        var digest = (await Cancel("boss")).Digest;
        await using var session = Engine.Database.Store.QuerySession();

        var inside = await session.Events.AggregateStreamAsync<PartAggregate>(main, entries[2].VersionAfter(9));
        Assert.Equal((await Show("2.9")).Part.Model.ToSnapshot(), inside.Part.Model.ToSnapshot());
        var parent = await session.Events.AggregateStreamAsync(
            main,
            entries[3].Version,
            state: inside,
            fromVersion: inside.Followed + 1
        );
        var side = await session.Events.AggregateStreamAsync(
            EventStream.KeyOf(Name),
            state: new PartAggregate { Part = parent.Part }
        );

        Assert.Equal(digest, side.Part.Model.Digest);
    }

    [Fact]
    public async Task Appending_events_is_all_that_it_takes_to_get_their_timeline()
    {
        await Import(Idler);
        await using var session = Engine.Database.Store.LightweightSession();
        var events = await session.Events.FetchStreamAsync(EventStream.KeyOf(Name));
        var copy = $"{Name}-copy@main";

        session.Events.StartStream(copy, events.Select(recorded => recorded.Data));
        await session.SaveChangesAsync();

        var rows = await session.Query<TimelineEntry>().Where(entry => entry.Stream == copy).ToListAsync();
        Assert.Equal(
            (await Send(new ReadLog(Name))).Select(entry => (entry.Version, entry.Link)),
            rows.Select(entry => (entry.Version, entry.Link)).Order()
        );
        Assert.Equal(
            [ProjectionLifecycle.Inline, ProjectionLifecycle.Live],
            ((StoreOptions)Engine.Database.Store.Options).Projections.All.Select(projection => projection.Lifecycle)
        );
    }

    [Fact]
    public async Task A_schema_of_another_Marten_is_migrated_unless_that_is_newer_or_it_may_not_be_written()
    {
        await UseOwnDatabaseAsync();
        var writable = Connection;
        await Import(Base);
        var recorded = await Sql("select marten from migration");

        // An append function with other arguments, and a column that the events lack.
        await Sql(
            $"drop function {(await Sql(AppendFunction)).Single()}; alter table mt_events drop column mt_dotnet_type"
        );
        await Sql(
            "create function mt_quick_append_events(stream varchar) returns int[] language sql as 'select array[0]'"
        );
        await ConnectAsync(writable);
        Assert.Equal((await Add(Boss)).Digest, (await Verify()).Digest);

        await Sql("update migration set marten = '9.0.0.0'");
        await ConnectAsync(
            new NpgsqlConnectionStringBuilder(writable)
            {
                Options = "-c default_transaction_read_only=on",
            }.ConnectionString
        );
        Assert.Equal(2, (await Show()).Revision);
        await ConnectAsync(writable);
        Assert.Equal(recorded, await Sql("select marten from migration"));

        await Sql("update migration set marten = '99.0.0.0'");
        await ConnectAsync(writable);
        Assert.Equal(["99.0.0.0"], await Sql("select marten from migration"));
    }
}
