using System.Net;
using System.Net.Sockets;
using System.Text;
using Npgsql;

namespace FeatureHistory.Host.Tests.Faults;

public enum Cut
{
    /// <summary>The server never gets the message.</summary>
    Request,

    /// <summary>The server gets it, and its answer is lost.</summary>
    Answer,

    /// <summary>The same, and no connection can be made after that.</summary>
    ForGood,
}

/// <summary>Passes connections on to one of the tests' own servers, and cuts the first that sends some text.</summary>
internal sealed class Relay : IAsyncDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Task accepting;
    private int cuts;

    public Relay(EndPoint server, string text, Cut cut)
    {
        listener.Start();
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        accepting = Task.Run(async () =>
        {
            while (true)
                _ = PassAsync(await listener.AcceptSocketAsync(), server, Encoding.ASCII.GetBytes(text), cut);
        });
    }

    public int Port { get; }

    public bool HasCut => cuts > 0;

    public static (Relay Relay, string Connection) AtCommit(string connection, Cut cut)
    {
        var settings = new NpgsqlConnectionStringBuilder(connection);
        var relay = new Relay(
            settings.Host.StartsWith('/')
                ? new UnixDomainSocketEndPoint($"{settings.Host}/.s.PGSQL.{settings.Port}")
                : new DnsEndPoint(settings.Host, settings.Port),
            "COMMIT\0",
            cut
        );
        settings.Host = "127.0.0.1";
        settings.Port = relay.Port;
        settings.SslMode = SslMode.Disable;
        return (relay, settings.ConnectionString);
    }

    public async ValueTask DisposeAsync()
    {
        listener.Dispose();
        await accepting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task PassAsync(Socket accepted, EndPoint address, byte[] text, Cut cut)
    {
        using var client = accepted;
        using var server =
            address is UnixDomainSocketEndPoint
                ? new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified)
                : new Socket(SocketType.Stream, ProtocolType.Tcp);
        await server.ConnectAsync(address);
        var isDoomed = false;
        await Task.WhenAny(
            CopyAsync(server, client, _ => !Volatile.Read(ref isDoomed)),
            CopyAsync(client, server, sent =>
            {
                if (sent.Span.IndexOf(text) < 0 || Interlocked.Increment(ref cuts) > 1)
                    return true;
                Volatile.Write(ref isDoomed, true);
                if (cut == Cut.ForGood)
                    listener.Stop();
                return cut != Cut.Request;
            })
        );

        static async Task CopyAsync(Socket from, Socket to, Func<ReadOnlyMemory<byte>, bool> passes)
        {
            var buffer = new byte[1 << 16];
            while (buffer.AsMemory(0, await from.ReceiveAsync(buffer)) is { Length: > 0 } sent && passes(sent))
                await to.SendAsync(sent);
        }
    }
}
