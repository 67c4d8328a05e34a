using System.CommandLine;
using FeatureHistory.Features.Commands;
using FeatureHistory.Host.Embedded;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections;
using MediatR;
using Npgsql;

namespace FeatureHistory.Host.Cli;

/// <summary>What one run of a command works with. The database is opened by the first request.</summary>
internal sealed class Session(ParseResult parsed, IReporter reporter, CancellationToken cancellation) : IAsyncDisposable
{
    private static readonly Option<bool> Json =
        new("--json") { Description = "Print one JSON document, and nothing else.", Recursive = true };

    private static readonly Option<string> Author =
        new("--author") { Description = "Who acts. [default: FH_AUTHOR, or your login]", Recursive = true };

    private static readonly Option<string> Message = new("--message", "-m") { Description = "Why, for the log.", Recursive = true };

    private EmbeddedPostgres? embedded;
    private Engine? engine;

    public static IEnumerable<Option> Options => [Json, Author, Message];

    public ParseResult Parsed => parsed;

    public IReporter Reporter => reporter;

    public CancellationToken Cancellation => cancellation;

    public DesignName Design => DesignName.Parse(parsed.GetRequiredValue(Symbols.Design));

    public Attribution By => new(parsed.GetValue(Author) ?? Setting("FH_AUTHOR") ?? Environment.UserName, parsed.GetValue(Message));

    /// <summary>A command that does some work and then prints its answer, as text or as JSON.</summary>
    public static System.CommandLine.Command Command(string name, string description, Symbol[] symbols, Func<Session, Task<Answer>> work)
    {
        var command = Declare(name, description, symbols);
        command.SetAction(async (parsed, cancellation) => (await RunAsync(parsed, work, cancellation)).Print(WantsJson(parsed)));
        return command;
    }

    public static System.CommandLine.Command Declare(string name, string description, Symbol[] symbols)
    {
        var command = new System.CommandLine.Command(name, description);
        foreach (var argument in symbols.OfType<Argument>()) command.Add(argument);
        foreach (var option in symbols.OfType<Option>()) command.Add(option);
        return command;
    }

    public static bool WantsJson(ParseResult parsed) => parsed.GetValue(Json);

    public static Task<T> RunAsync<T>(ParseResult parsed, Func<Session, Task<T>> work, CancellationToken cancellation) =>
        ConsoleReporter.WatchAsync(async reporter =>
        {
            await using var session = new Session(parsed, reporter, cancellation);
            return await work(session);
        });

    public async Task<TAnswer> SendAsync<TAnswer>(IRequest<TAnswer> request)
    {
        if (engine is null)
        {
            var connection = GivenConnection() ?? (embedded = await EmbeddedPostgres.ClaimAsync(DataFolder(), cancellation)).Connection;
            engine = await Engine.OpenAsync(connection, reporter, TimeProvider.System, cancellation);
        }

        return await engine.SendAsync(request, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        if (engine is not null) await engine.DisposeAsync();
        embedded?.Dispose();
    }

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    // The complaint leaves the string out, since it may hold a password.
    private static string? GivenConnection()
    {
        try
        {
            return Setting("FH_CONNECTION") is not { } text ? null
                : new NpgsqlConnectionStringBuilder(text).Host is null ? throw new FormatException() : text;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new InvalidInputException("FH_CONNECTION must have the form Host=...;Database=...;Username=...;Password=...");
        }
    }

    private static string DataFolder() => Setting("FH_DATA")
        ?? (Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify) is { Length: > 0 } own
            ? Path.Combine(own, "feature-history")
            : throw new InvalidInputException("you have no home folder; set FH_DATA to a folder for the database"));
}
