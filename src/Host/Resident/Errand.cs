using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Resident;

/// <summary>
/// The keeper's side of one command. Replies go through a queue, so a command that has been suspended holds up no
/// part. The work is cancelled when the command stops sending, as it does on Ctrl-C and when it is killed.
/// </summary>
internal sealed class Errand(Order order) : CommandContext, IReporter
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromMilliseconds(100);

    private readonly BlockingCollection<(Reply Kind, Action<BinaryWriter> Write)> replies = [];
    private long lastReport;

    /// <summary>It takes the thread until the command has its answer or has gone.</summary>
    public static void Serve(Socket peer, string identity, KeptEngines engines)
    {
        using var stream = new NetworkStream(peer, ownsSocket: true);
        try
        {
            if (!KeeperAddress.IsOwnUser(peer))
                return;
            var writer = new BinaryWriter(new BufferedStream(stream));
            writer.Write(identity);
            writer.Flush();
            new Errand(Order.Read(new BinaryReader(stream))).Run(stream, writer, engines);
        }
        catch (Exception gone) when (gone is IOException or SocketException)
        {
            // Nobody is left to tell.
        }
    }

    public override string? Variable(string name) =>
        Array.IndexOf(Order.VariableNames, name) is >= 0 and var index ? order.Variables[index] : null;

    public void Warn(string message) => replies.Add((Reply.Warning, writer => writer.Write(message)));

    public void Progress(string activity, long done, long total)
    {
        if (Stopwatch.GetElapsedTime(lastReport) < BetweenReports)
            return;
        lastReport = Stopwatch.GetTimestamp();
        replies.Add((Reply.Progress, Write));

        void Write(BinaryWriter writer)
        {
            writer.Write(activity);
            writer.Write(done);
            writer.Write(total);
        }
    }

    private static Reply KindOf(Exception fault) =>
        fault switch
        {
            OperationCanceledException => Reply.Interrupted,
            UsageException => Reply.WrongUsage,
            NotFoundException => Reply.NotFound,
            _ => Reply.Failure,
        };

    private void Run(NetworkStream stream, BinaryWriter writer, KeptEngines engines)
    {
        // The watcher has a thread of its own, since all those of the pool may be computing.
        var interruption = new CancellationTokenSource();
        new Thread(() => CancelAtEnd(stream, interruption)) { IsBackground = true }.Start();
        _ = Task.Run(() => WorkAsync(engines, interruption.Token));
        foreach (var (kind, write) in replies.GetConsumingEnumerable())
        {
            writer.Write((byte)kind);
            write(writer);
            writer.Flush();
            if (kind is not (Reply.Warning or Reply.Progress))
                return;
        }
    }

    private static void CancelAtEnd(NetworkStream stream, CancellationTokenSource interruption)
    {
        try
        {
            stream.ReadByte();
        }
        catch (Exception closed) when (closed is IOException or ObjectDisposedException)
        {
            // That is an end too.
        }

        _ = interruption.CancelAsync();
    }

    private async Task WorkAsync(KeptEngines engines, CancellationToken cancellation)
    {
        Current = this;
        try
        {
            var answer = await engines.UseAsync(
                order.Database,
                engine => new KeptCall(order, this, engine, engines.Overview, cancellation).RunAsync(),
                cancellation
            );
            replies.Add((Reply.Answer, answer.Write), CancellationToken.None);
        }
        catch (Exception fault)
        {
            replies.Add((KindOf(fault), writer => writer.Write(Faults.Explain(fault))), CancellationToken.None);
        }
    }
}
