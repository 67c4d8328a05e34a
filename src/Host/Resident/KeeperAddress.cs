using System.Net.Sockets;
using System.Text;
using FeatureHistory.Host.Embedded;
using FeatureHistory.Projections;

namespace FeatureHistory.Host.Resident;

/// <summary>Where a keeper takes orders, and from whom: a socket in a private folder, for its own user and build.</summary>
internal sealed record KeeperAddress(string Folder)
{
    // Linux's SOL_SOCKET and SO_PEERCRED, which gives a process, its user and its group.
    private const int SocketLevel = 1;
    private const int PeerCredentials = 17;

    /// <summary>
    /// The program's build and place, and what else is fixed for a whole process and bears on an answer. A keeper
    /// serves only commands that agree in all this.
    /// </summary>
    public static string Identity { get; } =
        string.Join(
            '\n',
            typeof(Topology.Model).Module.ModuleVersionId,
            typeof(Design).Module.ModuleVersionId,
            typeof(Engine).Module.ModuleVersionId,
            typeof(KeeperAddress).Module.ModuleVersionId,
            AppContext.BaseDirectory,
            Environment.Version,
            Environment.GetEnvironmentVariable("TZ"),
            GC.GetGCMemoryInfo().TotalAvailableMemoryBytes
        );

    public UnixDomainSocketEndPoint EndPoint => new(SocketFile);

    private string SocketFile => Path.Combine(Folder, "keeper");

    /// <summary>Of the last keeper, which may have died.</summary>
    public static KeeperAddress? Read(Home home)
    {
        try
        {
            var folder = File.Exists(home.KeeperAddress) ? File.ReadAllText(home.KeeperAddress) : "";
            return ServerSocket.In(folder) is null ? null : new KeeperAddress(folder);
        }
        catch (IOException)
        {
            return null;
        }
    }

    public static Socket NewSocket() => new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);

    public static bool IsOwnUser(Socket peer)
    {
        Span<byte> credentials = stackalloc byte[3 * sizeof(uint)];
        var length = peer.GetRawSocketOption(SocketLevel, PeerCredentials, credentials);
        return length == credentials.Length && BitConverter.ToUInt32(credentials[sizeof(uint)..]) == Libc.User();
    }

    /// <summary>Into the file that <see cref="Keeper.Ensure"/> has made. It fails if that has been deleted.</summary>
    public void Write(Home home)
    {
        using var file = new FileStream(home.KeeperAddress, FileMode.Truncate, FileAccess.Write, FileShare.ReadWrite);
        file.Write(Encoding.UTF8.GetBytes(Folder));
    }

    /// <summary>Null if nobody listens there.</summary>
    public Socket? TryConnect()
    {
        var socket = NewSocket();
        try
        {
            socket.Connect(EndPoint);
            return socket;
        }
        catch (SocketException)
        {
            socket.Dispose();
            return null;
        }
    }

    /// <summary>One that answers is left, since a copy of a data folder names the keeper of its original.</summary>
    public void RemoveIfDead()
    {
        using var alive = TryConnect();
        if (alive is not null)
            return;
        try
        {
            File.Delete(SocketFile);
            Directory.Delete(Folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // It has gone, or is somebody else's by now.
        }
    }
}
