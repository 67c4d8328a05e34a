namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>
/// What belongs to one request until its answer has been read: its reporter, and the live parts that it holds.
/// </summary>
internal sealed class RequestScope(LiveParts cache) : IDisposable
{
    private readonly Dictionary<LiveKey, LivePart> held = [];

    public IReporter Reporter { get; set; } = null!;

    /// <summary>
    /// Waits for any other request that holds it. To hold several of a branch, take that of the past last.
    /// </summary>
    public async Task<LivePart> HoldAsync(LiveKey key, CancellationToken cancellation)
    {
        if (!held.ContainsKey(key))
            held[key] = await cache.HoldAsync(key, cancellation);
        return held[key];
    }

    public void Dispose()
    {
        foreach (var key in held.Keys)
            cache.Release(key);
        held.Clear();
    }
}
