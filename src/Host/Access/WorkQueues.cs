using FeatureHistory.Host.Operations;

namespace FeatureHistory.Host.Access;

/// <summary>
/// Shares a host's connections and threads among its users.
/// <para>
/// Work runs in three lanes, which never wait for each other: changes and replays, reads that need a part, and lookups.
/// The first two may each take a third of the connections, so the rest is always there for lookups, tokens and the
/// health check. A request takes a place among its user's, then its branch's turn, then a place among the host's. So
/// one user cannot fill a lane, nor can those who wait for one slow branch, and a request that waits holds no
/// connection or thread.
/// </para>
/// </summary>
internal sealed class WorkQueues
{
    private const int MostWaitingLookups = 1000;
    private const int MostWaitingInAll = 1000;

    private readonly KeyedQueue<(Cost Lane, string User)> users;
    private readonly KeyedQueue<string> lookups;
    private readonly KeyedQueue<(Cost Lane, DesignName Branch, bool IsPast)> branches = new(places: 1);
    private readonly KeyedQueue<Cost> host;

    /// <param name="connections">The size of the database's pool.</param>
    /// <param name="jobs">How many requests of one user run at once in each lane.</param>
    /// <param name="mostWaiting">How many more of them may wait, lookups aside.</param>
    public WorkQueues(int connections, int jobs, int mostWaiting)
    {
        var inAll = Math.Max(1, connections / 3);
        var perUser = Math.Clamp(jobs, 1, Math.Max(1, inAll - 1));
        users = new(perUser, mostWaiting);
        lookups = new(perUser, MostWaitingLookups);
        host = new(inAll, MostWaitingInAll);
    }

    /// <exception cref="TooManyRequestsException">Too many of this user's wait already.</exception>
    public async Task<IDisposable> EnterAsync(string user, Cost cost, CancellationToken cancellation)
    {
        var place =
            cost == Cost.Lookup
                ? await lookups.TryEnterAsync(user, cancellation)
                : await users.TryEnterAsync((LaneOf(cost), user), cancellation);
        return place
            ?? throw new TooManyRequestsException($"{user} has too many requests waiting; send fewer at a time");
    }

    /// <summary>Runs the work of a request that has entered, once its branch and the host have room.</summary>
    /// <param name="isPast">
    /// Whether it reads an earlier point. That has a part of its own, and so a turn of its own.
    /// </param>
    /// <exception cref="TooManyRequestsException">Too many wait for the host already.</exception>
    public async Task<T> RunAsync<T>(
        Cost cost,
        DesignName? branch,
        bool isPast,
        Func<Task<T>> work,
        CancellationToken cancellation
    )
    {
        if (cost == Cost.Lookup)
            return await work();
        var takesTurns = branch is not null && cost != Cost.Replay;
        using var turn = takesTurns ? await branches.TryEnterAsync((cost, branch!, isPast), cancellation) : null;
        using var place = await host.TryEnterAsync(LaneOf(cost), cancellation);
        if (place is null)
            throw new TooManyRequestsException("the host has too many requests waiting");
        return await work();
    }

    private static Cost LaneOf(Cost cost) =>
        cost switch
        {
            Cost.Replay => Cost.Change,
            Cost.Preview => Cost.Part,
            _ => cost,
        };
}
