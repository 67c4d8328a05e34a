using System.Diagnostics;
using System.Runtime.Versioning;

namespace FeatureHistory.Host.Embedded;

/// <param name="Said">Its standard output if it succeeded, or else its standard error.</param>
internal sealed record ProgramResult(bool Succeeded, string Said);

/// <summary>
/// Runs PostgreSQL's programs as the present user or, since they refuse root, for root as <c>nobody</c>.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal static class ServerAccount
{
    private const string Unprivileged = "nobody";
    private const string HandedFolder = "/proc/self/fd/9";

    public static string Name => Switches ? Unprivileged : Environment.UserName;

    private static bool Switches => Environment.IsPrivilegedProcess;

    /// <summary>Makes a folder that only this account can enter, with the given files in it.</summary>
    public static async Task MakeFolderAsync(string folder, params (string Name, string Content)[] files)
    {
        Directory.CreateDirectory(folder, Home.OwnerOnly);
        foreach (var (name, content) in files)
            await File.WriteAllTextAsync(Path.Combine(folder, name), content);
        if (!Switches)
            return;
        var chown = await RunAsync(new ProcessStartInfo("chown", ["-R", Unprivileged, folder]));
        if (!chown.Succeeded)
            throw new EmbeddedPostgresException($"{folder} cannot be given to the user {Unprivileged}: {chown.Said}");
    }

    /// <summary>
    /// The path by which a program reaches a file in the data directory that it is run on. It is free of odd
    /// characters.
    /// </summary>
    public static string PathTo(string file) => Switches ? $"{HandedFolder}/{file}" : file;

    /// <summary>Runs a program on a data directory, which it finds in PGDATA.</summary>
    public static async Task<ProgramResult> RunAsync(string program, string cluster, params string[] arguments)
    {
        if (!Switches)
        {
            var direct = Prepare(program, cluster, arguments);
            direct.Environment["PGDATA"] = cluster;
            return await RunAsync(direct).ConfigureAwait(false);
        }

        // The other user cannot walk the path to root's data, so a shell is started there through our handle, and hands
        // on one of its own. Staying there would not do: up to version 15, PostgreSQL leaves, and returns by the path.
        using var handle = Libc.Open(cluster, Libc.ReadOnlyUntilExec);
        string[] words = ["-c", "exec 9< . && cd / && exec \"$0\" \"$@\"", program, .. arguments];
        var start = Prepare("/bin/sh", $"/proc/self/fd/{handle.DangerousGetHandle()}", words);
        start.Environment["PGDATA"] = HandedFolder;
        return await RunAsync(start).ConfigureAwait(false);
    }

    /// <summary>What a program says of its version, or of why it cannot start.</summary>
    public static Task<ProgramResult> AskVersionAsync(string program) => RunAsync(Prepare(program, "/", ["--version"]));

    /// <summary>Whether a path leads this account to a data directory.</summary>
    /// <exception cref="EmbeddedPostgresException">That cannot be found out.</exception>
    public static bool IsSameFolder(string cluster, string path)
    {
        try
        {
            return RunAsync("/bin/sh", cluster, "-c", "test \"$PGDATA\" -ef \"$0\"", path)
                .GetAwaiter()
                .GetResult()
                .Succeeded;
        }
        catch (System.ComponentModel.Win32Exception fault) when (Directory.Exists(cluster))
        {
            throw new EmbeddedPostgresException($"the user {Name} cannot look into {cluster}: {fault.Message}");
        }
    }

    private static ProcessStartInfo Prepare(string program, string folder, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            UserName = Switches ? Unprivileged : "",
        };
        start.Environment.Clear();
        start.Environment["PATH"] = "/usr/bin:/bin";

        // On macOS a server with no locale refuses to start.
        start.Environment["LC_ALL"] = "C";
        return start;
    }

    private static async Task<ProgramResult> RunAsync(ProcessStartInfo start)
    {
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        await Task.WhenAll(output, errors, process.WaitForExitAsync()).ConfigureAwait(false);
        var succeeded = process.ExitCode == 0;
        return new ProgramResult(succeeded, (succeeded ? output : errors).Result.Trim());
    }
}
