using FeatureHistory.Projections;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Upkeep.Backups;
using FeatureHistory.Projections.Upkeep.Rebuilding;
using Npgsql;

namespace FeatureHistory.Host.Tests.Faults;

/// <summary>What a request keeps from others: connections, transactions and locks.</summary>
public class ConnectionTests(Postgres postgres) : DesignTest(postgres)
{
    private readonly string application = $"{Guid.NewGuid():N}";

    private string OwnSessions => $"select pid from pg_stat_activity where application_name = '{application}'";

    [Fact]
    public async Task Writers_that_wait_for_a_lock_leave_connections_for_readers_and_all_finish()
    {
        await Import(Base);
        await ConnectWith(settings => settings.MaxPoolSize = 3);
        await using var blocker = await Engine.OpenAsync(Connection, Time, 0, default);
        var held = await LogTransaction.BeginAsync(blocker.Database, AdvisoryLock.OnDesign(Name.Design), default);
        var writers = Enumerable
            .Range(0, 12)
            .Select(i =>
                i % 2 == 0 ? (Task)Send(new SetTag(Name, By, $"v{i}")) : Send(new StartBranch(Name, By, $"b{i}"))
            )
            .ToList();
        await Scratch.UntilAsync(async () => (await Sql($"{OwnSessions} and wait_event = 'advisory'")).Count > 0);

        Assert.Equal(12000, (await Show()).Volume);
        Assert.DoesNotContain(writers, writer => writer.IsCompleted);
        await held.DisposeAsync();
        await Task.WhenAll(writers);
        Assert.Matches("^(b[0-9]+@2/){6}main@1/6/", (await Verify()).Head);
    }

    [Fact]
    public async Task One_import_that_is_sent_many_times_at_once_is_stored_once()
    {
        var tree = DesignTree.Of((await Import(Idler)).Part.Design);
        await ConnectWith(settings => settings.MaxPoolSize = 2);
        await using var other = await Engine.OpenAsync(Connection, Time, 0, default);
        var import = new ImportDesign(new DesignName(application), By with { Request = new("key", "hash") }, tree);

        var links = await Task.WhenAll(
            Enumerable
                .Range(0, 10)
                .Select(i => (i % 2 == 0 ? Engine : other).SendAsync(import, this, state => state.Link, default))
        );

        Assert.Single(links.Distinct());
    }

    [Fact]
    public async Task An_import_has_no_transaction_while_it_computes()
    {
        const string Rod = "{'kind': 'cylinder', 'radius': 1, 'height': 1, 'segments': 500}";
        var tree = DesignTree.Of((await Import(Rod, Base, Boss)).Part.Design);
        await ConnectWith(_ => { });
        List<string> open = null;
        var visitor = new Interrupter(() => open = Sql($"{OwnSessions} and xact_start is not null").Result);

        await Engine.SendAsync(
            new ImportDesign(new DesignName(application), By, tree),
            visitor,
            state => state,
            default
        );

        Assert.Empty(open);
    }

    [Fact]
    public async Task Work_that_must_compute_in_its_transaction_outlasts_an_idle_limit()
    {
        await Import(Base);
        var backup = await BackUp(Name.Design);
        await ConnectWith(settings => settings.Options = "-c idle_in_transaction_session_timeout=1000");

        await Task.WhenAll(
            Slowly(new RebuildProjections([Name.Design])),
            Slowly(new RestoreBackup("a", backup, [], application))
        );

        async Task Slowly<T>(MediatR.IRequest<T> request)
        {
            var delay = new Interrupter(() => Thread.Sleep(1300));
            await Engine.SendAsync(request, delay, answer => answer, default);
            Assert.True(delay.IsDone);
        }
    }

    [Fact]
    public async Task A_restore_holds_one_lock_however_many_designs_it_has()
    {
        var designs = new List<string>();
        for (var i = 0; i < 3; i++)
            designs.Add((await Import()).Name.Design);
        var backup = await BackUp([.. designs]);
        await Sql($"delete from mt_streams where split_part(id, '@', 1) = any('{{{string.Join(',', designs)}}}')");
        await ConnectWith(_ => { });
        List<string> locks = null;
        var visitor = new Interrupter(
            () =>
                locks = Sql(
                    $"select objid from pg_locks where locktype = 'advisory' and pid in ({OwnSessions})"
                ).Result,
            during: activity => activity.EndsWith(designs.Max(StringComparer.Ordinal), StringComparison.Ordinal)
        );

        await Engine.SendAsync(new RestoreBackup("a", backup, []), visitor, heads => heads, default);

        Assert.Single(locks);
    }

    [Fact]
    public async Task A_lost_connection_is_replaced_for_a_read_and_is_the_cause_inside_a_transaction()
    {
        var head = await Import(Base);
        await ConnectWith(_ => { });
        var stream = await Streams.OpenAsync(Engine.Database, Name, default);
        await using var transaction = await LogTransaction.BeginAsync(
            Engine.Database,
            AdvisoryLock.OnDesign(application),
            default
        );
        await using var session = transaction.OpenSession();
        await Show();

        await Sql($"select pg_terminate_backend(pid) from ({OwnSessions}) as own");
        await Scratch.UntilAsync(async () => (await Sql(OwnSessions)).Count == 0);

        Assert.Equal(Standing.Newest, await stream.StandingOfAsync(stream.Version, head.Link, default));
        var fault = await Record.ExceptionAsync(() =>
            stream.StandingOfAsync(session, stream.Version, head.Link, default)
        );
        Assert.NotNull(DatabaseFault.Within(fault));
    }

    [Theory]
    [InlineData(PostgresErrorCodes.OutOfMemory, "max_locks_per_transaction")]
    [InlineData(PostgresErrorCodes.TooManyConnections, "max_connections")]
    [InlineData("25P03", "time limit")]
    public void A_failure_that_is_not_the_disks_does_not_blame_it(string state, string advice)
    {
        var explained = DatabaseFault.Explain(new PostgresException("failed", "ERROR", "ERROR", state));

        Assert.Contains(advice, explained);
        Assert.DoesNotContain("disk", explained);
    }

    private Task ConnectWith(Action<NpgsqlConnectionStringBuilder> change)
    {
        var settings = new NpgsqlConnectionStringBuilder(Connection) { ApplicationName = application };
        change(settings);
        return ConnectAsync(settings.ConnectionString);
    }

    // The tests' own questions must not count as the engine's.
    private new Task<List<string>> Sql(string sql) =>
        Postgres.SqlAsync(
            new NpgsqlConnectionStringBuilder(Connection) { ApplicationName = "test" }.ConnectionString,
            $"set search_path = feature_history; {sql}"
        );

    private async Task<MemoryStream> BackUp(params string[] designs)
    {
        var file = new MemoryStream();
        await Send(new BackUpDesigns(designs, file));
        return new MemoryStream(file.ToArray());
    }
}
