using System.CommandLine;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Cli;

/// <summary>Lends the embedded database to other programs.</summary>
internal static class DatabaseCommand
{
    public static Command Create()
    {
        var command = new Command(
            "database",
            "Run the embedded database until Ctrl-C, and print its connection string."
        );
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var access = await DatabaseAccess.OpenAsync(cachedCells: 0, cancellation);
        var connection = access.EmbeddedConnection
            ?? throw new UsageException("FH_CONNECTION is set, so no embedded database is used");
        var postgres = await access.DescribeAsync(cancellation);
        if (!CommandLineCall.WantsJson(parsed))
            CommandContext.Current.Errors.WriteLine($"Running {Terminal.Harmless($"{postgres}")}, until Ctrl-C");
        new DatabaseAnswer(connection, postgres).Print(CommandLineCall.WantsJson(parsed));
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
