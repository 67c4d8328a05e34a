using FeatureHistory.Projections.Live;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FeatureHistory.Host.Http;

/// <summary>Keeps the listener running for as long as the host does.</summary>
internal sealed partial class ListenerService(Listener listener, ILogger<ListenerService> logger) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        listener.RunAsync(fault => Lost(fault.Message), stoppingToken);

    [LoggerMessage(LogLevel.Warning, "Lost the database's notifications, and will connect again: {Cause}")]
    private partial void Lost(string cause);
}
