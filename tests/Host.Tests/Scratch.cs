using System.Diagnostics;
using System.Text.Json.Nodes;
using FeatureHistory.Host.Embedded;

namespace FeatureHistory.Host.Tests;

internal sealed record Outcome(int Status, string Output, string Errors)
{
    public JsonNode Json => Status == 0 ? JsonNode.Parse(Output) : throw new InvalidOperationException(Errors);
}

/// <summary>A temporary folder in which <c>fh</c> runs as a process of its own.</summary>
internal sealed class Scratch(string connection = "") : IAsyncDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("fh-test-").FullName;

    /// <summary>Too long for a socket, and with the characters that trip shells.</summary>
    public string Data => Path.Combine(Folder, "my größe 'data' " + new string('x', 100));

    public Home Home => new(Path.Combine(Data, "postgres"));

    public string Write(string name, string content)
    {
        File.WriteAllText(Path.Combine(Folder, name), content);
        return name;
    }

    public ProcessStartInfo Command(params string[] arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "fh.dll"), .. arguments])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["FH_DATA"] = Data,
                ["FH_CONNECTION"] = connection,
                ["FH_AUTHOR"] = "first",
            },
        };

    public Task<Outcome> FhAsync(params string[] arguments) => RunAsync(Command(arguments));

    public static Task UntilAsync(Func<bool> holds) => UntilAsync(() => Task.FromResult(holds()));

    public static async Task UntilAsync(Func<Task<bool>> holds)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await holds())
            await Task.Delay(20, patience.Token);
    }

    public static async Task<Outcome> RunAsync(ProcessStartInfo command)
    {
        using var process = Process.Start(command);
        return await EndOf(process);
    }

    public static async Task<Outcome> EndOf(Process process)
    {
        var said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new Outcome(process.ExitCode, said[0], said[1]);
    }

    public async ValueTask DisposeAsync()
    {
        if (RunningServer.Find(Home) is { } server)
            await server.StopAsync(Home);
        Directory.Delete(Folder, recursive: true);
    }
}
