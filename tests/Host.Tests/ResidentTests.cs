using System.Diagnostics;
using System.Runtime.Versioning;
using FeatureHistory.Host.Embedded;
using FeatureHistory.Host.Resident;
using Npgsql;

namespace FeatureHistory.Host.Tests;

/// <summary>
/// Commands that hand their work to the keeper. Loading a part starts with a look at the snapshots, so a lock on that
/// table shows who loads one, and holds them there.
/// </summary>
[SupportedOSPlatform("linux")]
public sealed class ResidentTests : IAsyncLifetime
{
    private const string Waiting = "select pid from pg_stat_activity where wait_event_type = 'Lock'";

    private readonly Scratch scratch = new();
    private InProcess fh;
    private EmbeddedPostgres claim;
    private FileStream keeping;
    private OrderListener listener;

    // The tests' own process is the keeper, unless a test gives that up.
    public async Task InitializeAsync()
    {
        fh = new InProcess(scratch);
        Directory.CreateDirectory(scratch.Home.Folder, Home.OwnerOnly);
        keeping = FileLock.Try(scratch.Home.KeeperLock);
        File.WriteAllText(scratch.Home.KeeperAddress, "");
        listener = OrderListener.TryOpen(scratch.Home, KeeperAddress.Identity);
        claim = await EmbeddedPostgres.ClaimAsync(scratch.Data, default);
        const string Design = """
            {"features": [{"id": "base", "kind": "box", "size": [9, 9, 2]},
                          {"id": "boss", "kind": "cylinder", "radius": 2, "height": 5, "segments": 8},
                          {"id": "pin", "kind": "box", "size": [1, 1, 1], "on": "boss/top"}]}
            """;
        Assert.Equal(3, (int)(await fh.RunAsync("import", fh.Write("part.json", Design), "--json")).Json["revision"]);
    }

    public async Task DisposeAsync()
    {
        listener.Dispose();
        claim.Dispose();
        await keeping.DisposeAsync();
        await scratch.DisposeAsync();
    }

    [Fact]
    public async Task A_command_says_through_the_keeper_what_it_says_by_itself()
    {
        var alone = new InProcess(scratch) { Variables = { ["FH_CACHE_CELLS"] = "0" } };
        await fh.RunAsync("branch", "part", "twin");
        fh.Variables["FH_AUTHOR"] = "second";
        var cancelled = await fh.RunAsync("cancel", "part", "boss", "-m", "why");
        var twin = await alone.RunAsync("cancel", "part@twin", "boss");
        var logged = (await alone.RunAsync("log", "part", "-n", "1")).Output;

        Assert.Contains("warning: feature 'pin' has failed", cancelled.Errors);
        Assert.Equal((twin.Errors, twin.Output.Split(':')[1]), (cancelled.Errors, cancelled.Output.Split(':')[1]));
        Assert.Matches("second.*why", logged);
        string[][] commands =
        [
            ["show", "part"],
            ["show", "part", "--at", "2", "--json"],
            ["log", "part", "--format", "csv"],
            ["faces", "part"],
            ["export", "part", "-o", fh.PathOf("part.stl")],
            ["export", "part", "-o", fh.PathOf("part.stl"), "--json"],
            ["show", "nothing"],
            ["rework", "part", "base", "size=1"],
            ["add", "part", "box", "size"],
        ];
        foreach (var words in commands)
        {
            var (status, output, errors) = await alone.RunAsync(words);
            var kept = await fh.RunAsync(words);
            Assert.Equal((status, output, errors), (kept.Status, kept.Output, kept.Errors));
        }

        fh.Variables["FH_MAX_CELLS"] = "30";
        Assert.Contains("FH_MAX_CELLS", (await fh.RunAsync("restore", "part", "boss")).Errors);
        fh.Variables.Remove("FH_MAX_CELLS");
        Assert.Equal(0, (await fh.RunAsync("restore", "part", "boss")).Status);
    }

    [Fact]
    public async Task The_second_command_loads_no_part_and_a_mistyped_name_never_does()
    {
        await using (await ForbidLoadsAsync())
        {
            Assert.Contains("'radius'", (await Unhindered("rework", "part", "boss", "radus=3")).Errors);
            Assert.Contains("'radius'", (await Unhindered("rework", "part", "base", "radius=3")).Errors);
            Assert.Contains("'boss'", (await Unhindered("rework", "part", "bosss", "radius=3")).Errors);
        }

        await fh.RunAsync("rework", "part", "boss", "radius=3");
        await using (await ForbidLoadsAsync())
        {
            var edits = Enumerable
                .Range(6, 4)
                .Select(height => Unhindered("rework", "part", "boss", $"height={height}"));
            Assert.All(await Task.WhenAll(edits), outcome => Assert.Equal((0, ""), (outcome.Status, outcome.Errors)));
        }

        Assert.Equal(8, await VerifiedRevisionAsync());
    }

