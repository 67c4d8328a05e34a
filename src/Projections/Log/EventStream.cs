using System.Runtime.CompilerServices;
using JasperFx.Events;
using Marten;

namespace FeatureHistory.Projections.Log;

/// <summary>Where a revision that someone has read stands in the log now.</summary>
internal enum Standing
{
    /// <summary>The log has none or another in its place, as after a failover to a standby that never got it.</summary>
    Lost,
    Newest,
    Followed,
}

/// <summary>
/// The committed events of one branch: those of its parent up to where it starts, and then those of its own Marten
/// stream. A version is the number of events up to some point.
/// </summary>
/// <param name="Version">When it was found.</param>
/// <param name="Parent">With the version at which this one starts.</param>
internal sealed record EventStream(Database Database, DesignName Name, long Version, EventStream? Parent = null)
{
    /// <summary>How many events are fetched at once.</summary>
    public const int PageSize = 5000;

    public string Key => KeyOf(Name);

    /// <summary>What to add to a version in Marten's stream.</summary>
    public long Inherited => Parent?.Version ?? 0;

    /// <summary>Itself, then its parent, and so on to the main branch.</summary>
    public IEnumerable<EventStream> Lineage
    {
        get
        {
            for (var stream = this; stream is not null; stream = stream.Parent)
                yield return stream;
        }
    }

    public static string KeyOf(DesignName name) => $"{name.Design}@{name.Branch}";

    /// <summary>Whether an exception is how Marten says that an event's row cannot be made an event.</summary>
    public static bool IsUnreadable(Exception fault) =>
        fault is not (OperationCanceledException or OutOfMemoryException) && DatabaseFault.Within(fault) is null;

    /// <summary>The same branch as it is now; null if it has less than before.</summary>
    public async Task<EventStream?> RenewAsync(CancellationToken cancellation)
    {
        var now = Inherited + await Streams.VersionAsync(Database, Key, cancellation);
        return now >= Version ? this with { Version = now } : null;
    }

    /// <summary>The stream that holds the event of some version, cut off there.</summary>
    public EventStream UpTo(long version) => OwnerOf(version) with { Version = version };

    /// <summary>
    /// Looks for a revision by its link, which stands for all that led to it. A version alone does not: two histories
    /// can be equally long.
    /// </summary>
    /// <param name="version">Of its closing event.</param>
    public async Task<Standing> StandingOfAsync(
        IQuerySession session,
        long version,
        string link,
        CancellationToken cancellation
    )
    {
        var owner = OwnerOf(version);
        var own = version - owner.Inherited;
        try
        {
            var events = await session.Events.FetchStreamAsync(
                owner.Key,
                own + 1,
                fromVersion: own,
                token: cancellation
            );
            if (!events.Any(found => found.Version == own && (found.Data as RevisionClosed)?.Link == link))
                return Standing.Lost;
            return events.Count == 1 ? Standing.Newest : Standing.Followed;
        }
        catch (Exception fault) when (IsUnreadable(fault))
        {
            throw Unreadable(fault);
        }
    }

    /// <inheritdoc cref="StandingOfAsync(IQuerySession, long, string, CancellationToken)"/>
    public async Task<Standing> StandingOfAsync(long version, string link, CancellationToken cancellation)
    {
        await using var session = Database.Store.QuerySession();
        return await StandingOfAsync(session, version, link, cancellation);
    }

    /// <summary>
    /// The events on the way from one version to another, in that order, so newest first if it leads backwards. The
    /// next page is fetched while the caller works on this one. Going forwards, all before a damaged event are given.
    /// </summary>
    public async IAsyncEnumerable<object> WalkAsync(
        long from,
        long to,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var isBackwards = to < from;
        var fetched = from;
        var next = FetchNext();
        while (next is not null)
        {
            var (events, damage) = await next;
            if (isBackwards && damage is not null)
                throw damage;
            next = damage is null ? FetchNext() : null;
            foreach (var recorded in isBackwards ? events.Reverse() : events)
                yield return recorded.Data;
            if (damage is not null)
                throw damage;
        }

        Task<Page>? FetchNext()
        {
            if (fetched == to)
                return null;
            var start = fetched;
            var end = start + Math.Clamp(to - start, -PageSize, PageSize);
            fetched = end;
            return Task.Run(() => ReadAsync(Math.Min(start, end), Math.Max(start, end), cancellation), cancellation);
        }
    }

