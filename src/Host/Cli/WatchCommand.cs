using System.CommandLine;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Cli;

/// <summary>
/// Keeps a design equal to a file. It polls, which also sees an editor replace the file, and works on network drives. A
/// save that is refused is reported, and the watch goes on.
/// </summary>
internal sealed class WatchCommand
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(150);

    private readonly Dictionary<string, FileStamp> stamps = [];
    private Answer? latest;

    public static Command Create()
    {
        var command = Symbols.Declare(
            "watch",
            "Import a file, and update the design on each save, until Ctrl-C.",
            FileOperations.Import.Parameters
        );
        command.SetAction((parsed, cancellation) => new WatchCommand().RunAsync(parsed, cancellation));
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        try
        {
            while (true)
            {
                await TakeSaveAsync(parsed, cancellation);
                await AwaitSaveAsync(cancellation);
            }
        }
        catch (OperationCanceledException) when (latest is not null)
        {
            if (Session.WantsJson(parsed))
                latest.Print(asJson: true);
        }
    }

    // The database is open only for this while, so an embedded one can stop between saves.
    private async Task TakeSaveAsync(ParseResult parsed, CancellationToken cancellation)
    {
        try
        {
            latest = await Session.RunAsync(parsed, StoreAsync, cancellation);
            (Session.WantsJson(parsed) ? Console.Error : Console.Out).WriteLine(latest.ToText().Split('\n')[0]);
        }
        catch (Exception fault)
            when (fault is not OperationCanceledException && (latest is not null || IsOfContent(fault)))
        {
            CommandLine.Complain(fault);
        }
    }

    private bool IsOfContent(Exception fault) => fault is InvalidInputException && stamps.Count > 0;

    private async Task<Answer> StoreAsync(Session session)
    {
        session.NeedsText = true;
        try
        {
            session.ReadOutline();
            return await session.PerformAsync(FileOperations.Update);
        }
        catch (NotFoundException) when (latest is null)
        {
            return await session.PerformAsync(FileOperations.Import);
        }
        finally
        {
            foreach (var (file, stamp) in session.Folder?.Stamps.ToList() ?? [])
                stamps[file] = stamp;
        }
    }

    // A save counts once the files have stayed as they are for an interval.
    private async Task AwaitSaveAsync(CancellationToken cancellation)
    {
        for (var (isSaved, isChanging) = (false, false); !isSaved || isChanging; isSaved |= isChanging)
        {
            await Task.Delay(Interval, cancellation);
            var changes = stamps
                .Keys.Select(file => (File: file, Stamp: FileStamp.Of(file)))
                .Where(now => now.Stamp != stamps[now.File])
                .ToList();
            foreach (var (file, stamp) in changes)
                stamps[file] = stamp;
            isChanging = changes.Count > 0;
        }
    }
}
