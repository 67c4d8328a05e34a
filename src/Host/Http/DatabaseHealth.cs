using FeatureHistory.Projections.Log;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;

namespace FeatureHistory.Host.Http;

/// <summary>
/// Whether the database answers. Anyone may ask, so all who ask at one time share one query and one connection.
/// </summary>
internal sealed class DatabaseHealth(Database database) : IHealthCheck
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private Task<HealthCheckResult>? probe;

    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        lock (gate)
        {
            if (probe is null or { IsCompleted: true })
                probe = ProbeAsync();
            return probe.WaitAsync(Patience, cancellationToken);
        }
    }

    private async Task<HealthCheckResult> ProbeAsync()
    {
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            await database.QueryAsync("select 1", [], row => row.GetInt32(0), patience.Token);
            return HealthCheckResult.Healthy();
        }
        catch (Exception fault) when (fault is NpgsqlException or OperationCanceledException)
        {
            return HealthCheckResult.Unhealthy(fault.Message);
        }
    }
}
