using FeatureHistory.Projections.Json;
using JasperFx;
using JasperFx.Events;
using Marten;
using Marten.Services;
using Npgsql;
using Weasel.Core;

namespace FeatureHistory.Projections.Log;

/// <summary>One PostgreSQL database, and Marten's store on it.</summary>
internal sealed class Database : IAsyncDisposable
{
    // An import or another writer's lock can take minutes.
    private const int TimeoutSeconds = 3600;

    // Several hosts then fit into PostgreSQL's default of 100 connections.
    private const int MostConnections = 24;

    // Each statement is planned once on each connection.
    private const int MostPrepared = 64;

    // A copy of events wakes the server once for each bufferful.
    private const int WriteBufferBytes = 32 * 1024;

    private readonly List<Route> abandoned = [];
    private readonly Action<StoreOptions> register;
    private volatile Route route;

    private Database(string connection, SealKey sealKey, Action<StoreOptions> register)
    {
        this.register = register;
        route = RouteTo(connection);
        SealKey = sealKey;
        WritingTurns = new SemaphoreSlim(Math.Max(1, SettingsOf(connection).MaxPoolSize / 3));
    }

    /// <summary>Set up by its first use, which takes longer than some commands do.</summary>
    public IDocumentStore Store => route.Store.Value;

    public SealKey SealKey { get; }

    /// <summary>
    /// Whether the server is fh's own: fh is its superuser, and no pooler or time limit minds an open transaction.
    /// </summary>
    public bool IsPrivate { get; set; }

    /// <summary>
    /// A writer keeps its connection while it waits for a lock or reads, so writers share a third of the pool and queue
    /// here without one. All other work gives its connection back after each statement, so it can always go on.
    /// </summary>
    public SemaphoreSlim WritingTurns { get; }

    /// <summary>Connects, and makes or migrates the tables if need be.</summary>
    /// <param name="register">Tells Marten of the projections and documents.</param>
    public static async Task<Database> OpenAsync(
        string connection,
        SealKey sealKey,
        Action<StoreOptions> register,
        CancellationToken cancellation
    )
    {
        var database = new Database(connection, sealKey, register);
        try
        {
            await Schema.EnsureAsync(database, cancellation);
            return database;
        }
        catch
        {
            await database.DisposeAsync();
            throw;
        }
    }

    /// <summary>For the same database, after its server has started again at another address.</summary>
    public void MoveTo(string connection)
    {
        // Requests that are under way fail on the old one as on any server that is down.
        abandoned.Add(route);
        route = RouteTo(connection);
    }

    public ValueTask<NpgsqlConnection> ConnectAsync(CancellationToken cancellation) =>
        route.Source.OpenConnectionAsync(cancellation);

    /// <summary>For our own tables, and for what Marten cannot ask of its.</summary>
    public async Task<List<T>> QueryAsync<T>(
        string sql,
        object[] values,
        Func<NpgsqlDataReader, T> read,
        CancellationToken cancellation
    )
    {
        await using var command = route.Source.CreateCommand(sql);
        foreach (var value in values)
            command.Parameters.AddWithValue(value);
        await using var rows = await command.ExecuteReaderAsync(cancellation);
        var found = new List<T>();
        while (await rows.ReadAsync(cancellation))
            found.Add(read(rows));
        return found;
    }

    /// <summary>
    /// Saves projections that a reader had to make. A reader who cannot write, or would have to wait, does without.
    /// </summary>
    public async Task KeepAsync(Func<IDocumentSession, Task> queue, CancellationToken cancellation)
    {
        try
        {
            await using var connection = await ConnectAsync(cancellation);
            await using var transaction = await connection.BeginTransactionAsync(cancellation);
            await using var impatience = new NpgsqlCommand("set local lock_timeout = '100ms'", connection);
            await impatience.ExecuteNonQueryAsync(cancellation);
            await using var session = Store.LightweightSession(SessionOptions.ForTransaction(transaction));
            await queue(session);
            await session.SaveChangesAsync(cancellation);
            await transaction.CommitAsync(cancellation);
        }
        catch (Exception fault) when (DatabaseFault.Within(fault) is not null)
        {
            // The next reader makes them again.
        }
    }

    /// <inheritdoc cref="KeepAsync(Func{IDocumentSession, Task}, CancellationToken)"/>
    public Task KeepAsync(Action<IDocumentSession> queue, CancellationToken cancellation) =>
        KeepAsync(
            session =>
            {
                queue(session);
                return Task.CompletedTask;
            },
            cancellation
        );

    public async ValueTask DisposeAsync()
    {
        foreach (var (source, store) in abandoned.Append(route))
        {
            if (store.IsValueCreated)
                await store.Value.DisposeAsync();
            await source.DisposeAsync();
        }
    }

    private static NpgsqlConnectionStringBuilder SettingsOf(string connection)
    {
        var settings = new NpgsqlConnectionStringBuilder(connection);
        if (!settings.ShouldSerialize("Command Timeout"))
            settings.CommandTimeout = TimeoutSeconds;
        if (!settings.ShouldSerialize("Maximum Pool Size"))
            settings.MaxPoolSize = MostConnections;
        if (!settings.ShouldSerialize("Max Auto Prepare"))
            settings.MaxAutoPrepare = MostPrepared;
        if (!settings.ShouldSerialize("Write Buffer Size"))
            settings.WriteBufferSize = WriteBufferBytes;
        return settings;
    }

    private Route RouteTo(string connection)
    {
        var settings = SettingsOf(connection);
        var source = NpgsqlDataSource.Create(settings);
        return new Route(source, new Lazy<IDocumentStore>(() => DocumentStore.For(Configure)));

        void Configure(StoreOptions options)
        {
            options.Connection(source);
            options.CommandTimeout = settings.CommandTimeout;
            options.DatabaseSchemaName = Schema.Name;
            options.AutoCreateSchemaObjects = AutoCreate.None;
            options.UseSystemTextJsonForSerialization(EnumStorage.AsString, Casing.CamelCase, json =>
                EventJson.Configure(json)
            );

            options.ConfigurePolly(ReadRetry.AddTo);

            // A failed statement ends our transaction, so trying it again would only hide the cause.
            options.ConfigureWritePolly(_ => { });
            options.Events.StreamIdentity = StreamIdentity.AsString;
            options.Events.AppendMode = EventAppendMode.Quick;
            options.Events.UseExclusiveLockOnConcurrentAppends = true;
            foreach (var (type, name) in EventTypes.Names)
                options.Events.MapEventType(type, name);

            // Our projections are all registered, so searching every assembly for more would only delay each command.
            options.Projections.DiscoverGeneratedEvolversOnStartup = false;
            register(options);
        }
    }

    private sealed record Route(NpgsqlDataSource Source, Lazy<IDocumentStore> Store);
}
