using System.Diagnostics;

namespace FeatureHistory.Host.Embedded;

/// <summary>
/// A second <c>fh</c> process that stops the server once nobody has used it for a while. So commands in a row share one
/// start, and a command that is killed leaves no server running for ever. Until then it also keeps
/// their parts in memory.
/// </summary>
/// <remarks>
/// It may start after its command has ended, when the data folder is being deleted. So it creates nothing there, and
/// only opens files that the command has made.
/// </remarks>
internal static class Keeper
{
    public const string Verb = "keep-database";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    /// <summary>Starts one unless there is one. The caller holds the users' lock, so none can be leaving.</summary>
    /// <returns>Whether it had to.</returns>
    public static bool Ensure(Home home)
    {
        // A keeper has nobody to complain to.
        _ = Settings.IdleTime;
        using (var vacancy = FileLock.Try(home.KeeperLock))
            if (vacancy is null)
                return false;
        File.AppendAllText(home.KeeperAddress, "");

        // Its streams are its own, or whoever reads ours would wait for it to end.
        var program = Environment.ProcessPath!;
        string[] assembly =
            Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(Keeper).Assembly.Location] : [];
        var start = new ProcessStartInfo(program, [.. assembly, Verb, home.Folder])
        {
            WorkingDirectory = "/",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Process.Start(start)!.Dispose();
        return true;
    }

    /// <param name="listen">Opens its service to commands.</param>
    public static async Task RunAsync(Home home, Func<IDisposable?> listen)
    {
        _ = Libc.LeaveTerminal();
        var idle = Settings.IdleTime;
        RunningServer? known = null;
        try
        {
            using var keeping = await TakeLockAsync(home);
            using var service = listen();
            for (var lastUse = Stopwatch.StartNew(); ; await Task.Delay(Interval))
            {
                if (PidFile.Read(home) != known?.File)
                    known = RunningServer.Find(home) ?? known;
                using var alone = FileLock.Try(home.UsersLock, mode: FileMode.Open);
                if (alone is null)
                    lastUse.Restart();
                if (lastUse.Elapsed < idle)
                    continue;
                if (RunningServer.Find(home) is { } server)
                    await server.StopAsync(home);

                // The lock is free before the next command gets in, so that it starts a new keeper.
                service?.Dispose();
                keeping.Close();
                return;
            }
        }
        catch (IOException deleted) when (deleted is FileNotFoundException or DirectoryNotFoundException)
        {
            if (known is { Answers: true })
                await known.StopAsync(home);
        }
    }

    // A command that looks whether there is a keeper takes the lock for an instant.
    private static async Task<FileStream> TakeLockAsync(Home home)
    {
        using var patience = new CancellationTokenSource(4 * Interval);
        return await FileLock.WaitAsync(home.KeeperLock, shared: false, patience.Token, FileMode.Open);
    }
}
