using System.Net.Sockets;
using System.Runtime.Versioning;
using FeatureHistory.Host.Embedded;

namespace FeatureHistory.Host.Resident;

/// <summary>The keeper's socket. While it is open, commands may hand their operations over.</summary>
[SupportedOSPlatform("linux")]
internal sealed class OrderListener : IDisposable
{
    private readonly KeeperAddress address = new(Cluster.NewPrivateFolder());
    private readonly Socket socket = KeeperAddress.NewSocket();
    private readonly KeptEngines engines = new();

    /// <summary>Null if it cannot be opened. Commands then do their own work.</summary>
    /// <param name="identity">What a command must have to be served.</param>
    public static OrderListener? TryOpen(Home home, string identity)
    {
        var listener = new OrderListener();
        try
        {
            KeeperAddress.Read(home)?.RemoveIfDead();
            Directory.CreateDirectory(listener.address.Folder, Home.OwnerOnly);
            listener.socket.Bind(listener.address.EndPoint);
            listener.socket.Listen();
            listener.address.Write(home);
            _ = listener.AcceptAsync(identity);
            return listener;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or SocketException)
        {
            listener.Dispose();
            return null;
        }
    }

    public void Dispose()
    {
        socket.Dispose();
        address.RemoveIfDead();
    }

    private async Task AcceptAsync(string identity)
    {
        // If accepting fails, commands must not wait for it.
        using var listening = socket;
        while (true)
        {
            var peer = await socket.AcceptAsync();
            _ = Task.Factory.StartNew(
                () => Errand.Serve(peer, identity, engines),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }
}