    [Fact]
    public async Task A_keeper_of_another_build_is_given_nothing()
    {
        Assert.Equal(Home.OwnerOnly, File.GetUnixFileMode(KeeperAddress.Read(scratch.Home).Folder));
        listener.Dispose();
        listener = OrderListener.TryOpen(scratch.Home, "another build");
        await fh.RunAsync("rework", "part", "boss", "radius=3");

        InProcess.Run second;
        await using (await ForbidLoadsAsync())
        {
            second = fh.Start("rework", "part", "boss", "radius=4");
            await Scratch.UntilAsync(IsLoadingAsync);
        }

        Assert.Equal((0, 5), ((await second.EndAsync()).Status, await VerifiedRevisionAsync()));
    }

    [Fact]
    public async Task The_keeper_goes_on_after_an_interruption_and_after_losing_its_connections()
    {
        await using (await ForbidLoadsAsync())
        {
            var rework = fh.Start("rework", "part", "boss", "radius=3");
            await Scratch.UntilAsync(IsLoadingAsync);
            Assert.Equal(new Outcome(130, "", "fh: interrupted\n"), await rework.InterruptAsync());
        }

        Assert.Equal(0, (await fh.RunAsync("rework", "part", "boss", "radius=4")).Status);
        await Postgres.SqlAsync(
            claim.Connection,
            "select pg_terminate_backend(pid) from pg_stat_activity"
                + " where pid <> pg_backend_pid() and backend_type = 'client backend'"
        );

        Assert.Equal(0, (await fh.RunAsync("rework", "part", "boss", "radius=5")).Status);
        Assert.Equal(5, await VerifiedRevisionAsync());
    }

    [Fact]
    public async Task Killing_a_command_stops_its_work_and_killing_the_keeper_is_reported()
    {
        listener.Dispose();
        await keeping.DisposeAsync();
        await using (await ForbidLoadsAsync())
        {
            using var killed = Process.Start(scratch.Command("rework", "part", "boss", "radius=3"));
            await Scratch.UntilAsync(IsLoadingAsync);
            killed.Kill();
            await Scratch.UntilAsync(async () => !await IsLoadingAsync());

            var orphan = scratch.FhAsync("rework", "part", "boss", "radius=4");
            await Scratch.UntilAsync(IsLoadingAsync);
            KillKeeper();

            Assert.Equal(1, (await orphan).Status);
            Assert.Contains("ended during this command; fh log shows", (await orphan).Errors);
        }

        Assert.Equal(3, await VerifiedRevisionAsync());
        Assert.Equal(0, (await scratch.FhAsync("export", "part", "-o", "here.stl")).Status);
        Assert.True(File.Exists(fh.PathOf("here.stl")));
    }

    // The socket's credentials start with the process at its other end.
    private void KillKeeper()
    {
        using var socket = KeeperAddress.Read(scratch.Home).TryConnect();
        var credentials = new byte[12];
        socket.GetRawSocketOption(1, 17, credentials);
        using var keeper = Process.GetProcessById(BitConverter.ToInt32(credentials));
        keeper.Kill();
    }

    private async Task<Outcome> Unhindered(params string[] words)
    {
        var command = fh.RunAsync(words);
        await Scratch.UntilAsync(async () => command.IsCompleted || await IsLoadingAsync());
        Assert.True(command.IsCompleted, "It loads the part.");
        return await command;
    }

    private async Task<bool> IsLoadingAsync() => await Postgres.SqlAsync(claim.Connection, Waiting) is [_, ..];

    private async Task<int> VerifiedRevisionAsync() =>
        (int)(await fh.RunAsync("verify", "part", "--json")).Json["revision"];

    private async Task<NpgsqlConnection> ForbidLoadsAsync()
    {
        var obstacle = new NpgsqlConnection($"{claim.Connection};Pooling=false");
        await obstacle.OpenAsync();
        await new NpgsqlCommand("begin; lock feature_history.snapshot", obstacle).ExecuteNonQueryAsync();
        return obstacle;
    }
}
