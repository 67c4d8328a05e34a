namespace FeatureHistory.Host.Embedded;

/// <summary>The folder in FH_DATA that holds the embedded database. Only its owner can enter it.</summary>
internal sealed record Home(string Folder)
{
    /// <summary>The one role in the database.</summary>
    public const string User = "fh";

    public const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>PostgreSQL's data directory. It gets this name only when it is complete.</summary>
    public string Cluster => Path.Combine(Folder, "cluster");

    public string PidFile => Path.Combine(Cluster, "postmaster.pid");

    public string Password => Path.Combine(Folder, "password");

    /// <summary>Shared by all who use the server, and held alone to stop it.</summary>
    public string UsersLock => Path.Combine(Folder, "users.lock");

    /// <summary>Held to set the server up and to start it.</summary>
    public string StartLock => Path.Combine(Folder, "start.lock");

    /// <summary>Held by the <see cref="Keeper"/> while it lives.</summary>
    public string KeeperLock => Path.Combine(Folder, "keeper.lock");

    /// <summary>Names the folder of the keeper's socket. It is empty until the first keeper listens.</summary>
    public string KeeperAddress => Path.Combine(Folder, "keeper.address");
}

/// <summary>The embedded database cannot be set up or started.</summary>
internal sealed class EmbeddedPostgresException(string cause)
    : RefusalException($"{cause}\nTo use a PostgreSQL server instead, set FH_CONNECTION.");
