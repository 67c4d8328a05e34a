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

    public static async Task<RunningServer> StartAsync(Home home, CancellationToken cancellation)
    {
        for (var trying = Stopwatch.StartNew(); ; await Task.Delay(50, cancellation))
        {
            if (RunningServer.Find(home) is { } server)
            {
                if (server.IsReady)
                    return server;
                continue;
            }

            var programs = await InstalledPostgres.FindAsync() ?? await ShippedPostgres.FindAsync(home, cancellation);
            RemoveUnfinished(home);
            if (!Directory.Exists(home.Cluster))
                await CreateAsync(home, programs);
            var sockets = NewPrivateFolder();
            var log = Path.Combine(home.Cluster, Log);
            await ServerAccount.MakeFolderAsync(sockets);
            File.Delete(log);
            var crashed = RunningServer.Described(home);
            var options = $"-c listen_addresses='' -c unix_socket_directories={sockets} -c jit=off";
            var complaint = await ServerAccount.RunAsync(
                Path.Combine(programs, "pg_ctl"),
                home.Cluster,
                "start",
                "-w",
                "-t",
                "600",
                "-l",
                Log,
                "-o",
                options
            );
            if (RunningServer.Find(home) is { IsReady: true } started && started.SocketFolder == sockets)
            {
                crashed?.RemoveSocket();
                return started;
            }

            Directory.Delete(sockets, recursive: true);
            if (trying.Elapsed < Patience)
                continue;
            var said = File.Exists(log) ? string.Join('\n', File.ReadLines(log).TakeLast(5)) : complaint;
            throw new EmbeddedPostgresException($"the PostgreSQL in {home.Cluster} does not start:\n{said}");
        }
    }

    private static async Task CreateAsync(Home home, string programs)
    {
        // The initdb of a command that was killed may still be at work, so each try has a folder of its own.
        var staging = Path.Combine(home.Folder, $"unfinished-{Guid.NewGuid():N}");
        var secrets = NewPrivateFolder();
        var password = RandomNumberGenerator.GetHexString(32);
        using (var file = new FileStream(home.Password, FileMode.Create))
        {
            file.Write(Encoding.ASCII.GetBytes(password));
            file.Flush(flushToDisk: true);
        }

        await ServerAccount.MakeFolderAsync(staging);
        await ServerAccount.MakeFolderAsync(secrets, ("password", password));
        var complaint = await ServerAccount.RunAsync(
            Path.Combine(programs, "initdb"),
            staging,
            "-U",
            EmbeddedPostgres.User,
            "-A",
            "scram-sha-256",
            $"--pwfile={secrets}/password",
            "-E",
            "UTF8",
            "--locale=C"
        );
        Directory.Delete(secrets, recursive: true);
        if (complaint is not null)
            throw new EmbeddedPostgresException($"the database cannot be created in {home.Folder}:\n{complaint}");
        Directory.Move(staging, home.Cluster);
    }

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
    private static string NewPrivateFolder() => $"/tmp/fh-{RandomNumberGenerator.GetHexString(16, lowercase: true)}";
}
