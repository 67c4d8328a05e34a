using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Parts;
using MediatR;
using Microsoft.Extensions.DependencyInjection;

namespace FeatureHistory.Projections;

/// <summary>All commands and queries, wired to one database.</summary>
internal sealed class Engine(Database database, ServiceProvider services) : IAsyncDisposable
{
    public static async Task<Engine> OpenAsync(string connection, IReporter reporter, TimeProvider clock, CancellationToken cancellation)
    {
        var database = await Database.OpenAsync(connection, cancellation);
        var services = new ServiceCollection()
            .AddSingleton(database)
            .AddSingleton(reporter)
            .AddSingleton(clock)
            .AddSingleton<TimeTravel>()
            .AddSingleton<IDesignStore, DesignStore>()
            .AddCommands(typeof(Engine).Assembly);
        return new Engine(database, services.BuildServiceProvider());
    }

    /// <exception cref="RefusalException">Nothing was stored.</exception>
    public async Task<TAnswer> SendAsync<TAnswer>(IRequest<TAnswer> request, CancellationToken cancellation = default) =>
        await services.GetRequiredService<ISender>().Send(request, cancellation);

    public async ValueTask DisposeAsync()
    {
        await services.DisposeAsync();
        await database.DisposeAsync();
    }
}
