using Npgsql;

namespace FeatureHistory.Host.Embedded;

/// <summary>The way into a running embedded server.</summary>
internal sealed record ServerLogin(string SocketFolder, string Password)
{
    public string Connection =>
        new NpgsqlConnectionStringBuilder
        {
            Host = SocketFolder,
            Database = "postgres",
            Username = Home.User,
            Password = Password,
            SslMode = SslMode.Disable,
            GssEncryptionMode = GssEncryptionMode.Disable,

            // Our settings and locks all end with their transactions.
            NoResetOnClose = true,
        }.ConnectionString;
}
