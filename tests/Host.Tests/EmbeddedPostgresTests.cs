using System.Diagnostics;
using System.Runtime.Versioning;
using FeatureHistory.Host.Context;
using FeatureHistory.Host.Embedded;

namespace FeatureHistory.Host.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class EmbeddedPostgresTests : IAsyncLifetime
{
    private const string Cube = "cube(2);";

    private readonly Scratch scratch = new();
    private readonly InProcess fh;

    public EmbeddedPostgresTests()
    {
        fh = new InProcess(scratch);

        // Root's server runs as another user, who must reach the programs that a test puts here.
        File.SetUnixFileMode(scratch.Folder, Mode("755"));
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await scratch.DisposeAsync();

    [Fact]
    public async Task The_demo_runs_from_nothing_for_an_ordinary_user()
    {
        var command = scratch.Command("demo", "--json");
        command.Environment.Remove("FH_POSTGRES");
        if (Environment.IsPrivilegedProcess)
        {
            // That user cannot reach a checkout in root's home.
            var copy = Directory.CreateDirectory(Path.Combine(scratch.Folder, "program")).FullName;
            foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
                File.Copy(file, Path.Combine(copy, Path.GetFileName(file)));
            await ServerAccount.MakeFolderAsync(scratch.Folder);
            command.UserName = "nobody";
            command.ArgumentList[0] = Path.Combine(copy, "fh.dll");
        }

        var demo = (await Scratch.RunAsync(command)).Json;
        string[] digests = [.. demo["steps"].AsArray().Select(step => (string)step["digest"])];

        Assert.Equal((3, digests[0], digests[2]), (digests.Distinct().Count(), digests[3], (string)demo["digest"]));
        Assert.Equal(3, demo["files"].AsArray().Count(file => new FileInfo((string)file).Length > 1000));
    }

    [Fact]
    public async Task Commands_that_start_at_once_share_one_server_which_stops_when_idle_and_keeps_their_work()
    {
        var file = fh.Write("part.csg", Cube);
        var commands = Enumerable.Range(0, 8).Select(i => new[] { "import", file, "--design", $"part{i}" });
        var outcomes = await Task.WhenAll(
            commands.Select((words, i) => i < 2 ? scratch.FhAsync(words) : fh.RunAsync(words))
        );
        Assert.All(outcomes, outcome => Assert.Equal((0, ""), (outcome.Status, outcome.Errors)));

        var sockets = RunningServer.Find(scratch.Home).SocketFolder;
        await Scratch.UntilAsync(() => !Directory.Exists(sockets));

        Assert.Null(RunningServer.Find(scratch.Home));
        Assert.Equal(8, (await fh.RunAsync("list", "--json")).Json["designs"].AsArray().Count);
    }

    [Fact]
    public async Task The_server_is_durable_and_closed_to_others()
    {
        using var claim = await EmbeddedPostgres.ClaimAsync(scratch.Data, default);
        var settings =
            "select current_setting(name) from unnest(array['fsync', 'synchronous_commit', 'data_checksums', 'listen_addresses']) as name";
        var stranger = new Npgsql.NpgsqlConnectionStringBuilder(claim.Connection)
        {
            Password = "guess",
        }.ConnectionString;

        Assert.Equal(["on", "on", "on", ""], await Postgres.SqlAsync(claim.Connection, settings));
        Assert.Equal(
            "28P01",
            (await Assert.ThrowsAsync<Npgsql.PostgresException>(() => Postgres.SqlAsync(stranger, "select 1"))).SqlState
        );
        Assert.Equal(
            [Home.OwnerOnly, Home.OwnerOnly],
            new[] { scratch.Home.Folder, RunningServer.Find(scratch.Home).SocketFolder }.Select(File.GetUnixFileMode)
        );
    }

    [Fact]
    public async Task A_server_whose_socket_folder_is_removed_is_started_again_also_under_a_host()
    {
        await fh.RunAsync("import", fh.Write("part.csg", Cube));
        Directory.Delete(RunningServer.Find(scratch.Home).SocketFolder, recursive: true);
        Assert.Equal(8, await VolumeAsync());

        var host = fh.Start("serve", "--urls", "http://127.0.0.1:0");
        var link = (await host.OutputLineAsync(1)).Split(' ')[^1].Split("/#token=");
        var old = RunningServer.Find(scratch.Home);
        Directory.Delete(old.SocketFolder, recursive: true);
        await Scratch.UntilAsync(() => RunningServer.Find(scratch.Home) is { Answers: true });
        var client = new Http.Client(link[0], link[1]);
        await Scratch.UntilAsync(async () => (await client.Send("GET /api/designs/part")).Status == 200);

        Assert.NotEqual(old.Process, RunningServer.Find(scratch.Home).Process);
        Assert.Matches(@"\nThe database is PostgreSQL \d+", (await host.InterruptAsync()).Output);
    }

    [Fact]
    public async Task A_stale_pid_file_is_passed_over_and_the_process_that_it_names_is_left_alone()
    {
        await fh.RunAsync("import", fh.Write("part.csg", Cube));
        var rest = string.Join('\n', File.ReadLines(scratch.Home.PidFile).Skip(1));

        // Both have the server's user, and one its name too.
        var programs = new[] { "/bin/sleep", fh.PathOf("postgres") };
        File.CreateSymbolicLink(programs[1], programs[0]);
        var user = Environment.IsPrivilegedProcess ? "nobody" : null;
        using var other = Process.Start(
            new ProcessStartInfo(programs[0], "300") { UserName = user, WorkingDirectory = "/" }
        );
        using var namesake = Process.Start(
            new ProcessStartInfo(programs[1], "300") { UserName = user, WorkingDirectory = "/" }
        );
        try
        {
            foreach (var stale in (string[])[$"{other.Id}\n{rest}", $"{namesake.Id}\n{rest}", "", "\0\0\0\0"])
            {
                await RunningServer.Find(scratch.Home).StopAsync(scratch.Home);
                File.WriteAllText(scratch.Home.PidFile, stale);

                Assert.Null(RunningServer.Find(scratch.Home));
                Assert.Equal(8, await VolumeAsync());
            }

            Assert.False(other.HasExited || namesake.HasExited);
        }
        finally
        {
            other.Kill();
            namesake.Kill();
        }
    }

    [Fact]
    public async Task A_folder_has_one_server_by_any_path_and_a_copy_of_it_has_its_own()
    {
        using var original = await EmbeddedPostgres.ClaimAsync(scratch.Data, default);
        await using var copy = new Scratch();
        await Process.Start("cp", ["-a", scratch.Data, copy.Data]).WaitForExitAsync();
        Directory.CreateSymbolicLink(fh.PathOf("link"), scratch.Data);

        using var linked = await EmbeddedPostgres.ClaimAsync(fh.PathOf("link"), default);
        using var copied = await EmbeddedPostgres.ClaimAsync(copy.Data, default);

        Assert.Equal(original.Connection, linked.Connection);
        Assert.NotEqual(original.Connection, copied.Connection);
        Assert.Equal(["1"], await Postgres.SqlAsync(original.Connection, "select 1"));
    }

    [Fact]
    public async Task The_shipped_PostgreSQL_is_the_last_resort_and_an_installed_one_of_its_version_opens_its_data()
    {
        fh.Variables.Remove("FH_POSTGRES");
        string[] useless =
        [
            Install("old", "echo 'postgres (PostgreSQL) 12.9'"),
            Install("forbidden", "echo 'postgres (PostgreSQL) 18.1'", "644"),
            Install("broken", "test $1 = --version && echo 'postgres (PostgreSQL) 18.1'"),
            Install(
                "stalling",
                "echo 'postgres (PostgreSQL) 17.2'; test $1 = --version || echo 17 > \"$PGDATA/PG_VERSION\""
            ),
        ];
        Directory.CreateDirectory(scratch.Home.Folder);
        var server = await StartAsync(useless);
        var shipped = ProgramChoice.LastRun(scratch.Home);
        Assert.True(ShippedPostgres.Owns(shipped), shipped);
        await fh.RunAsync("import", fh.Write("part.csg", Cube));
        var said = await DescribeAsync();
        Assert.Matches(@"^Running PostgreSQL 18\.\d+, the copy that came with fh", said);
        await server.StopAsync(scratch.Home);

        var used = Path.Combine(scratch.Home.Cluster, "used");
        var other = Install("other", "echo 'postgres (PostgreSQL) 17.2'");
        var same = Install(
            "same",
            $"test $1 = start && touch \"$PGDATA/used\"; exec '{shipped}'/$(basename $0) \"$@\""
        );
        fh.Variables["PATH"] = $"{other}:{same}";

        Assert.Equal(8, await VolumeAsync());
        Assert.True(File.Exists(used));
    }

    [Fact]
    public async Task Each_PostgreSQL_of_this_machine_is_preferred_to_the_shipped_one_if_its_version_fits()
    {
        foreach (var installed in InstalledPostgres.Folders().DefaultIfEmpty(scratch.Folder))
        {
            var fits = await InstalledPostgres.FaultOfAsync(installed, major: null) is null;
            Directory.CreateDirectory(scratch.Home.Folder, Home.OwnerOnly);

            await (await StartAsync([installed])).StopAsync(scratch.Home);

            Assert.Equal((installed, fits), (installed, !ShippedPostgres.Owns(ProgramChoice.LastRun(scratch.Home))));
            Directory.Delete(scratch.Home.Folder, recursive: true);
        }
    }

    [Fact]
    public async Task A_folder_whose_version_has_gone_says_what_to_install_and_is_left_as_it_is()
    {
        fh.Variables.Remove("FH_POSTGRES");
        fh.Variables["PATH"] = Install("other", "echo 'postgres (PostgreSQL) 17.2'");
        Directory.CreateDirectory(scratch.Home.Cluster);
        File.WriteAllText(Path.Combine(scratch.Home.Cluster, "PG_VERSION"), "99\n");

        var outcome = await fh.RunAsync("list");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("was made by PostgreSQL 99", outcome.Errors);
        Assert.Contains("apt install postgresql-99", outcome.Errors);
        Assert.Contains("answers \"postgres (PostgreSQL) 17.2\"", outcome.Errors);
        Assert.Single(Directory.GetFileSystemEntries(scratch.Home.Cluster));
    }

    [Theory]
    [InlineData("13.0", true)]
    [InlineData("15.18 (Debian 15.18-0+deb12u1)", true)]
    [InlineData("19beta1", true)]
    [InlineData("12.22", false)]
    [InlineData("9.6.24", false)]
    public async Task A_new_folder_may_have_any_version_from_13(string version, bool fits)
    {
        var programs = Install("some", $"echo 'postgres (PostgreSQL) {version}'");

        Assert.Equal(fits, await InstalledPostgres.FaultOfAsync(programs, major: null) is null);
    }

    [Theory]
    [InlineData("", "755", "has no initdb")]
    [InlineData("echo 'postgres (PostgreSQL) 12.18'", "755", "answers \"postgres (PostgreSQL) 12.18\"")]
    [InlineData("echo 'a library is missing' >&2; exit 127", "755", "a library is missing")]
    [InlineData("echo 'postgres (PostgreSQL) 18.1'", "644", "cannot be run by the user")]
    public async Task An_unfit_installation_is_named_and_makes_no_database(string script, string mode, string cause)
    {
        fh.Variables["FH_POSTGRES"] = script == "" ? scratch.Folder : Install("unfit", script, mode);

        var outcome = await fh.RunAsync("list");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("FH_POSTGRES must be", outcome.Errors);
        Assert.Contains(cause, outcome.Errors);
        Assert.False(Directory.Exists(scratch.Home.Cluster));
    }

    [Fact]
    public async Task A_data_folder_that_cannot_be_made_is_named()
    {
        File.WriteAllText(scratch.Data, "a file");
        var outcome = await fh.RunAsync("list");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("(FH_DATA) cannot be used", outcome.Errors);
    }

    private static UnixFileMode Mode(string octal) => (UnixFileMode)Convert.ToInt32(octal, 8);

    /// <summary>A folder in which one script stands for each of PostgreSQL's programs.</summary>
    private string Install(string name, string script, string mode = "755")
    {
        var folder = Directory.CreateDirectory(fh.PathOf(name));
        folder.UnixFileMode = Mode("755");
        foreach (var program in (string[])["initdb", "pg_ctl", "postgres"])
            File.SetUnixFileMode(fh.Write(Path.Combine(name, program), $"#!/bin/sh\n{script}\n"), Mode(mode));
        return folder.FullName;
    }

    /// <summary>As on a machine that has only these installations.</summary>
    private async Task<RunningServer> StartAsync(string[] installed)
    {
        CommandContext.Current = new NoVariables();
        return await Cluster.StartAsync(scratch.Home, () => installed, default);
    }

    private async Task<string> DescribeAsync()
    {
        var database = fh.Start("database");
        Assert.StartsWith("Host=", await database.OutputLineAsync(0));
        return (await database.InterruptAsync()).Errors;
    }

    private async Task<double> VolumeAsync() =>
        (double)(await fh.RunAsync("show", "part", "--json")).Json["result"]["volume"];

    private sealed class NoVariables : CommandContext
    {
        public override string Variable(string name) => null;
    }
}
