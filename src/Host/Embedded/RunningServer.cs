using System.Globalization;
using System.Net.Sockets;

namespace FeatureHistory.Host.Embedded;

/// <summary>A server as its <c>postmaster.pid</c> describes it. It listens on a socket in a private folder, and on no port.</summary>
/// <param name="IsReady">False while it recovers or shuts down.</param>
internal sealed record RunningServer(int Process, string SocketFile, bool IsReady)
{
    private const string SocketName = ".s.PGSQL.5432";

    private static readonly TimeSpan LongestShutdown = TimeSpan.FromMinutes(2);

    public string SocketFolder => Path.GetDirectoryName(SocketFile)!;

    /// <summary>The file may be left from a crash, and its process id be another program's by now. The socket tells.</summary>
    public bool Answers
    {
        get
        {
            try
            {
                using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
                socket.Connect(new UnixDomainSocketEndPoint(SocketFile));
                return true;
            }
            catch (SocketException)
            {
                return false;
            }
        }
    }

    /// <summary>Null unless one answers.</summary>
    public static RunningServer? Find(Home home) => Described(home) is { Answers: true } server ? server : null;

    /// <summary>The one that runs, or the last if it crashed.</summary>
    public static RunningServer? Described(Home home)
    {
        try
        {
            if (
                File.ReadAllLines(PidFile(home))
                is not [var process, _, _, _, { Length: > 0 } folder, _, _, var status, ..]
            )
                return null;
            return new RunningServer(
                int.Parse(process, CultureInfo.InvariantCulture),
                Path.Combine(folder, SocketName),
                status.Trim() == "ready"
            );
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>A fast shutdown, which writes a checkpoint and then removes the socket and the file.</summary>
    public async Task StopAsync(Home home)
    {
        if (Libc.Signal(Process, Libc.SigInt) != 0)
            return;
        using var patience = new CancellationTokenSource(LongestShutdown);
        while (File.Exists(SocketFile) || File.Exists(PidFile(home)))
            await Task.Delay(20, patience.Token);
        RemoveSocket();
    }

    /// <summary>Only the files that a server makes, since the folder's name comes from a file that another user can write.</summary>
    public void RemoveSocket()
    {
        if (!Directory.Exists(SocketFolder))
            return;
        File.Delete(SocketFile);
        File.Delete(SocketFile + ".lock");
        if (!Directory.EnumerateFileSystemEntries(SocketFolder).Any())
            Directory.Delete(SocketFolder);
    }

    private static string PidFile(Home home) => Path.Combine(home.Cluster, "postmaster.pid");
}
