using FeatureHistory.Host.Embedded;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections;
using FeatureHistory.Projections.Log;
using Npgsql;

namespace FeatureHistory.Host.Cli;

/// <summary>An engine on the database that the environment names.</summary>
internal sealed class DatabaseAccess(Engine engine, EmbeddedPostgres? embedded) : IAsyncDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    public Engine Engine => engine;

    /// <summary>Null unless the database is the embedded one.</summary>
    public string? EmbeddedConnection => embedded?.Connection;

    /// <summary>Whether a database is named, or the embedded one has been made. Nothing is started for this.</summary>
    public static bool Exists => GivenConnection() is not null || Directory.Exists(DataFolder());

    /// <summary>Null if another database is named.</summary>
    public static string? EmbeddedFolder => Settings.Of("FH_CONNECTION") is null ? DataFolder() : null;

    public static async Task<DatabaseAccess> OpenAsync(long cachedCells, CancellationToken cancellation)
    {
        var given = GivenConnection();
        var allowance = Settings.Allowance;
        var sealKey = SealKey.Of(Settings.Of(SealKey.Variable));
        var embedded = given is null ? await EmbeddedPostgres.ClaimAsync(DataFolder(), cancellation) : null;
        try
        {
            var engine = await Engine.OpenAsync(
                given ?? embedded!.Connection,
                TimeProvider.System,
                cachedCells,
                cancellation,
                sealKey
            );
            engine.Allowance = allowance;
            engine.Database.IsPrivate = embedded is not null;
            return new DatabaseAccess(engine, embedded);
        }
        catch
        {
            embedded?.Dispose();
            throw;
        }
    }

    public async Task<PostgresInUse> DescribeAsync(CancellationToken cancellation)
    {
        await using var connection = await engine.Database.ConnectAsync(cancellation);
        return new PostgresInUse(connection.PostgreSqlVersion, embedded?.Programs, embedded?.IsShipped == true);
    }

    /// <summary>Until it is cancelled, starts an embedded server again whenever it has died.</summary>
    public async Task KeepRunningAsync(CancellationToken cancellation)
    {
        var hasComplained = false;
        while (true)
        {
            await Task.Delay(Interval, cancellation);
            try
            {
                await ReviveAsync(cancellation);
                hasComplained = false;
            }
            catch (EmbeddedPostgresException fault)
            {
                if (!hasComplained)
                    CommandLine.Complain(fault);
                hasComplained = true;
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
        var text = Settings.Of("FH_CONNECTION");
        if (text is not null && !NamesAHost(text))
            throw new InvalidInputException(
                "FH_CONNECTION must have the form Host=...;Database=...;Username=...;Password=..."
            );
        return text;
    }

    private static bool NamesAHost(string connection)
    {
        try
        {
            return new NpgsqlConnectionStringBuilder(connection).Host is not null;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            return false;
        }
    }

    private static string DataFolder()
    {
        if (Settings.Of("FH_DATA") is { } given)
            return given;
        var own = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        if (own is "")
            throw new InvalidInputException("you have no home folder; set FH_DATA to a folder for the database");
        return Path.Combine(own, "feature-history");
    }

    private async Task ReviveAsync(CancellationToken cancellation)
    {
        if (embedded is null || await embedded.ReviveAsync(cancellation) is not { } revived)
            return;
        embedded.Dispose();
        embedded = revived;
        engine.Database.MoveTo(revived.Connection);
    }
}
