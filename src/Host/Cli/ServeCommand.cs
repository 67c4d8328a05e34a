using System.CommandLine;
using System.Globalization;
using FeatureHistory.Host.Http;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Cli;

/// <summary>Runs a host until Ctrl-C or SIGTERM.</summary>
internal static class ServeCommand
{
    private const string Loopback = "http://127.0.0.1:5180";
    private const long CachedCells = 2_000_000;

    private static readonly Parameter Urls =
        new("urls", Syntax.Option, $"Where to listen, separated by semicolons. By default {Loopback}.");

    public static Command Create()
    {
        var command = Symbols.Declare("serve", "Serve the HTTP API, until Ctrl-C.", [Urls]);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = new HostSettings(parsed.WordsFor(Urls) is [var given] ? given : Loopback, OidcSettings.FromEnvironment());
        var cells = Settings.Of("FH_CACHE_CELLS") is not { } digits ? CachedCells
            : long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count
            : throw new InvalidInputException($"FH_CACHE_CELLS must be a whole number, not '{digits}'");
        await using var access = await DatabaseAccess.OpenAsync(cells, cancellation);
        await using var host = await ApiHost.StartAsync(access.Engine, settings, cancellation);
        new ServingAnswer([.. host.Urls], settings.Oidc?.Issuer).Print(Session.WantsJson(parsed));
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
