using FeatureHistory.Features.Commands;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Live;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Monitoring;
using FeatureHistory.Projections.Previews;
using FeatureHistory.Projections.Projected.Parts;
using FeatureHistory.Projections.Projected.Pictures;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Upkeep.Rebuilding;
using JasperFx.Events.Projections;
using Marten;
using MediatR;
using Microsoft.Extensions.DependencyInjection;

namespace FeatureHistory.Projections;

/// <summary>All commands and queries, wired to one database.</summary>
internal sealed class Engine(Database database, ServiceProvider services) : IAsyncDisposable
{
    /// <summary>The cells to cache in a process that lasts. They take about a gigabyte.</summary>
    public const long UsualCache = 2_000_000;

    public Database Database => database;

    /// <summary>For each request.</summary>
    public Allowance Allowance { get; set; } = Allowance.Default;

    public LiveParts Cache => services.GetRequiredService<LiveParts>();

    /// <param name="cachedCells">How many vertices, edges and faces to keep in memory between requests.</param>
    /// <param name="sealKey">By default the one that the environment gives.</param>
    public static async Task<Engine> OpenAsync(
        string connection,
        TimeProvider clock,
        long cachedCells,
        CancellationToken cancellation,
        SealKey? sealKey = null
    )
    {
        var database = await Database.OpenAsync(
            connection,
            sealKey ?? SealKey.FromEnvironment(),
            Register,
            cancellation
        );
        var services = new ServiceCollection()
            .AddSingleton(database)
            .AddSingleton(clock)
            .AddSingleton(new LiveParts(cachedCells))
            .AddSingleton<PictureCache>()
            .AddScoped<RequestScope>()
            .AddScoped(scope => scope.GetRequiredService<RequestScope>().Reporter)
            .AddScoped<TimeTravel>()
            .AddScoped<DesignStore>()
            .AddScoped<ScratchParts>()
            .AddScoped<ScratchStore>()
            .AddTransient(StoreOf)
            .AddCommands(typeof(Engine).Assembly)
            .AddTransient(typeof(IPipelineBehavior<,>), typeof(RetryBehavior<,>))
            .AddTransient(typeof(IPipelineBehavior<,>), typeof(NamingBehavior<,>));
        if (cachedCells > 0)
            services.AddSingleton<LateSnapshots>();
        return new Engine(database, services.BuildServiceProvider());
    }

    /// <summary>The same database and cache, with other limits. Only the original is to be disposed.</summary>
    public Engine With(Allowance allowance) => new(database, services) { Allowance = allowance };

    /// <param name="read">A part in the answer may be the cache's, which only this function may look at.</param>
    /// <exception cref="RefusalException">Nothing was stored.</exception>
    public async Task<T> SendAsync<TAnswer, T>(
        IRequest<TAnswer> request,
        IReporter reporter,
        Func<TAnswer, T> read,
        CancellationToken cancellation
    )
    {
        using var activity = Telemetry.Activities.StartActivity(request.GetType().Name);
        await using var scope = services.CreateAsyncScope();
        scope.ServiceProvider.GetRequiredService<RequestScope>().Reporter = reporter;
        var sender = scope.ServiceProvider.GetRequiredService<ISender>();
        var answer =
            request is IMaintenance
                ? sender.Send(request, cancellation)
                : Allowance.SpendAsync(deadline => sender.Send(request, deadline), cancellation);
        return read(await answer);
    }

    public async ValueTask DisposeAsync()
    {
        await services.DisposeAsync();
        await database.DisposeAsync();
    }

    private static IDesignStore StoreOf(IServiceProvider scope) =>
        scope.GetRequiredService<ScratchStore>() is { IsInUse: true } scratch
            ? scratch
            : scope.GetRequiredService<DesignStore>();

    private static void Register(StoreOptions options)
    {
        options.Projections.Add(new TimelineProjection(), ProjectionLifecycle.Inline);
        options.Projections.Add(new PartProjection(), ProjectionLifecycle.Live);
        options.Schema.For<TimelineEntry>().DocumentAlias(Schema.TimelineAlias).Duplicate(entry => entry.Stream);
        options.Schema.For<Presence>().DocumentAlias(Schema.PresenceAlias).Duplicate(presence => presence.Stream);
        options.Schema.For<AccessToken>().DocumentAlias(Schema.TokenAlias);
    }
}
