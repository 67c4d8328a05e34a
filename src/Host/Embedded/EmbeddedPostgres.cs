using System.ComponentModel;
using Npgsql;

namespace FeatureHistory.Host.Embedded;

/// <summary>A claim on the PostgreSQL in a data folder. The server runs for as long as anyone has one, and a little longer.</summary>
internal sealed class EmbeddedPostgres(FileStream claim, string connection) : IDisposable
{
    public string Connection => connection;

    /// <summary>Sets the database up and starts it, as far as others have not.</summary>
    public static async Task<EmbeddedPostgres> ClaimAsync(string data, CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows()) throw new EmbeddedPostgresException("the embedded PostgreSQL does not run on Windows");
        var home = new Home(Path.Combine(Path.GetFullPath(data), "postgres"));
        FileStream? claim = null;
        try
        {
            Directory.CreateDirectory(home.Folder, Home.OwnerOnly);
            claim = await FileLock.WaitAsync(home.UsersLock, shared: true, cancellation);
            using var starting = await FileLock.WaitAsync(home.StartLock, shared: false, cancellation);
            Keeper.Ensure(home);
            var server = await Cluster.StartAsync(home, cancellation);
            var settings = new NpgsqlConnectionStringBuilder
            {
                Host = server.SocketFolder,
                Database = "postgres",
                Username = Cluster.User,
                Password = await File.ReadAllTextAsync(home.Password, cancellation),
                SslMode = SslMode.Disable,
                GssEncryptionMode = GssEncryptionMode.Disable,
            };
            (var held, claim) = (claim, null);
            return new EmbeddedPostgres(held, settings.ConnectionString);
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

    public void Dispose() => claim.Dispose();
}
