using System.Diagnostics;
using System.Runtime.Versioning;

namespace FeatureHistory.Host.Embedded;

/// <summary>Runs PostgreSQL's programs as the present user or, since they refuse root, for root as <c>nobody</c>.</summary>
[UnsupportedOSPlatform("windows")]
internal static class ServerAccount
{
    private const string Unprivileged = "nobody";

    public static string Name => Switches ? Unprivileged : Environment.UserName;

    private static bool Switches => Environment.IsPrivilegedProcess;

    /// <summary>Makes a folder that only this account can enter, with the given files in it.</summary>
    public static async Task MakeFolderAsync(string folder, params (string Name, string Content)[] files)
    {
        Directory.CreateDirectory(folder, Home.OwnerOnly);
        foreach (var (name, content) in files)
            await File.WriteAllTextAsync(Path.Combine(folder, name), content);
        if (Switches && await RunAsync(new ProcessStartInfo("chown", ["-R", Unprivileged, folder])) is { } complaint)
            throw new EmbeddedPostgresException($"{folder} cannot be given to the user {Unprivileged}: {complaint}");
    }

    /// <summary>Runs a program in and on a data directory. Returns what it said if it failed, or else null.</summary>
    public static async Task<string?> RunAsync(string program, string cluster, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = cluster };
        start.Environment.Clear();
        (start.Environment["PATH"], start.Environment["PGDATA"]) = ("/usr/bin:/bin", cluster);
        if (!Switches)
            return await RunAsync(start);

        // The other user cannot walk the path to root's data, so it is led there through an open handle, and stays.
        using var handle = Libc.Open(cluster, Libc.ReadOnlyUntilExec);
        (start.UserName, start.WorkingDirectory) = (Unprivileged, $"/proc/self/fd/{handle.DangerousGetHandle()}");
        start.Environment["PGDATA"] = "/proc/self/cwd";
        return await RunAsync(start);
    }

    /// <summary>What a program says of its version, or of why it cannot start.</summary>
    public static async Task<string> VersionOfAsync(string program)
    {
        var start = new ProcessStartInfo(program, ["--version"])
        {
            WorkingDirectory = "/",
            UserName = Switches ? Unprivileged : "",
        };
        start.Environment.Clear();
        var (succeeded, output, errors) = await ListenAsync(start);
        return succeeded ? output : errors;
    }

    private static async Task<string?> RunAsync(ProcessStartInfo start) =>
        await ListenAsync(start) is (false, _, var errors) ? errors : null;

    private static async Task<(bool Succeeded, string Output, string Errors)> ListenAsync(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var said = await Task.WhenAll(process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode == 0, said[1].Trim(), said[0].Trim());
    }
}
