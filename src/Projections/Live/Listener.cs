using System.Runtime.CompilerServices;
using FeatureHistory.Projections.Log;
using Npgsql;

namespace FeatureHistory.Projections.Live;

/// <summary>Wakes those on this host who wait for a <see cref="Topic"/>, whichever process has announced it.</summary>
internal sealed class Listener(Database database)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Probe = TimeSpan.FromSeconds(20);

    private readonly Lock gate = new();
    private readonly Dictionary<string, HashSet<SemaphoreSlim>> bells = [];

    /// <summary>Listens until it is cancelled, and connects again whenever the connection is lost.</summary>
    public async Task RunAsync(Action<Exception> lost, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await using var connection = await database.ConnectAsync(cancellation);
                await PollWhileStandbyAsync(connection, cancellation);
                await ListenAsync(connection, cancellation);
            }
            catch (Exception fault) when (DatabaseFault.Within(fault) is not null)
            {
                lost(fault);
                await Task.Delay(Pause, cancellation);
            }
        }
    }

    /// <summary>Ticks at once, then after each announcement or several, and at the latest after an interval.</summary>
    public async IAsyncEnumerable<bool> TicksAsync(
        string topic,
        TimeSpan interval,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using var bell = new SemaphoreSlim(1);
        lock (gate)
        {
            if (!bells.TryAdd(topic, [bell]))
                bells[topic].Add(bell);
        }

        try
        {
            while (true)
                yield return await bell.WaitAsync(interval, cancellation);
        }
        finally
        {
            lock (gate)
            {
                if (bells[topic].Remove(bell) && bells[topic].Count == 0)
                    bells.Remove(topic);
            }
        }
    }

    // A hot standby passes no notification on, and refuses to listen until it is promoted.
    private async Task PollWhileStandbyAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        await using var isStandby = new NpgsqlCommand("select pg_is_in_recovery()", connection)
        {
            CommandTimeout = Probe.Seconds,
        };
        while (await isStandby.ExecuteScalarAsync(cancellation) is true)
        {
            Ring(Topic.All);
            await Task.Delay(Pause, cancellation);
        }
    }

    private async Task ListenAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        connection.Notification += (_, notice) => Ring(notice.Payload);
        await using var listen = new NpgsqlCommand($"listen {Topic.Channel}", connection)
        {
            CommandTimeout = Probe.Seconds,
        };
        await listen.ExecuteNonQueryAsync(cancellation);

        // Anything may have been missed until now.
        Ring(Topic.All);
        while (true)
        {
            // A connection that has died in silence shows only when it is used.
            if (!await connection.WaitAsync(Probe, cancellation))
                await listen.ExecuteNonQueryAsync(cancellation);
        }
    }

    private void Ring(string topic)
    {
        lock (gate)
        {
            var waiting =
                topic == Topic.All ? bells.Values.SelectMany(some => some) : bells.GetValueOrDefault(topic) ?? [];
            foreach (var bell in waiting.Where(bell => bell.CurrentCount == 0))
                bell.Release();
        }
    }
}