    /// <summary>Of its own events from some version on, only those that open and close revisions.</summary>
    public async Task<IReadOnlyList<IEvent>> ReadBoundsAsync(long from, CancellationToken cancellation)
    {
        await using var session = Database.Store.QuerySession();
        var key = Key;
        var first = from - Inherited;
        var last = Version - Inherited;
        var opened = EventTypes.Names[typeof(RevisionOpened)];
        var closed = EventTypes.Names[typeof(RevisionClosed)];
        var query = session
            .Events.QueryAllRawEvents()
            .Where(e => e.StreamKey == key && e.Version >= first && e.Version <= last)
            .Where(e => e.EventTypeName == opened || e.EventTypeName == closed);
        return await ListAsync(query, cancellation);
    }

    /// <summary>The events of some versions, oldest first.</summary>
    public async Task<List<object>> PickAsync(IEnumerable<long> versions, CancellationToken cancellation)
    {
        await using var session = Database.Store.QuerySession();
        var picked = new List<object>();
        foreach (var some in versions.Order().GroupBy(OwnerOf))
        {
            var key = some.Key.Key;
            var own = some.Select(version => version - some.Key.Inherited).ToArray();
            var query = session.Events.QueryAllRawEvents().Where(e => e.StreamKey == key && e.Version.IsOneOf(own));
            var events = await ListAsync(query, cancellation);
            if (events.Count != own.Length)
                throw Damaged("events are missing; fh verify finds the first");
            picked.AddRange(events.Select(recorded => recorded.Data));
        }

        return picked;
    }

    /// <summary>
    /// The events after one version up to another, as far as they are sound. A fault is traced by halving.
    /// </summary>
    public async Task<Page> ReadAsync(long after, long last, CancellationToken cancellation)
    {
        if (last <= Inherited)
            return await Parent!.ReadAsync(after, last, cancellation);
        if (after < Inherited)
            return await ReadInTwoAsync(after, Inherited, last, cancellation);

        var fault = "is missing";
        try
        {
            await using var session = Database.Store.QuerySession();
            var events = await session.Events.FetchStreamAsync(
                Key,
                version: last - Inherited,
                fromVersion: after - Inherited + 1,
                token: cancellation
            );

            // Marten gives them in the order of its global sequence.
            if (events.Count == last - after)
                return new Page([.. events.OrderBy(recorded => recorded.Version)]);
        }
        catch (Exception cause) when (IsUnreadable(cause))
        {
            fault = $"cannot be read, unless by a newer fh: {cause.GetBaseException().Message}";
        }

        return last - after == 1
            ? new Page([], Damaged($"event {last - Inherited} {fault}"))
            : await ReadInTwoAsync(after, (after + last) / 2, last, cancellation);
    }

    public DamagedLogException Damaged(string cause) => new(Name, cause);

    private EventStream OwnerOf(long version) => Lineage.First(stream => stream.Inherited < version);

    private DamagedLogException Unreadable(Exception fault) =>
        Damaged($"an event cannot be read, unless by a newer fh: {fault.GetBaseException().Message}");

    private async Task<IReadOnlyList<IEvent>> ListAsync(IQueryable<IEvent> query, CancellationToken cancellation)
    {
        try
        {
            return await query.OrderBy(e => e.Version).ToListAsync(cancellation);
        }
        catch (Exception fault) when (IsUnreadable(fault))
        {
            throw Unreadable(fault);
        }
    }

    private async Task<Page> ReadInTwoAsync(long after, long middle, long last, CancellationToken cancellation)
    {
        var first = await ReadAsync(after, middle, cancellation);
        if (first.Damage is not null)
            return first;
        var second = await ReadAsync(middle, last, cancellation);
        return second with { Events = [.. first.Events, .. second.Events] };
    }

    /// <param name="Damage">What is wrong with the event after these, if it was asked for.</param>
    internal sealed record Page(IReadOnlyList<IEvent> Events, DamagedLogException? Damage = null);
}
