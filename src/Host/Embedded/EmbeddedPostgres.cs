using System.ComponentModel;

namespace FeatureHistory.Host.Embedded;

/// <summary>
/// A claim on the PostgreSQL in a data folder. The server runs for as long as anyone has one, and a little longer.
/// </summary>
internal sealed class EmbeddedPostgres(
    string data,
    FileStream claim,
    RunningServer server,
    string password,
    string? programs
) : IDisposable
{
    public ServerLogin Login => new(server.SocketFolder, password);

    public string Connection => Login.Connection;

    public Home Home => HomeIn(data);

    /// <summary>Such a keeper may not listen yet.</summary>
    public bool HasStartedKeeper { get; private init; }

    /// <summary>The folder of the programs that run it, unless somebody has started it in another way.</summary>
    public string? Programs => programs;

    public bool IsShipped => !OperatingSystem.IsWindows() && programs is not null && ShippedPostgres.Owns(programs);

    /// <summary>Sets the database up and starts it, as far as others have not.</summary>
    public static async Task<EmbeddedPostgres> ClaimAsync(string data, CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows())
            throw new EmbeddedPostgresException("the embedded PostgreSQL does not run on Windows");
        var home = HomeIn(data);
        FileStream? claim = null;
        try
        {
            Directory.CreateDirectory(home.Folder, Home.OwnerOnly);
            claim = await FileLock.WaitAsync(home.UsersLock, shared: true, cancellation);
            using var starting = await FileLock.WaitAsync(home.StartLock, shared: false, cancellation);
            var hasStartedKeeper = Keeper.Ensure(home);
            var server = await Cluster.StartAsync(home, InstalledPostgres.Folders, cancellation);
            var password = File.ReadAllText(home.Password);
            var claimed = new EmbeddedPostgres(data, claim, server, password, ProgramChoice.LastRun(home))
            {
                HasStartedKeeper = hasStartedKeeper,
            };
            claim = null;
            return claimed;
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

    /// <summary>
    /// If the server has died or lost its socket: a new claim, on one that has been started in its place.
    /// </summary>
    public async Task<EmbeddedPostgres?> ReviveAsync(CancellationToken cancellation) =>
        server.Answers || !Directory.Exists(data) ? null : await ClaimAsync(data, cancellation);

    public void Dispose() => claim.Dispose();

    public static Home HomeIn(string data) => new(Path.Combine(Path.GetFullPath(data), "postgres"));
}
