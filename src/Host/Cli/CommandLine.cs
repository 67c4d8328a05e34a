using System.CommandLine;
using System.Text;
using FeatureHistory.Host.Embedded;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Host.Resident;

namespace FeatureHistory.Host.Cli;

/// <summary>
/// The program: parses its arguments, runs one command, and turns whatever happens into a message and an exit status.
/// </summary>
internal static class CommandLine
{
    private const int Refused = 1;
    private const int WrongUsage = 2;

    /// <summary>As the process: it heeds Ctrl-C, and knows the two verbs that only programs use.</summary>
    public static async Task<int> MainAsync(string[] arguments)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        switch (arguments)
        {
            case [Keeper.Verb, var folder]:
                return await ReportFaultsAsync(async () =>
                {
                    var home = new Home(folder);
                    await Keeper.RunAsync(home, () =>
                        OperatingSystem.IsLinux() ? OrderListener.TryOpen(home, KeeperAddress.Identity) : null
                    );
                    return 0;
                });
            case [CompletionCommand.Verb, .. var words]:
                foreach (var offer in CompletionCommand.Complete(CreateRoot(), words))
                    Console.WriteLine(offer);
                return 0;
            default:
                using (var interruption = new Interruption())
                    return await RunAsync(arguments, interruption.Token);
        }
    }

    /// <summary>Runs a command in the current <see cref="CommandContext"/>, and returns its exit status.</summary>
    public static Task<int> RunAsync(string[] arguments, CancellationToken cancellation) =>
        ReportFaultsAsync(() => ParseAndRunAsync(arguments, cancellation));

    public static int Complain(Exception fault) => Fail(Faults.Explain(fault), Refused);

    public static RootCommand CreateRoot()
    {
        var root = new RootCommand("Feature History: the exact, auditable history of a solid model.");
        foreach (var option in CommandLineCall.Options)
            root.Add(option);
        Command[] commands =
        [
            DemoCommand.Create(),
            .. OperationCommands.Create(),
            MergeFileCommand.Create(),
            GitCommands.Create(),
            .. ExchangeCommands.Create(),
            WatchCommand.Create(),
            ServeCommand.Create(),
            .. MaintenanceCommands.Create(),
            DatabaseCommand.Create(),
            CompletionCommand.Create(),
        ];
        foreach (var command in commands)
            root.Add(command);
        return root;
    }

    private static async Task<int> ReportFaultsAsync(Func<Task<int>> run)
    {
        try
        {
            return await run();
        }
        catch (OperationCanceledException)
        {
            return Fail("interrupted", Interruption.Status);
        }
        catch (Exception fault)
        {
            return Complain(fault);
        }
    }

    private static async Task<int> ParseAndRunAsync(string[] arguments, CancellationToken cancellation)
    {
        // An argument that starts with '@' is not a file of further arguments.
        var parsed = CreateRoot()
            .Parse(
                arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
        var chosen = parsed.CommandResult.Command;
        if (Usage.FaultOf(parsed) is { } misuse)
            return Misused(misuse);

        try
        {
            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
                Output = CommandContext.Current.Output,
                Error = CommandContext.Current.Errors,
            };
            var status = await parsed.InvokeAsync(configuration, cancellation);
            return arguments.Length == 0 ? WrongUsage : status;
        }
        catch (UsageException fault)
        {
            return Misused(fault.Message);
        }

        int Misused(string cause) => Fail($"{cause}\nSee 'fh {Words(chosen)}--help'.", WrongUsage);

        static string Words(Symbol command) =>
            command is RootCommand ? "" : $"{Words(command.Parents.First())}{command.Name} ";
    }

    private static int Fail(string message, int status)
    {
        CommandContext.Current.Errors.WriteLine($"fh: {Terminal.Harmless(message, keepLines: true)}");
        return status;
    }
}
