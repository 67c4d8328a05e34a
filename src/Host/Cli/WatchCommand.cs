using System.CommandLine;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Output;
using ImportDesign = FeatureHistory.Features.Commands.ImportDesign;
using UpdateDesign = FeatureHistory.Features.Commands.UpdateDesign;

namespace FeatureHistory.Host.Cli;

/// <summary>
/// Keeps a design equal to a file. It polls, which also sees an editor replace the file, and works on network drives. A
/// save that is refused is reported, and the watch goes on.
/// </summary>
internal sealed class WatchCommand
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(150);

    private readonly Dictionary<string, FileStamp> stamps = [];
    private StateAnswer? latest;

    public static Command Create()
    {
        var command = Session.Declare("watch", "Import a file, and update the design on each save, until Ctrl-C.", FileCommands.Source);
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
            if (Session.WantsJson(parsed)) latest.Print(asJson: true);
        }
    }

    // The database is open only for this while, so an embedded one can stop between saves.
    private async Task TakeSaveAsync(ParseResult parsed, CancellationToken cancellation)
    {
        try
        {
            latest = await Session.RunAsync(parsed, StoreAsync, cancellation);
            (Session.WantsJson(parsed) ? Console.Error : Console.Out).WriteLine(Terminal.Harmless(latest.Title));
        }
        catch (Exception fault) when (fault is not OperationCanceledException && (latest is not null || IsOfContent(fault)))
        {
            CommandLine.Complain(fault);
        }
    }

    private bool IsOfContent(Exception fault) => fault is InvalidInputException && stamps.Count > 0;

    private async Task<StateAnswer> StoreAsync(Session session)
    {
        var (folder, name) = (FileCommands.FolderOf(session), FileCommands.DesignOf(session));
        try
        {
            var outline = folder.ReadDesign();
            var exists = latest is not null
                || (await session.SendAsync(new Projections.Queries.ListDesigns())).Any(design => design.Name == name);
            return new StateAnswer(await session.SendAsync<DesignState>(
                exists ? new UpdateDesign(name, session.By, outline) : new ImportDesign(name, session.By, outline)));
        }
        finally
        {
            foreach (var (file, stamp) in folder.Stamps) stamps[file] = stamp;
        }
    }

    // A save counts once the files have stayed as they are for an interval.
    private async Task AwaitSaveAsync(CancellationToken cancellation)
    {
        for (var (isSaved, isChanging) = (false, false); !isSaved || isChanging; isSaved |= isChanging)
        {
            await Task.Delay(Interval, cancellation);
            var changes = stamps.Keys.Select(file => (File: file, Stamp: FileStamp.Of(file))).Where(now => now.Stamp != stamps[now.File])
                .ToList();
            foreach (var (file, stamp) in changes) stamps[file] = stamp;
            isChanging = changes.Count > 0;
        }
    }
}
