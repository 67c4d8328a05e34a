using System.Net.Sockets;

namespace FeatureHistory.Host.Embedded;

/// <summary>
/// Where a server listens: on a socket in a private folder that is new at each start, and on no port.
/// </summary>
internal sealed record ServerSocket(string Folder)
{
    private const int LongestFolder = 85;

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

    private string SocketFile => Path.Combine(Folder, ".s.PGSQL.5432");

    /// <summary>Null if no socket can have been in such a folder.</summary>
    public static ServerSocket? In(string folder) =>
        folder is ['/', ..] and { Length: <= LongestFolder } && !folder.Contains('\0') ? new(folder) : null;

    /// <summary>
    /// Only the files that a server makes, since the folder's name comes from a file that another user can write.
    /// </summary>
    public void RemoveIfDead()
    {
        if (!Directory.Exists(Folder) || Answers)
            return;
        try
        {
            File.Delete(SocketFile);
            File.Delete(SocketFile + ".lock");
            Directory.Delete(Folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // It holds something else, or is somebody else's by now. The next server does not need it.
        }
    }
}
