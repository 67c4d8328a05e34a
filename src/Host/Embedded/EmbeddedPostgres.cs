using System.ComponentModel;
using Npgsql;

namespace FeatureHistory.Host.Embedded;

/// <summary>A claim on the PostgreSQL in a data folder. The server runs for as long as anyone has one, and a little longer.</summary>
internal sealed class EmbeddedPostgres(string data, FileStream claim, RunningServer server, string password)
    : IDisposable
{
    public const string User = "fh";

    public string Connection =>
        new NpgsqlConnectionStringBuilder
        {
            Host = server.SocketFolder,
            Database = "postgres",
            Username = User,
            Password = password,
            SslMode = SslMode.Disable,
            GssEncryptionMode = GssEncryptionMode.Disable,
        }.ConnectionString;

    /// <summary>Sets the database up and starts it, as far as others have not.</summary>
    public static async Task<EmbeddedPostgres> ClaimAsync(string data, CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows())
            throw new EmbeddedPostgresException("the embedded PostgreSQL does not run on Windows");
        var home = new Home(Path.Combine(Path.GetFullPath(data), "postgres"));
        FileStream? claim = null;
        try
        {
            Directory.CreateDirectory(home.Folder, Home.OwnerOnly);
            claim = await FileLock.WaitAsync(home.UsersLock, shared: true, cancellation);
            using var starting = await FileLock.WaitAsync(home.StartLock, shared: false, cancellation);
            Keeper.Ensure(home);
            var server = await Cluster.StartAsync(home, cancellation);
            var password = await File.ReadAllTextAsync(home.Password, cancellation);
            var held = claim;
            claim = null;
            return new EmbeddedPostgres(data, held, server, password);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or Win32Exception)
        {
            throw new EmbeddedPostgresException($"the database in {data} (FH_DATA) cannot be used: {fault.Message}");
        }
        finally
        {
            claim?.Dispose();
        }
    }

    /// <summary>If the server has died: a new claim, on one that has been started in its place.</summary>
    public async Task<EmbeddedPostgres?> ReviveAsync(CancellationToken cancellation) =>
        server.Answers || !Directory.Exists(data) ? null : await ClaimAsync(data, cancellation);

    public void Dispose() => claim.Dispose();
}
