using FeatureHistory.Host.Embedded;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Live;

namespace FeatureHistory.Host.Tests.Faults;

public class StandbyTests
{
    [Fact]
    public async Task The_live_channel_polls_a_hot_standby_and_listens_once_that_is_promoted()
    {
        await using var scratch = new Scratch();
        using (var primary = await EmbeddedPostgres.ClaimAsync(scratch.Data, default))
            await (await Engine.OpenAsync(primary.Connection, TimeProvider.System, 0, default)).DisposeAsync();
        await RunningServer.Find(scratch.Home).StopAsync(scratch.Home);
        var cluster = Path.GetDirectoryName(
            Directory.GetFiles(scratch.Home.Folder, "postgresql.conf", SearchOption.AllDirectories).Single()
        );
        await File.WriteAllTextAsync(Path.Combine(cluster, "standby.signal"), "");
        using var standby = await EmbeddedPostgres.ClaimAsync(scratch.Data, default);
        await using var engine = await Engine.OpenAsync(standby.Connection, TimeProvider.System, 0, default);
        Assert.Equal(["True"], await Postgres.SqlAsync(standby.Connection, "select pg_is_in_recovery()"));

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var listener = new Listener(engine.Database);
        var faults = new List<Exception>();
        var listening = listener.RunAsync(faults.Add, patience.Token);
        await listener.TicksAsync("any", Timeout.InfiniteTimeSpan, patience.Token).Take(3).CountAsync(patience.Token);
        await using (var visit = new Visit(engine.Database, new DesignName("a"), "first"))
        {
            await visit.RenewAsync(default);
            Assert.Empty(await visit.ReadAllAsync(default));
        }

        await Postgres.SqlAsync(standby.Connection, "select pg_promote()");
        const string Listening = "select pid from pg_stat_activity where query like 'listen %'";
        await Scratch.UntilAsync(async () => (await Postgres.SqlAsync(standby.Connection, Listening)).Count == 1);
        await patience.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => listening);
        Assert.Empty(faults);
    }
}
