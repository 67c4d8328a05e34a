using System.CommandLine;
using System.Text;
using FeatureHistory.Host.Embedded;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Log;

namespace FeatureHistory.Host.Cli;

/// <summary>The program: parses its arguments, runs one command, and turns whatever happens into a message and an exit status.</summary>
internal static class CommandLine
{
    private const int Refused = 1,
        WrongUsage = 2;

    public static async Task<int> RunAsync(string[] arguments)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        try
        {
            if (arguments is [Keeper.Verb, var folder])
                await Keeper.RunAsync(new Home(folder));
            else if (arguments is [CompletionCommand.Verb, .. var words])
                foreach (var offer in CompletionCommand.Complete(CreateRoot(), words))
                    Console.WriteLine(offer);
            else
                return await ParseAndRunAsync(arguments);
            return 0;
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

    public static int Complain(Exception fault) => Fail(Explain(fault), Refused);

    public static RootCommand CreateRoot()
    {
        var root = new RootCommand("Feature History: the exact, auditable history of a solid model.");
        foreach (var option in Session.Options)
            root.Add(option);
        Command[] commands =
        [
            DemoCommand.Create(),
            .. OperationCommands.Create(),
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

    private static async Task<int> ParseAndRunAsync(string[] arguments)
    {
        // An argument that starts with '@' is not a file of further arguments.
        var parsed = CreateRoot()
            .Parse(
                arguments.Length == 0 ? ["--help"] : arguments,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
        var chosen = parsed.CommandResult.Command;
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            return Misused(
                chosen.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var unknown, ..]
                    ? $"unknown command '{unknown}'{Suggestion.OrList(unknown, chosen.Subcommands.Select(command => command.Name))}"
                    : string.Join('\n', parsed.Errors.Select(error => error.Message))
            );
        }

        try
        {
            using var interruption = new Interruption();
            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            var status = await parsed.InvokeAsync(configuration, interruption.Token);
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

    private static string Explain(Exception fault) =>
        fault switch
        {
            RefusalException or IOException or UnauthorizedAccessException => fault.Message,
            _ when DatabaseFault.Within(fault) is { } cause => DatabaseFault.Explain(cause),
            _ when fault.GetBaseException() is OutOfMemoryException => "there is not enough memory for this",
            _ =>
                $"internal error, please report it: {fault.GetBaseException().GetType().Name}: {fault.GetBaseException().Message}",
        };

    private static int Fail(string message, int status)
    {
        Console.Error.WriteLine($"fh: {Terminal.Harmless(message, keepLines: true)}");
        return status;
    }
}
