using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FeatureHistory.Host.Tests.Http;

/// <summary>The host and the command line, as they are run.</summary>
[Collection(nameof(LongTests))]
public class ServeTests(Postgres postgres) : ServerTest(postgres)
{
    [Fact]
    public async Task The_command_line_works_through_a_server_as_it_does_on_the_database()
    {
        var fh = new InProcess(Own(new Scratch(Connection)));
        var client = await Join(await Serve(), "editor", "second");
        var remote = CommandLineOf(client with { Url = "overruled by --server" });
        var name = $"größe & {Guid.NewGuid():N}";
        var file = fh.Write("part.csg", "cube(10); cube([20, 5, 5]); cube(0);");

        var imported = await Remote("import", file, "--design", name, "--json");
        Assert.Equal((2, true), (imported.Json["features"].AsArray().Count, imported.Errors.Contains("warning")));
        Assert.Contains(
            "rework cube1",
            (await Remote("rework", name, "cube1", "size=[9, 9, 9]", "-m", "a & b")).Output
        );
        fh.Write("part.csg", "cube([20, 5, 5]);");
        Assert.Equal(
            "cube2",
            $"{(await Remote("import", file, "--design", name, "--update", "--json")).Json["features"][0]["id"]}"
        );
        foreach (
            var command in (string[][])
                [
                    ["show", name, "--at", "3", "--json"],
                    ["log", name, "--author", "second"],
                    ["export", name, "-o", fh.PathOf("a.stl")],
                ]
        )
            Assert.Equal(await fh.RunAsync(command), await Remote(command));
        Assert.Equal(
            await File.ReadAllBytesAsync(fh.PathOf("a.stl")),
            (await client.Send($"GET /api/designs/{Uri.EscapeDataString(name)}/export?format=stl")).Content
        );
        Assert.Equal(
            new Outcome(1, "", "fh: second needs the role admin on all designs\n"),
            await Remote("token", "list")
        );

        Task<Outcome> Remote(params string[] arguments) => remote.RunAsync([.. arguments, "--server", client.Url]);
    }

    [Fact]
    public async Task A_host_logs_JSON_without_tokens_sends_telemetry_and_stops_when_told()
    {
        await Import(Idler);
        var scratch = Own(new Scratch(Connection));
        var spans = new TaskCompletionSource();
        var command = scratch.Command("serve", "--urls", "http://127.0.0.1:0");
        command.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = await StartCollector(spans);
        command.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        command.Environment["OTEL_BSP_SCHEDULE_DELAY"] = "100";
        using var host = Process.Start(command);
        try
        {
            var client = await Join((await host.StandardOutput.ReadLineAsync()).Split(' ', ',')[2], "editor");
            Assert.Equal(200, (await client.Send($"POST {Api}/features/slot/cancel")).Status);
            Assert.Equal(
                200,
                (
                    await new Client(client.Url, null).Send($"POST /api/live/negotiate?access_token={client.Token}")
                ).Status
            );
            Assert.Contains(
                "cannot listen on",
                (await new InProcess(scratch).RunAsync("serve", "--urls", client.Url)).Errors
            );
            await spans.Task.WaitAsync(TimeSpan.FromMinutes(1));

            await Process.Start("sh", ["-c", $"kill {host.Id}"]).WaitForExitAsync();
            var log = await host.StandardError.ReadToEndAsync();
            await host.WaitForExitAsync();
            var line = JsonNode.Parse(log.Split('\n').Single(text => text.Contains("/cancel")))["State"];
            Assert.Equal((0, "first", 200), (host.ExitCode, $"{line["User"]}", (int)line["Status"]));
            Assert.DoesNotContain(client.Token, log);
        }
        finally
        {
            host.Kill();
        }
    }

    [Fact]
    public async Task The_compose_files_hosts_connect_with_any_password()
    {
        const string Password = " a;b='c\"\\$d ö";
        await UseOwnDatabaseAsync();
        var role = $"r{Guid.NewGuid():N}";
        await Sql($"create role {role} login superuser password $text${Password}$text$");
        var host = Repository.Read("docker/compose.yaml").Split("services:")[0];
        var command = Own(new Scratch()).Command("list", "--json");
        foreach (
            var setting in Regex
                .Matches(host, "^ +([A-Z_]+): (.*)$", RegexOptions.Multiline)
                .Select(line => line.Groups)
        )
            command.Environment[setting[1].Value] = Regex.Replace(setting[2].Value, @"\$\{FH_PASSWORD.*\}", _ =>
                Password
            );

        // Later values win, so these lead to the tests' server.
        var here = new Npgsql.NpgsqlConnectionStringBuilder(Connection);
        command.Environment["FH_CONNECTION"] +=
            $";Host={here.Host};Port={here.Port};Database={here.Database};Username={role}";

        Assert.Empty((await Scratch.RunAsync(command)).Json["designs"].AsArray());
    }

    [Fact]
    public async Task Health_follows_the_database()
    {
        var shared = Connection;
        await UseOwnDatabaseAsync();
        var client = await Join(await Serve(), "viewer");
        var database = (await Sql("select current_database()")).Single();
        await Postgres.SqlAsync(shared, $"alter database {database} allow_connections false");
        await Postgres.SqlAsync(
            shared,
            $"select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname = '{database}'"
        );

        Assert.Equal("503 200 503", await Statuses());
        await Postgres.SqlAsync(shared, $"alter database {database} allow_connections true");
        Assert.Equal("200 200 200", await Statuses());

        async Task<string> Statuses() =>
            $"{await Status("/health")} {await Status("/health/live")} {await Status("/api/me")}";

        async Task<int> Status(string path) => (await client.Send($"GET {path}")).Status;
    }

    private Task<string> StartCollector(TaskCompletionSource spans) =>
        StartServer(async context =>
        {
            var body = await new StreamReader(context.Request.Body).ReadToEndAsync();
            if (body.Contains("fh_"))
                spans.TrySetException(new InvalidOperationException("a token was sent to the collector"));
            if (context.Request.Path == "/v1/traces" && body.Contains("negotiate"))
                spans.TrySetResult();
        });
}
