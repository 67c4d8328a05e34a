using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace FeatureHistory.Projections.Monitoring;

/// <summary>What the engine tells OpenTelemetry: a span for each request, and these counters.</summary>
internal static class Telemetry
{
    public const string Name = "FeatureHistory";

    private static readonly Meter Meter = new(Name);

    public static ActivitySource Activities { get; } = new(Name);

    public static Counter<long> Revisions { get; } = Meter.CreateCounter<long>("fh.revisions");

    public static Counter<long> Operators { get; } = Meter.CreateCounter<long>("fh.operators");

    public static Counter<long> LostRaces { get; } = Meter.CreateCounter<long>("fh.lost_races");

    public static Counter<long> Loads { get; } = Meter.CreateCounter<long>("fh.cache.loads");

    public static UpDownCounter<long> CachedCells { get; } = Meter.CreateUpDownCounter<long>("fh.cache.cells");
}
