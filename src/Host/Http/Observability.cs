using FeatureHistory.Projections;
using FeatureHistory.Projections.Monitoring;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace FeatureHistory.Host.Http;

/// <summary>
/// Logs as JSON on standard error, health checks, and OpenTelemetry where the environment names a collector.
/// </summary>
internal static class Observability
{
    public static void AddObservability(this WebApplicationBuilder builder, Engine engine, LogLevel least)
    {
        // The framework's own lines would hold whole URLs, and with them the token of a live connection.
        builder
            .Logging.SetMinimumLevel(least)
            .AddFilter("Microsoft", level => level >= least && level >= LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddJsonConsole(json =>
            {
                json.UseUtcTimestamp = true;
                json.TimestampFormat = "O";
            });
        builder.Services.AddHealthChecks().AddCheck("database", new DatabaseHealth(engine.Database));

        if (Settings.Of("OTEL_EXPORTER_OTLP_ENDPOINT") is null)
            return;
        builder.Configuration.AddInMemoryCollection(
            Environment
                .GetEnvironmentVariables()
                .Keys.Cast<string>()
                .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
                .ToDictionary(name => name, Settings.Of)
        );
        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(Settings.Of("OTEL_SERVICE_NAME") ?? "fh"))
            .WithTracing(traces => traces.AddAspNetCoreInstrumentation().AddSource(Telemetry.Name, "Npgsql"))
            .WithMetrics(metrics => metrics.AddAspNetCoreInstrumentation().AddMeter(Telemetry.Name))
            .WithLogging()
            .UseOtlpExporter();
    }

    public static void MapHealth(this WebApplication app)
    {
        app.MapHealthChecks("/health").AllowAnonymous();
        app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false }).AllowAnonymous();
    }
}
