using JasperFx;
using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>Makes our tables once. Marten would check them at every start, and two processes doing that collide.</summary>
internal static class Schema
{
    public const string Name = "feature_history";
    public const string TimelineAlias = "timeline",
        PresenceAlias = "presence",
        TokenAlias = "token";

    private const int Version = 1;

    // Their content is compressed already, and would grow by a third in a document of Marten's.
    private const string OwnTables = $"""
        create table if not exists {Name}.format (version integer primary key);
        create table if not exists {Name}.snapshot (
            stream text, revision integer, seal text not null, content bytea not null, primary key (stream, revision));
        create table if not exists {Name}.overview (stream text primary key, link text not null, seal text not null,
            content bytea not null);
        alter table {Name}.snapshot alter content set storage external;
        """;

    /// <summary>Each has the column <c>stream</c>.</summary>
    public static readonly string[] Projections = ["snapshot", "overview", $"mt_doc_{TimelineAlias}"];

    private static readonly string[] Tables = [.. Projections, $"mt_doc_{PresenceAlias}", $"mt_doc_{TokenAlias}"];

    public static async Task EnsureAsync(Database database, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        if (await IsCurrentAsync(connection, cancellation))
            return;

        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await LockAsync(connection, Name, cancellation);
        if (await IsCurrentAsync(connection, cancellation))
            return;
        if (
            await ScalarAsync(connection, "show server_encoding", cancellation)
            is string encoding
                and not ("UTF8" or "SQL_ASCII")
        )
            throw new InvalidInputException($"the database's encoding is {encoding}; create one with ENCODING 'UTF8'");

        await database.Store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
        await ScalarAsync(connection, OwnTables, cancellation);
        await ScalarAsync(
            connection,
            $"insert into {Name}.format values ({Version}) on conflict do nothing",
            cancellation
        );
        await transaction.CommitAsync(cancellation);
    }

    /// <summary>Waits until no other transaction holds the lock of this name, and holds it until this one ends.</summary>
    public static async Task LockAsync(NpgsqlConnection connection, string name, CancellationToken cancellation)
    {
        // Each event's foreign key is checked by itself, and PostgreSQL would scan a table of a few hundred streams each time.
        await using var command = new NpgsqlCommand(
            "select pg_advisory_xact_lock(hashtextextended($1, 0)), set_config('enable_seqscan', 'off', true)",
            connection
        );
        command.Parameters.AddWithValue(name);
        await command.ExecuteNonQueryAsync(cancellation);
    }

    // The tables of projections may have been dropped, and are then made again.
    private static async Task<bool> IsCurrentAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var sql = $"select coalesce(string_agg(tablename, ' '), '') from pg_tables where schemaname = '{Name}'";
        var tables = ((string)(await ScalarAsync(connection, sql, cancellation))!).Split(' ');
        var found = tables.Contains("format")
            ? await ScalarAsync(connection, $"select max(version) from {Name}.format", cancellation) as int?
            : null;
        if (found > Version)
            throw new NewerFormatException("the database", found.Value, Version);
        return found == Version && Array.TrueForAll(Tables, tables.Contains);
    }

    private static async Task<object?> ScalarAsync(
        NpgsqlConnection connection,
        string sql,
        CancellationToken cancellation
    )
    {
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync(cancellation);
    }
}
