using System.Diagnostics;
using System.Net.Sockets;
using FeatureHistory.Host.Embedded;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Resident;

/// <summary>
/// Has the keeper of the embedded database perform an operation, on the parts that it keeps in memory. The command
/// itself parses, starts the database, writes files and prints, so all that is as it would be without a keeper.
/// </summary>
internal static class Handover
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    /// <summary>
    /// An import reads files and may start programs. What builds parts of its own from the log, as verify does, would
    /// gain nothing.
    /// </summary>
    public static bool Suits(Operation operation) =>
        OperatingSystem.IsLinux()
        && operation.Cost != Cost.Replay
        && Array.IndexOf(operation.Parameters, FileOperations.Input) < 0
        && Settings.CachedCells > 0;

    /// <summary>Null if no keeper takes the order. Nothing has been done then.</summary>
    public static async Task<Answer?> TryAsync(
        Order order,
        string data,
        IReporter reporter,
        CancellationToken cancellation
    )
    {
        var isStarted = Directory.Exists(KeeperAddress.Read(EmbeddedPostgres.HomeIn(data))?.Folder);
        if (!isStarted && new Rehearsal(order, reporter).Run() is { } answered)
            return await answered;
        using var claim = await EmbeddedPostgres.ClaimAsync(data, cancellation);
        using var socket = await ConnectAsync(claim, cancellation);
        if (socket is null || !KeeperAddress.IsOwnUser(socket))
            return null;
        using var stream = new NetworkStream(socket);
        var reader = new BinaryReader(new BufferedStream(stream));
        cancellation.ThrowIfCancellationRequested();
        if (!TrySend(order with { Database = claim.Login }, stream, reader))
            return null;
        using var interrupting = cancellation.Register(() => StopSending(socket));
        try
        {
            return Receive(reader, reporter);
        }
        catch (IOException)
        {
            // Somebody has to stop the database.
            Keeper.Ensure(claim.Home);
            var outcome = order.Operation.Method == "GET" ? "run it again" : order.Operation.HowToFindOut;
            throw new KeeperException($"the process that keeps the database ended during this command; {outcome}");
        }
    }

    private static async Task<Socket?> ConnectAsync(EmbeddedPostgres claim, CancellationToken cancellation)
    {
        var waiting = Stopwatch.StartNew();
        while (true)
        {
            if (KeeperAddress.Read(claim.Home)?.TryConnect() is { } socket)
                return socket;
            if (!claim.HasStartedKeeper || waiting.Elapsed > Patience)
                return null;
            await Task.Delay(Pause, cancellation);
        }
    }

    // A keeper does nothing with less than a whole order.
    private static bool TrySend(Order order, NetworkStream stream, BinaryReader reader)
    {
        try
        {
            stream.ReadTimeout = (int)Patience.TotalMilliseconds;
            if (reader.ReadString() != KeeperAddress.Identity)
                return false;
            stream.ReadTimeout = Timeout.Infinite;
            using var message = new MemoryStream();
            order.Write(new BinaryWriter(message));
            message.WriteTo(stream);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    // The keeper still says what came of it, which is the answer if the change has been committed by now.
    private static void StopSending(Socket socket)
    {
        try
        {
            socket.Shutdown(SocketShutdown.Send);
        }
        catch (SocketException)
        {
            // The keeper has finished.
        }
    }

    private static WrittenAnswer Receive(BinaryReader reader, IReporter reporter)
    {
        while (true)
        {
            switch ((Reply)reader.ReadByte())
            {
                case Reply.Warning:
                    reporter.Warn(reader.ReadString());
                    break;
                case Reply.Progress:
                    reporter.Progress(reader.ReadString(), reader.ReadInt64(), reader.ReadInt64());
                    break;
                case Reply.Answer:
                    return WrittenAnswer.Read(reader);
                case Reply.Interrupted:
                    throw new OperationCanceledException();
                case Reply.WrongUsage:
                    throw new UsageException(reader.ReadString());
                case Reply.NotFound:
                    throw new NotFoundException(reader.ReadString());
                default:
                    throw new KeeperException(reader.ReadString());
            }
        }
    }
}

/// <summary>The keeper has refused an order or failed at it. The message is complete.</summary>
internal sealed class KeeperException(string message) : RefusalException(message);
