using FeatureHistory.Projections.Monitoring;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Projected.Parts;

/// <param name="IsPast">Those who look at earlier points have a part of their own, so they do not move the editors'.</param>
internal readonly record struct LiveKey(DesignName Name, bool IsPast = false);

/// <summary>A part at some version of its stream.</summary>
/// <param name="SinceSnapshot">How many events lie between it and the nearest snapshot, at most.</param>
internal sealed record VersionedPart(Part Part, long Version, long SinceSnapshot)
{
    public long Cells => SnapshotPolicy.Cells(Part);
}

/// <summary>A place for one part. Whoever changes it takes it out, and puts it back only if it agrees with the log.</summary>
internal sealed class LivePart
{
    /// <summary>As far as it was last read.</summary>
    public Timeline? Timeline { get; set; }

    public VersionedPart? Cached { get; set; }

    public VersionedPart? Take()
    {
        var taken = Cached;
        Cached = null;
        return taken;
    }
}

/// <summary>The cache of parts, each held by one request at a time. Past its bound, those that were used longest ago go.</summary>
/// <param name="mostCells">With 0 nothing is kept. Otherwise the part that was used last is, whatever its size.</param>
internal sealed class LiveParts(long mostCells)
{
    // Many tiny parts must fill it too.
    private const int CellsOfEach = 1000;

    private readonly Lock gate = new();

    // Those that were released longest ago come first.
    private readonly OrderedDictionary<LiveKey, Slot> slots = [];

    public long Cells { get; private set; }

    public Timeline? TimelineOf(DesignName name)
    {
        lock (gate)
            return (
                slots.GetValueOrDefault(new LiveKey(name)) ?? slots.GetValueOrDefault(new LiveKey(name, IsPast: true))
            )
                ?.Live
                .Timeline;
    }

    public async Task<LivePart> HoldAsync(LiveKey key, CancellationToken cancellation)
    {
        Slot? slot;
        lock (gate)
        {
            if (!slots.TryGetValue(key, out slot))
                slots[key] = slot = new Slot(new SemaphoreSlim(1));
            slot.Users++;
        }

        try
        {
            await slot.Turn.WaitAsync(cancellation);
            return slot.Live;
        }
        catch (OperationCanceledException)
        {
            lock (gate)
                slot.Users--;
            throw;
        }
    }

    public void Release(LiveKey key)
    {
        lock (gate)
        {
            slots.Remove(key, out var slot);
            if (mostCells == 0)
                slot!.Live.Take();
            Weigh(
                slot!,
                slot!.Live.Cached is { } kept ? CellsOfEach + kept.Cells + (slot.Live.Timeline?.Entries.Count ?? 0) : 0
            );
            for (var i = 0; i < slots.Count && Cells > mostCells; )
            {
                if (slots.GetAt(i).Value is { Users: 0 } idle)
                {
                    Weigh(idle, 0);
                    slots.RemoveAt(i);
                }
                else
                {
                    i++;
                }
            }

            if (--slot.Users > 0 || slot.Cells > 0)
                slots.Add(key, slot);
            slot.Turn.Release();
        }
    }

    private void Weigh(Slot slot, long cells)
    {
        Telemetry.CachedCells.Add(cells - slot.Cells);
        (Cells, slot.Cells) = (Cells + cells - slot.Cells, cells);
    }

    private sealed record Slot(SemaphoreSlim Turn)
    {
        public LivePart Live { get; } = new();

        /// <summary>The one that holds it, and those that wait.</summary>
        public int Users { get; set; }

        public long Cells { get; set; }
    }
}
