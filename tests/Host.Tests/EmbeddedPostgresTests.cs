using System.Runtime.Versioning;
using FeatureHistory.Host.Embedded;

namespace FeatureHistory.Host.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class EmbeddedPostgresTests : IAsyncLifetime
{
    private readonly Scratch scratch = new();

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
            (command.UserName, command.ArgumentList[0]) = ("nobody", Path.Combine(copy, "fh.dll"));
        }

        var demo = (await Scratch.RunAsync(command)).Json;
        string[] digests = [.. demo["steps"].AsArray().Select(step => (string)step["digest"])];

        Assert.Equal((3, digests[0], digests[2]), (digests.Distinct().Count(), digests[3], (string)demo["digest"]));
        Assert.Equal(3, demo["files"].AsArray().Count(file => new FileInfo((string)file).Length > 1000));
    }

    [Fact]
    public async Task Commands_that_start_at_once_share_one_server_which_stops_when_idle_and_keeps_their_work()
    {
        var file = scratch.Write("part.csg", "cube(2);");
        var outcomes = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(i => scratch.FhAsync("import", file, "--design", $"part{i}"))
        );
        Assert.All(outcomes, outcome => Assert.Equal((0, ""), (outcome.Status, outcome.Errors)));

        var sockets = RunningServer.Find(scratch.Home).SocketFolder;
        await Scratch.UntilAsync(() => !Directory.Exists(sockets));

        Assert.Null(RunningServer.Find(scratch.Home));
        Assert.Equal(8, (await scratch.FhAsync("list", "--json")).Json["designs"].AsArray().Count);
    }

    [Fact]
    public async Task The_server_is_durable_and_closed_to_others()
    {
        using var claim = await EmbeddedPostgres.ClaimAsync(scratch.Data, default);
        var settings =
            "select current_setting(name) from unnest(array['fsync', 'synchronous_commit', 'listen_addresses']) as name";
        var stranger = new Npgsql.NpgsqlConnectionStringBuilder(claim.Connection)
        {
            Password = "guess",
        }.ConnectionString;

        Assert.Equal(["on", "on", ""], await Postgres.SqlAsync(claim.Connection, settings));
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
    public async Task An_installed_PostgreSQL_opens_what_the_shipped_one_stored()
    {
        var stored = (
            await WithPostgresAsync("", "import", scratch.Write("part.csg", "cube(2);"), "--design", "part", "--json")
        ).Json;
        await RunningServer.Find(scratch.Home).StopAsync(scratch.Home);
        var installed = await InstalledPostgres.FindAsync() ?? await ShippedPostgres.FindAsync(scratch.Home, default);

        var shown = (await WithPostgresAsync(installed, "show", "part", "--json")).Json;

        Assert.Equal((string)stored["digest"], Assert.IsType<string>((string)shown["digest"]));
        Assert.StartsWith(
            Path.Combine(installed, "postgres"),
            File.ReadAllText(Path.Combine(scratch.Home.Cluster, "postmaster.opts"))
        );
    }

    [Theory]
    [InlineData("", "755", "has no initdb")]
    [InlineData("echo 'postgres (PostgreSQL) 15.18'", "755", "answers \"postgres (PostgreSQL) 15.18\"")]
    [InlineData("echo 'a library is missing' >&2; exit 127", "755", "a library is missing")]
    [InlineData("echo 'postgres (PostgreSQL) 18.1'", "644", "cannot be run by the user")]
    public async Task An_unfit_installation_is_named_and_makes_no_database(string script, string mode, string cause)
    {
        File.SetUnixFileMode(scratch.Folder, (UnixFileMode)Convert.ToInt32("755", 8));
        foreach (var name in script == "" ? [] : new[] { "initdb", "pg_ctl", "postgres" })
            File.SetUnixFileMode(
                Path.Combine(scratch.Folder, scratch.Write(name, $"#!/bin/sh\n{script}\n")),
                (UnixFileMode)Convert.ToInt32(mode, 8)
            );

        var outcome = await WithPostgresAsync(scratch.Folder, "list");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("FH_POSTGRES must be", outcome.Errors);
        Assert.Contains(cause, outcome.Errors);
        Assert.False(Directory.Exists(scratch.Home.Cluster));
    }

    [Fact]
    public async Task A_data_folder_that_cannot_be_made_is_named()
    {
        File.WriteAllText(scratch.Data, "a file");
        var outcome = await scratch.FhAsync("list");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("(FH_DATA) cannot be used", outcome.Errors);
    }

    private Task<Outcome> WithPostgresAsync(string programs, params string[] arguments)
    {
        var command = scratch.Command(arguments);
        command.Environment["FH_POSTGRES"] = programs;
        return Scratch.RunAsync(command);
    }
}
