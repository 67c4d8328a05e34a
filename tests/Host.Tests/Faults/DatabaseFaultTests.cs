using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Embedded;
using FeatureHistory.Host.Tests.Http;

namespace FeatureHistory.Host.Tests.Faults;

/// <summary>What goes wrong with the embedded PostgreSQL itself. Each test has its own.</summary>
public sealed class DatabaseFaultTests : IAsyncLifetime
{
    private readonly Scratch scratch = new();

    private InProcess Fh => new(scratch);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await scratch.DisposeAsync();

    [Fact]
    public async Task A_first_start_that_is_killed_at_any_stage_is_finished_by_the_next()
    {
        foreach (
            var (stage, withChildren) in ((string, bool)[])
                [("unfinished-*", true), ("unfinished-*", false), ("cluster", false)]
        )
        {
            var known = Stages(stage);
            using var first = Process.Start(scratch.Command("list"));
            await Scratch.UntilAsync(() =>
                Stages(stage).Except(known).Any(folder => File.Exists(Path.Combine(folder, "PG_VERSION")))
            );
            first.Kill(withChildren);
            await first.WaitForExitAsync();
        }

        Assert.Equal(8, await ImportAsync("part"));

        string[] Stages(string name) =>
            Directory.Exists(scratch.Home.Folder) ? Directory.GetDirectories(scratch.Home.Folder, name) : [];
    }

    [Fact]
    public async Task A_host_outlives_a_PostgreSQL_that_is_killed_under_load_and_keeps_each_change_once()
    {
        await ImportAsync("part");
        using var host = Process.Start(scratch.Command("serve", "--urls", "http://127.0.0.1:0"));
        try
        {
            host.BeginErrorReadLine();
            await host.StandardOutput.ReadLineAsync();
            var link = (await host.StandardOutput.ReadLineAsync()).Split(' ')[^1].Split("/#token=");
            var client = new Client(link[0], link[1]);
            var acknowledged = new ConcurrentBag<JsonNode>();
            var failures = 0;
            var server = RunningServer.Find(scratch.Home);
            var writers = Task.WhenAll(
                Enumerable
                    .Range(0, 4)
                    .Select(async writer =>
                    {
                        for (var i = 0; i < 15; i++)
                        {
                            var box = $"{{'kind': 'box', 'size': [1, 1, 1], 'at': [{3 * writer}, {2 * i}, 5]}}";
                            await Scratch.UntilAsync(async () =>
                            {
                                var reply = await client.Send(
                                    "POST /api/designs/part/features",
                                    box,
                                    ("Idempotency-Key", $"{writer} {i}")
                                );
                                if (reply.Status == 503)
                                    Interlocked.Increment(ref failures);
                                else
                                    acknowledged.Add(reply.Done);
                                return reply.Status != 503;
                            });
                        }
                    })
            );
            await Scratch.UntilAsync(() => acknowledged.Count >= 10 || writers.IsCompleted);
            Process.GetProcessById(server.Process).Kill(entireProcessTree: true);
            await writers;

            var log = (await Fh.RunAsync("log", "part", "--json")).Json["revisions"].AsArray().Skip(2);
            Assert.Equal(log.Select(Mark), acknowledged.Select(Mark).Order());
            Assert.Equal((true, false), (failures > 0, Directory.Exists(server.SocketFolder)));
            Assert.Equal(
                Mark((await Fh.RunAsync("verify", "part", "--json")).Json),
                Mark((await client.Send("GET /api/designs/part")).Done)
            );
        }
        finally
        {
            host.Kill();
        }

        static (int, string) Mark(JsonNode state) => ((int)state["revision"], (string)state["digest"]);
    }

    // PostgreSQL treats a limit on the size of files as it does a full disk, and setting one needs no privilege.
    [Fact]
    public async Task A_disk_with_no_room_refuses_a_change_and_loses_none()
    {
        using var claim = await EmbeddedPostgres.ClaimAsync(scratch.Data, default);
        await ImportAsync("old");
        var process = RunningServer.Find(scratch.Home).Process;
        await LimitFilesAsync("16384");

        var refused = await Fh.RunAsync("import", Fh.Write("new.csg", "sphere(5, $fn = 24);"));
        await LimitFilesAsync("unlimited");

        Assert.Equal((1, true), (refused.Status, refused.Errors.Contains("disk")));
        Assert.Equal(
            ["old"],
            (await Fh.RunAsync("rebuild", "--json")).Json["designs"].AsArray().Select(head => $"{head["design"]}")
        );
        Assert.Equal(8, await ImportAsync("new"));

        Task<Outcome> LimitFilesAsync(string bytes) =>
            Scratch.RunAsync(
                new("prlimit", [$"--pid={process}", $"--fsize={bytes}:"])
                {
                    UserName = Environment.IsPrivilegedProcess ? "nobody" : null,
                    WorkingDirectory = "/",
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            );
    }

    private async Task<double> ImportAsync(string name) =>
        (double)(await Fh.RunAsync("import", Fh.Write($"{name}.csg", "cube(2);"), "--json")).Json["result"]["volume"];
}
