using System.Diagnostics;
using Spectre.Console;

namespace FeatureHistory.Host.Output;

/// <summary>
/// Warnings on standard error and, where that is a terminal, a progress bar once the work has taken a while.
/// </summary>
internal sealed class ConsoleReporter(IAnsiConsole? console = null, ProgressContext? display = null) : IReporter
{
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(500);

    private readonly Stopwatch running = Stopwatch.StartNew();
    private ProgressTask? bar;

    public static Task<T> WatchAsync<T>(Func<IReporter, Task<T>> work)
    {
        if (CommandContext.Current.IsErrorRedirected)
            return work(new ConsoleReporter());
        var console = Terminal.Open(CommandContext.Current.Errors, isRedirected: false);
        return console.Progress().AutoClear(true).StartAsync(display => work(new ConsoleReporter(console, display)));
    }

    public void Progress(string activity, long done, long total)
    {
        if (display is null || total < 2 || running.Elapsed < Quiet)
            return;
        bar ??= display.AddTask(activity);
        var hasMoved = done < bar.Value || done - bar.Value >= total / 200.0;
        if (bar.Description == activity && !hasMoved)
            return;
        bar.Description = activity;
        bar.MaxValue = total;
        bar.Value = done;
    }

    public void Warn(string message)
    {
        var line = $"fh: warning: {Terminal.Harmless(message)}";
        if (console is null)
            CommandContext.Current.Errors.WriteLine(line);
        else
            console.WriteLine(line);
    }
}
