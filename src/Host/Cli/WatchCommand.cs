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
            if (CommandLineCall.WantsJson(parsed))
                latest.Print(asJson: true);
        }
    }

    // The database is open only for this while, so an embedded one can stop between saves.
    private async Task TakeSaveAsync(ParseResult parsed, CancellationToken cancellation)
    {
        try
        {
            latest = await CommandLineCall.RunAsync(parsed, StoreAsync, cancellation);
            var context = CommandContext.Current;
            var news = CommandLineCall.WantsJson(parsed) ? context.Errors : context.Output;
            news.WriteLine(latest.ToText().Split('\n')[0]);
        }
        catch (Exception fault)
            when (fault is not OperationCanceledException && (latest is not null || IsOfContent(fault)))
        {
            CommandLine.Complain(fault);
        }
    }

    private bool IsOfContent(Exception fault) => fault is InvalidInputException && stamps.Count > 0;

    private async Task<Answer> StoreAsync(CommandLineCall call)
    {
        call.NeedsText = true;
        try
        {
            call.ReadDesign();
            return await call.PerformAsync(FileOperations.Update);
        }
        catch (NotFoundException) when (latest is null)
        {
            return await call.PerformAsync(FileOperations.Import);
        }
        finally
        {
            foreach (var (file, stamp) in call.Folder?.Stamps.ToList() ?? [])
                stamps[file] = stamp;
        }
    }

    // A save counts once the files have stayed as they are for an interval.
    private async Task AwaitSaveAsync(CancellationToken cancellation)
    {
        do
        {
            await Task.Delay(Interval, cancellation);
        } while (!RenewStamps());
        do
        {
            await Task.Delay(Interval, cancellation);
        } while (RenewStamps());
    }

    /// <summary>Whether any file has changed since the last look.</summary>
    private bool RenewStamps()
    {
        var hasChanged = false;
        foreach (var (file, old) in stamps.ToList())
        {
            stamps[file] = FileStamp.Of(file);
            hasChanged |= stamps[file] != old;
        }

        return hasChanged;
    }
}
