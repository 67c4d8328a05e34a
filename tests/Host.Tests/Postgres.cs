using DotNet.Testcontainers.Builders;
using FeatureHistory.Host.Embedded;
using Npgsql;
using Testcontainers.PostgreSql;

namespace FeatureHistory.Host.Tests;

[CollectionDefinition(nameof(Postgres))]
public sealed class PostgresTests : ICollectionFixture<Postgres>;

/// <summary>
/// Tests that mostly wait for processes to start. They have a server of their own, so they run beside the others.
/// </summary>
[CollectionDefinition(nameof(ProcessTests))]
public sealed class ProcessTests : ICollectionFixture<Postgres>;

/// <summary>A collection runs one test at a time, so the longest have a third server.</summary>
[CollectionDefinition(nameof(LongTests))]
public sealed class LongTests : ICollectionFixture<Postgres>;

/// <summary>
/// A real PostgreSQL for a collection of tests: in a container where Docker answers, or else the embedded one.
/// </summary>
public sealed class Postgres : IAsyncLifetime
{
    private Func<Task> stop;
    private int databases;

    public string Connection { get; private set; }

    public async Task InitializeAsync()
    {
        try
        {
            var container = new PostgreSqlBuilder("postgres:18").Build();
            await container.StartAsync();
            (Connection, stop) = (container.GetConnectionString(), () => container.DisposeAsync().AsTask());
        }
        catch (DockerUnavailableException)
        {
            var data = new Scratch();
            var claim = await EmbeddedPostgres.ClaimAsync(data.Data, default);
            (Connection, stop) = (claim.Connection, () =>
            {
                claim.Dispose();
                return data.DisposeAsync().AsTask();
            });
        }

        // Tests of durability have servers of their own.
        await SqlAsync(Connection, "alter system set fsync = off");
        await SqlAsync(Connection, "select pg_reload_conf()");
    }

    public Task DisposeAsync() => stop();

    /// <summary>For a test that changes what all designs share.</summary>
    public async Task<string> NewDatabaseAsync()
    {
        var name = $"test{++databases}";
        await SqlAsync(Connection, $"create database {name}");
        return new NpgsqlConnectionStringBuilder(Connection) { Database = name }.ConnectionString;
    }

    /// <summary>The first column of each row, as text.</summary>
    public static async Task<List<string>> SqlAsync(string connection, string sql)
    {
        await using var source = NpgsqlDataSource.Create(connection);
        await using var command = source.CreateCommand(sql);
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<string>();
        while (await reader.ReadAsync())
            rows.Add($"{reader[0]}");
        return rows;
    }
}
