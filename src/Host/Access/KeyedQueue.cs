namespace FeatureHistory.Host.Access;

/// <summary>Lets a few requests of each key in at once, and the others in the order in which they came.</summary>
/// <param name="places">How many of one key may be in.</param>
/// <param name="mostWaiting">How many more of it may wait.</param>
internal sealed class KeyedQueue<TKey>(int places, int mostWaiting = int.MaxValue)
    where TKey : notnull
{
    private readonly Lock gate = new();
    private readonly Dictionary<TKey, Line> lines = [];

    /// <summary>A place, which is given back by disposing of it; or null if too many wait already.</summary>
    public async Task<IDisposable?> TryEnterAsync(TKey key, CancellationToken cancellation)
    {
        if (TryJoin(key) is not { } line)
            return null;
        try
        {
            await line.Places.WaitAsync(cancellation);
            return new Place(this, key, line);
        }
        catch (OperationCanceledException)
        {
            Leave(key, line);
            throw;
        }
    }

    private Line? TryJoin(TKey key)
    {
        lock (gate)
        {
            if (!lines.TryGetValue(key, out var line))
            {
                line = new Line(new SemaphoreSlim(places));
                lines.Add(key, line);
            }

            if (line.Members - places >= mostWaiting)
                return null;
            line.Members++;
            return line;
        }
    }

    private void Leave(TKey key, Line line)
    {
        lock (gate)
        {
            line.Members--;
            if (line.Members == 0)
                lines.Remove(key);
        }
    }

    private sealed record Line(SemaphoreSlim Places)
    {
        /// <summary>Those that are in, and those that wait.</summary>
        public int Members { get; set; }
    }

    private sealed class Place(KeyedQueue<TKey> queue, TKey key, Line line) : IDisposable
    {
        public void Dispose()
        {
            line.Places.Release();
            queue.Leave(key, line);
        }
    }
}
