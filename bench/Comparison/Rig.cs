using System.Diagnostics;
using FeatureHistory.Host.Embedded;

namespace FeatureHistory.Bench;

/// <summary>An empty embedded PostgreSQL, durable as ever, and the programs that use it.</summary>
internal sealed class Rig(DirectoryInfo data, EmbeddedPostgres claim) : IAsyncDisposable
{
    public const string Fh = "fh/fh",
        Bare = "bare/FeatureHistory.BareMarten";

    public string Connection => claim.Connection;

    public static async Task<Rig> StartAsync()
    {
        var data = Directory.CreateTempSubdirectory();
        var rig = new Rig(data, await EmbeddedPostgres.ClaimAsync(data.FullName, default));
        await rig.RunAsync(Fh, "list");
        await rig.RunAsync(Bare, "0");
        return rig;
    }

    public Process Start(string program, params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(Path.GetFullPath(program), arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment =
                {
                    ["FH_DATA"] = data.FullName,
                    ["FH_SERVER"] = "",
                    ["FH_CONNECTION"] = program == Bare ? Connection : "",
                },
            }
        )!;

    /// <summary>Returns what it printed, and its peak resident memory.</summary>
    public async Task<(string Output, long Bytes)> RunAsync(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        var peak = 0L;
        for (var exit = process.WaitForExitAsync(); await Task.WhenAny(exit, Task.Delay(50)) != exit; )
            peak = Math.Max(peak, PeakOf(process));
        return process.ExitCode == 0 ? (await output, peak) : throw new InvalidOperationException(await errors);
    }

    public async ValueTask DisposeAsync()
    {
        var home = new Home(Path.Combine(data.FullName, "postgres"));
        claim.Dispose();
        if (RunningServer.Find(home) is { } server)
            await server.StopAsync(home);
        data.Delete(recursive: true);
    }

    // The process may end between the wait and the question.
    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
