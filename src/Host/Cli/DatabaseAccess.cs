using FeatureHistory.Host.Embedded;
using FeatureHistory.Projections;
using Npgsql;

namespace FeatureHistory.Host.Cli;

/// <summary>An engine on the database that the environment names.</summary>
internal sealed class DatabaseAccess(Engine engine, EmbeddedPostgres? embedded) : IAsyncDisposable
{
    public Engine Engine => engine;

    public bool IsEmbedded => embedded is not null;

    public static async Task<DatabaseAccess> OpenAsync(long cachedCells, CancellationToken cancellation)
    {
        var given = GivenConnection();
        var embedded = given is null ? await EmbeddedPostgres.ClaimAsync(DataFolder(), cancellation) : null;
        try
        {
            return new(await Engine.OpenAsync(given ?? embedded!.Connection, TimeProvider.System, cachedCells, cancellation), embedded);
        }
        catch
        {
            embedded?.Dispose();
            throw;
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
                : new NpgsqlConnectionStringBuilder(text).Host is null ? throw new FormatException() : text;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new InvalidInputException("FH_CONNECTION must have the form Host=...;Database=...;Username=...;Password=...");
        }
    }

    private static string DataFolder() => Settings.Of("FH_DATA")
        ?? (Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify) is { Length: > 0 } own
            ? Path.Combine(own, "feature-history")
            : throw new InvalidInputException("you have no home folder; set FH_DATA to a folder for the database"));
}
