using FeatureHistory.Projections.Monitoring;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>Each use of a branch has a part and a turn of its own, so that it does not hold up the others.</summary>
internal enum PartUse
{
    Present,
    Past,

    /// <summary>The branch is being made. A second request to make it waits, instead of computing it too.</summary>
    Creation,

    /// <summary>The present once more, for previews to read and to compare with.</summary>
    Scratch,

    /// <summary>And once more, for a preview's command to change. It is held after the scratch part.</summary>
    Trial,
}

internal readonly record struct LiveKey(DesignName Name, PartUse Use = PartUse.Present);

/// <summary>
/// A place for one part. Whoever changes it takes it out, and puts it back only if it agrees with the log.
/// </summary>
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

/// <summary>
/// The cache of parts, each held by one request at a time. Past its bound, those that were used longest ago go.
/// </summary>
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
        {
            var slot = slots.GetValueOrDefault(new LiveKey(name))
                ?? slots.GetValueOrDefault(new LiveKey(name, PartUse.Past))
                ?? slots.GetValueOrDefault(new LiveKey(name, PartUse.Scratch));
            return slot?.Live.Timeline;
        }
    }

    public async Task<LivePart> HoldAsync(LiveKey key, CancellationToken cancellation)
    {
        Slot slot;
        lock (gate)
        {
            slot = slots.GetValueOrDefault(key) ?? new Slot(new SemaphoreSlim(1));
            slots[key] = slot;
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
            var slot = slots[key];
            slots.Remove(key);
            if (mostCells == 0)
                slot.Live.Take();
            Weigh(slot, WeightOf(slot.Live));
            DropOldest();
            slot.Users--;
            if (slot.Users > 0 || slot.Cells > 0)
                slots.Add(key, slot);
            slot.Turn.Release();
        }
    }

    private static long WeightOf(LivePart live) =>
        live.Cached is { } kept ? CellsOfEach + kept.Cells + (live.Timeline?.Entries.Count ?? 0) : 0;

    private void DropOldest()
    {
        var inUse = 0;
        while (Cells > mostCells && inUse < slots.Count)
        {
            var oldest = slots.GetAt(inUse).Value;
            if (oldest.Users > 0)
            {
                inUse++;
                continue;
            }

            Weigh(oldest, 0);
            slots.RemoveAt(inUse);
        }
    }

    private void Weigh(Slot slot, long cells)
    {
        Telemetry.CachedCells.Add(cells - slot.Cells);
        Cells += cells - slot.Cells;
        slot.Cells = cells;
    }

    private sealed record Slot(SemaphoreSlim Turn)
    {
        public LivePart Live { get; } = new();

        /// <summary>The one that holds it, and those that wait.</summary>
        public int Users { get; set; }

        public long Cells { get; set; }
    }
}
