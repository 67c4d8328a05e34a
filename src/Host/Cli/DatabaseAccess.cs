using FeatureHistory.Host.Embedded;
using FeatureHistory.Projections;
using Npgsql;

namespace FeatureHistory.Host.Cli;

/// <summary>An engine on the database that the environment names.</summary>
internal sealed class DatabaseAccess(Engine engine, EmbeddedPostgres? embedded) : IAsyncDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    public Engine Engine => engine;

    /// <summary>Null unless the database is the embedded one.</summary>
    public string? EmbeddedConnection => embedded?.Connection;

    public static async Task<DatabaseAccess> OpenAsync(long cachedCells, CancellationToken cancellation)
    {
        var given = GivenConnection();
        var allowance = Settings.Allowance;
        var embedded = given is null ? await EmbeddedPostgres.ClaimAsync(DataFolder(), cancellation) : null;
        try
        {
            var engine = await Engine.OpenAsync(
                given ?? embedded!.Connection,
                TimeProvider.System,
                cachedCells,
                cancellation
            );
            engine.Allowance = allowance;
            return new DatabaseAccess(engine, embedded);
        }
        catch
        {
            embedded?.Dispose();
            throw;
        }
    }

    /// <summary>Until it is cancelled, starts an embedded server again whenever it has died.</summary>
    public async Task KeepRunningAsync(CancellationToken cancellation)
    {
        for (string? complaint = null; ; await Task.Delay(Interval, cancellation))
        {
            try
            {
                if (embedded is null || await embedded.ReviveAsync(cancellation) is not { } revived)
                    continue;
                embedded.Dispose();
                embedded = revived;
                complaint = null;
                engine.Database.MoveTo(revived.Connection);
            }
            catch (EmbeddedPostgresException fault)
            {
                if (complaint is null)
                    CommandLine.Complain(fault);
                complaint = fault.Message;
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await engine.DisposeAsync();
        embedded?.Dispose();
    }

    // The complaint leaves the string out, since it may hold a password.
    private static string? GivenConnection()
    {
        try
        {
            return Settings.Of("FH_CONNECTION") is not { } text ? null
                : new NpgsqlConnectionStringBuilder(text).Host is null ? throw new FormatException()
                : text;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new InvalidInputException(
                "FH_CONNECTION must have the form Host=...;Database=...;Username=...;Password=..."
            );
        }
    }

    private static string DataFolder() =>
        Settings.Of("FH_DATA")
        ?? (
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            )
                is { Length: > 0 } own
                ? Path.Combine(own, "feature-history")
                : throw new InvalidInputException("you have no home folder; set FH_DATA to a folder for the database")
        );
}
