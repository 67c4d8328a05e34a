using System.CommandLine;
using FeatureHistory.Host.Access;
using FeatureHistory.Host.Http;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Cli;

/// <summary>Runs a host until Ctrl-C or SIGTERM.</summary>
internal static class ServeCommand
{
    private const string Loopback = "http://127.0.0.1:5180";

    private static readonly Parameter Urls = new(
        "urls",
        Syntax.Option,
        $"Where to listen, separated by semicolons. By default {Loopback}."
    );

    private static readonly Parameter NoLink = new(
        "no-link",
        Syntax.Flag,
        "Print no link that signs you in, as where the output is logged."
    );

    public static Command Create()
    {
        var command = Symbols.Declare("serve", "Serve the workbench and the HTTP API, until Ctrl-C.", [Urls, NoLink]);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = new HostSettings(
            parsed.WordsFor(Urls) is [var given] ? given : Loopback,
            OidcSettings.FromEnvironment()
        );
        if (Settings.Number("FH_MAX_RATE") is { } rate)
            settings = settings with { RequestsPerSecond = int.CreateSaturating(rate) };
        if (Settings.Number("FH_MAX_JOBS") is { } jobs)
            settings = settings with { JobsPerUser = int.CreateSaturating(jobs) };
        await using var access = await DatabaseAccess.OpenAsync(Settings.CachedCells, cancellation);

        // A service behind a proxy is on loopback too, but it has a database server and no terminal.
        var isPersonal = access.EmbeddedConnection is not null || !CommandContext.Current.IsOutputRedirected;
        if (settings is { IsLoopback: true, Oidc: null } && isPersonal && parsed.WordsFor(NoLink) is [])
            settings = settings with { Local = new LocalToken(CommandLineCall.AuthorIn(parsed)) };
        var postgres = await access.DescribeAsync(cancellation);
        await using var host = await ApiHost.StartAsync(access.Engine, settings, cancellation);
        var answer = new ServingAnswer([.. host.Urls], settings.Oidc?.Issuer, settings.Local?.Text, postgres);
        answer.Print(CommandLineCall.WantsJson(parsed));
        await access.KeepRunningAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
