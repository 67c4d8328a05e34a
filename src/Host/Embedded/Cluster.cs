using System.Diagnostics;
using System.Runtime.Versioning;
using System.Security.Cryptography;
using System.Text;

namespace FeatureHistory.Host.Embedded;

/// <summary>Creates PostgreSQL's data directory and starts a server on it. The caller holds the start lock.</summary>
[UnsupportedOSPlatform("windows")]
internal static class Cluster
{
    private const string Log = "server.log";

    // The processes of a server that has just crashed take a moment to go.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>The server that is ready on the data: the one that runs, or else a new one.</summary>
    /// <param name="installed">Folders of PostgreSQL's programs, which are looked at only for a new one.</param>
    public static async Task<RunningServer> StartAsync(
        Home home,
        Func<IEnumerable<string>> installed,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            switch (RunningServer.Find(home))
            {
                case null:
                    RemoveUnfinished(home);
                    var choice = new ProgramChoice(home, installed());
                    await choice.TryEachAsync(programs => TryStartAsync(home, programs, cancellation), cancellation);
                    break;
                case { File.IsReady: false }:
                    await Task.Delay(Pause, cancellation);
                    break;
                case { Answers: true } server:
                    return server;
                case var unreachable:
                    // Its socket was removed, and PostgreSQL makes one only as it starts.
                    await unreachable.StopAsync(home);
                    break;
            }
        }
    }

    /// <summary>Returns why no server came up, or else null.</summary>
    private static async Task<string?> TryStartAsync(Home home, string programs, CancellationToken cancellation)
    {
        if (Directory.Exists(home.Cluster))
            return await TryStartOnDataAsync(home, programs, cancellation);
        if (await TryCreateAsync(home, programs) is { } complaint)
            return $"the database cannot be created in {home.Folder}:\n{complaint}";
        var failure = await TryStartOnDataAsync(home, programs, cancellation);

        // Nothing is stored in it yet, and it would tie the folder to a version that does not run.
        if (failure is not null && RunningServer.Find(home) is null)
        {
            Directory.Move(home.Cluster, NewUnfinishedFolder(home));
            RemoveUnfinished(home);
        }

        return failure;
    }

    private static async Task<string?> TryStartOnDataAsync(Home home, string programs, CancellationToken cancellation)
    {
        var trying = Stopwatch.StartNew();

        // A command that was killed may have left a server that is just coming up.
        while (RunningServer.Find(home) is null)
        {
            RemoveStalePidFile(home);
            if (await TryLaunchAsync(home, programs) is not { } said)
                break;
            var isOccupied = said.Contains("is still in use") || said.Contains("already exists");
            if (!isOccupied || trying.Elapsed > Patience)
                return $"the PostgreSQL of {programs} does not start in {home.Cluster}:\n{said}";
            await Task.Delay(Pause, cancellation);
        }

        return null;
    }

    // PostgreSQL would take any process of that id for a server. Even without the file it does not start while a
    // process of the last server lives, since it finds their shared memory by the directory's inode.
    private static void RemoveStalePidFile(Home home)
    {
        PidFile.Read(home)?.Socket?.RemoveIfDead();
        File.Delete(home.PidFile);
    }

    private static async Task<string?> TryLaunchAsync(Home home, string programs)
    {
        var sockets = NewPrivateFolder();
        var log = Path.Combine(home.Cluster, Log);
        await ServerAccount.MakeFolderAsync(sockets);
        File.Delete(log);
        var options = $"-c listen_addresses='' -c unix_socket_directories={sockets} -c jit=off";
        var logName = ServerAccount.PathTo(Log);
        string[] arguments = ["start", "--wait", "--timeout=600", $"--log={logName}", $"--options={options}"];
        var result = await ServerAccount.RunAsync(Path.Combine(programs, "pg_ctl"), home.Cluster, arguments);
        if (RunningServer.Find(home) is { Answers: true } started && started.SocketFolder == sockets)
            return null;
        new ServerSocket(sockets).RemoveIfDead();
        return File.Exists(log) ? string.Join('\n', File.ReadLines(log).TakeLast(5)) : result.Said;
    }

    private static async Task<string?> TryCreateAsync(Home home, string programs)
    {
        // The initdb of a command that was killed may still be at work, so each try has a folder of its own.
        var staging = NewUnfinishedFolder(home);
        var secrets = NewPrivateFolder();
        var password = RandomNumberGenerator.GetHexString(32);
        using (var file = new FileStream(home.Password, FileMode.Create))
        {
            file.Write(Encoding.ASCII.GetBytes(password));
            file.Flush(flushToDisk: true);
        }

        await ServerAccount.MakeFolderAsync(staging);
        await ServerAccount.MakeFolderAsync(secrets, ("password", password));
        string[] arguments =
        [
            $"--username={Home.User}",
            "--auth=scram-sha-256",
            $"--pwfile={secrets}/password",
            "--encoding=UTF8",
            "--locale=C",
            "--data-checksums",
        ];
        var result = await ServerAccount.RunAsync(Path.Combine(programs, "initdb"), staging, arguments);
        Directory.Delete(secrets, recursive: true);
        if (!result.Succeeded)
        {
            RemoveUnfinished(home);
            return result.Said;
        }

        Directory.Move(staging, home.Cluster);
        return null;
    }

    private static string NewUnfinishedFolder(Home home) => Path.Combine(home.Folder, $"unfinished-{Guid.NewGuid():N}");

    private static void RemoveUnfinished(Home home)
    {
        try
        {
            foreach (var abandoned in Directory.GetDirectories(home.Folder, "unfinished-*"))
                Directory.Delete(abandoned, recursive: true);
        }
        catch (IOException)
        {
            // Its initdb is still writing there, so it goes at the next start.
        }
    }

    // Not under FH_DATA or TMPDIR: a socket's path holds only about 100 bytes, and the server's user must reach it.
    public static string NewPrivateFolder() => $"/tmp/fh-{RandomNumberGenerator.GetHexString(16, lowercase: true)}";
}
