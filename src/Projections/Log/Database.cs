using FeatureHistory.Projections.Json;
using JasperFx;
using JasperFx.Events;
using Marten;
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

    private readonly List<Route> abandoned = [];
    private readonly Action<StoreOptions> register;
    private volatile Route route;

    private Database(string connection, Action<StoreOptions> register)
    {
        this.register = register;
        route = RouteTo(connection);
    }

    /// <summary>Set up by its first use, which takes longer than some commands do.</summary>
    public IDocumentStore Store => route.Store.Value;

    /// <summary>Connects, and makes the tables if they are not there.</summary>
    public static async Task<Database> OpenAsync(
        string connection,
        Action<StoreOptions> register,
        CancellationToken cancellation
    )
    {
        var database = new Database(connection, register);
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

    /// <summary>Saves projections that a reader had to rebuild. A reader who cannot write, for whatever reason, does without.</summary>
    public async Task KeepAsync(Action<IDocumentSession> save, CancellationToken cancellation)
    {
        try
        {
            await using var session = Store.LightweightSession();
            save(session);
            await session.SaveChangesAsync(cancellation);
        }
        catch (Exception fault) when (DatabaseFault.Within(fault) is not null) { }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var (source, store) in abandoned.Append(route))
        {
            if (store.IsValueCreated)
                await store.Value.DisposeAsync();
            await source.DisposeAsync();
        }
    }

    private Route RouteTo(string connection)
    {
        var settings = new NpgsqlConnectionStringBuilder(connection);
        if (!settings.ShouldSerialize("Command Timeout"))
            settings.CommandTimeout = TimeoutSeconds;
        if (!settings.ShouldSerialize("Maximum Pool Size"))
            settings.MaxPoolSize = MostConnections;
        if (!settings.ShouldSerialize("Max Auto Prepare"))
            settings.MaxAutoPrepare = MostPrepared;
        var source = NpgsqlDataSource.Create(settings);
        return new Route(
            source,
            new(() => DocumentStore.For(options => Configure(options, source, settings.CommandTimeout)))
        );
    }

    private void Configure(StoreOptions options, NpgsqlDataSource source, int timeoutSeconds)
    {
        options.Connection(source);
        options.CommandTimeout = timeoutSeconds;
        options.DatabaseSchemaName = Schema.Name;
        options.AutoCreateSchemaObjects = AutoCreate.None;
        options.UseSystemTextJsonForSerialization(EnumStorage.AsString, Casing.CamelCase, json =>
            EventJson.Configure(json)
        );

        // A failed statement ends our transaction, so trying it again would only hide the cause.
        options.ConfigureWritePolly(_ => { });

        options.Events.StreamIdentity = StreamIdentity.AsString;
        options.Events.AppendMode = EventAppendMode.Quick;
        options.Events.UseExclusiveLockOnConcurrentAppends = true;
        foreach (var (type, name) in EventTypes.Names)
            options.Events.MapEventType(type, name);

        register(options);
    }

    private sealed record Route(NpgsqlDataSource Source, Lazy<IDocumentStore> Store);
}
