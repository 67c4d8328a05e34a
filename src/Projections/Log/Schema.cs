using JasperFx;
using Marten;
using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// Makes and migrates the tables. Marten would compare them with its own at every start, which takes longer than most
/// commands, and two processes doing that collide. So each migration records Marten's version and a fingerprint of the
/// columns and functions that it left, and a start migrates only if either differs.
/// </summary>
internal static class Schema
{
    public const string Name = "feature_history";

    public const string TimelineAlias = "timeline";
    public const string PresenceAlias = "presence";
    public const string TokenAlias = "token";

    public const int Version = 2;

    // Snapshots and overviews are compressed already, and would grow by a third in a document of Marten's.
    private const string OwnTables = $"""
        create table if not exists {Name}.format (version integer primary key);
        create table if not exists {Name}.migration (marten text not null, fingerprint text not null);
        create table if not exists {Name}.snapshot (
            stream text, revision integer, seal text not null, content bytea not null, primary key (stream, revision));
        create table if not exists {Name}.overview (
            stream text primary key, link text not null, seal text not null, content bytea not null);
        alter table {Name}.snapshot alter content set storage external;
        """;

    private const string Fingerprint = $"""
        (select encode(sha256(convert_to(coalesce(string_agg(line, ' ' order by line), ''), 'UTF8')), 'hex') from (
            select concat_ws(' ', proname, proargtypes, prorettype, prosrc) collate "C" from pg_proc
            where pronamespace = to_regnamespace('{Name}')
            union all
            select concat_ws(' ', relname, attname, atttypid) from pg_class join pg_attribute on attrelid = pg_class.oid
            where relnamespace = to_regnamespace('{Name}') and relkind = 'r' and attnum > 0 and not attisdropped
        ) as objects (line))
        """;

    /// <summary>Each has the column <c>stream</c>.</summary>
    public static readonly string[] Projections = ["snapshot", "overview", $"mt_doc_{TimelineAlias}"];

    private static readonly string[] Tables = [.. Projections, $"mt_doc_{PresenceAlias}", $"mt_doc_{TokenAlias}"];

    private enum State
    {
        /// <summary>A table is missing, as in a new database or after a projection was dropped.</summary>
        Incomplete,

        /// <summary>It can be read as it is.</summary>
        Outdated,
        Current,
    }

    private static System.Version MartenVersion => typeof(IDocumentStore).Assembly.GetName().Version!;

    public static async Task EnsureAsync(Database database, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var state = await InspectAsync(connection, cancellation);
        if (state == State.Current || (state == State.Outdated && !await MayAlterAsync(connection, cancellation)))
            return;
        try
        {
            await MigrateAsync(database, connection, cancellation);
        }
        catch (Exception fault) when (state == State.Outdated && DatabaseFault.ForbidsWriting(fault))
        {
            // The tables are someone else's, whose next start migrates them.
        }
    }

    private static async Task MigrateAsync(
        Database database,
        NpgsqlConnection connection,
        CancellationToken cancellation
    )
    {
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await new AdvisoryLock(Name).TakeAsync(connection, cancellation);
        if (await InspectAsync(connection, cancellation) == State.Current)
            return;
        var encoding = await ScalarAsync(connection, "show server_encoding", cancellation);
        if (encoding is not ("UTF8" or "SQL_ASCII"))
            throw new InvalidInputException($"the database's encoding is {encoding}; create one with ENCODING 'UTF8'");
        await database.Store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
        var record = $"""
            insert into {Name}.format values ({Version}) on conflict do nothing;
            delete from {Name}.migration;
            insert into {Name}.migration values ('{MartenVersion}', {Fingerprint});
            """;
        await ScalarAsync(connection, OwnTables, cancellation);
        await ScalarAsync(connection, record, cancellation);
        await transaction.CommitAsync(cancellation);
    }

    private static async Task<State> InspectAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var listing = $"select coalesce(string_agg(tablename, ' '), '') from pg_tables where schemaname = '{Name}'";
        var tables = $"{await ScalarAsync(connection, listing, cancellation)}".Split(' ');
        if (!tables.Contains("format"))
            return State.Incomplete;
        var version = await ScalarAsync(connection, $"select max(version) from {Name}.format", cancellation) as int?;
        if (version > Version)
            throw new NewerFormatException("the database", version.Value, Version);
        if (version is null || !Array.TrueForAll(Tables, tables.Contains))
            return State.Incomplete;
        if (version < Version || !tables.Contains("migration"))
            return State.Outdated;

        // What a newer Marten has left is not migrated back, or an old host would stop the writes of all new ones.
        var unchanged = $"select marten from {Name}.migration where fingerprint = {Fingerprint}";
        var migratedBy = await ScalarAsync(connection, unchanged, cancellation) as string;
        var isAsNew = System.Version.TryParse(migratedBy, out var marten) && marten >= MartenVersion;
        return isAsNew ? State.Current : State.Outdated;
    }

    private static async Task<bool> MayAlterAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var sql =
            $"select current_setting('transaction_read_only') = 'off' and has_schema_privilege('{Name}', 'create')";
        return await ScalarAsync(connection, sql, cancellation) is true;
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
