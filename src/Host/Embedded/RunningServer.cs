using System.Globalization;
using System.Net.Sockets;

namespace FeatureHistory.Host.Embedded;

/// <summary>A server as its <c>postmaster.pid</c> describes it. It listens on a socket in a private folder, and on no port.</summary>
/// <param name="IsReady">False while it recovers or shuts down.</param>
internal sealed record RunningServer(int Process, string SocketFile, bool IsReady)
{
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
    public static RunningServer? Find(Home home)
    {
        try
        {
            if (File.ReadAllLines(PidFile(home)) is not [var process, _, _, var port, { Length: > 0 } folder, _, _, var status, ..]) return null;
            var server = new RunningServer(
                int.Parse(process, CultureInfo.InvariantCulture), Path.Combine(folder, $".s.PGSQL.{port}"), status.Trim() == "ready");
            return server.Answers ? server : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>A fast shutdown, which writes a checkpoint and then removes the socket and the file.</summary>
    public async Task StopAsync(Home home)
    {
        if (Libc.Signal(Process, Libc.SigInt) != 0) return;
        using var patience = new CancellationTokenSource(LongestShutdown);
        while (File.Exists(SocketFile) || File.Exists(PidFile(home))) await Task.Delay(20, patience.Token);
        Directory.Delete(SocketFolder, recursive: true);
    }

    private static string PidFile(Home home) => Path.Combine(home.Cluster, "postmaster.pid");
}
