using System.Runtime.CompilerServices;
using JasperFx.Events;
using Marten;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// The committed events of one branch: those of its parent up to where it starts, and then those of its own Marten
/// stream. A version is the number of events up to some point.
/// </summary>
/// <param name="Version">When it was found. Later commits only add to it.</param>
/// <param name="Parent">With the version at which this one starts.</param>
internal sealed record EventStream(Database Database, DesignName Name, long Version, EventStream? Parent = null)
{
    private const int PageSize = 5000;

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

    /// <summary>The same branch as it is now; null if it has less than before, as after a backup was restored.</summary>
    public async Task<EventStream?> RenewAsync(CancellationToken cancellation) =>
        Inherited + await Streams.VersionAsync(Database, Key, cancellation) is var now && now >= Version
            ? this with
            {
                Version = now,
            }
            : null;

    /// <summary>The stream that holds the event of some version, cut off there.</summary>
    public EventStream UpTo(long version) =>
        Lineage.First(stream => stream.Inherited < version) with
        {
            Version = version,
        };

    /// <summary>
    /// The events on the way from one version to another, in that order, so newest first if it leads backwards. The next
    /// page is fetched while the caller works on this one. Going forwards, all before a damaged event are given.
    /// </summary>
    public async IAsyncEnumerable<object> WalkAsync(
        long from,
        long to,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var backwards = to < from;
        for (var next = FetchNext(); next is not null; )
        {
            var (page, damage) = await next;
            if (backwards && damage is not null)
                throw damage;
            next = damage is null ? FetchNext() : null;
            foreach (var recorded in backwards ? page.Reverse() : page)
                yield return recorded.Data;
            if (damage is not null)
                throw damage;
        }

        Task<Page>? FetchNext()
        {
            var start = from;
            var end = from += Math.Clamp(to - from, -PageSize, PageSize);
            return start == end
                ? null
                : Task.Run(() => ReadAsync(Math.Min(start, end), Math.Max(start, end), cancellation), cancellation);
        }
    }

    /// <summary>Of its own events after some version, only those that open and close revisions.</summary>
    public async Task<IEnumerable<(object Event, long Version)>> ReadOutlineAsync(
        long after,
        CancellationToken cancellation
    )
    {
        await using var session = Database.Store.QuerySession();
        var key = Key;
        var first = after - Inherited + 1;
        var last = Version - Inherited;
        var opened = EventTypes.Names[typeof(RevisionOpened)];
        var closed = EventTypes.Names[typeof(RevisionClosed)];
        var events = await session
            .Events.QueryAllRawEvents()
            .Where(e =>
                e.StreamKey == key
                && e.Version >= first
                && e.Version <= last
                && (e.EventTypeName == opened || e.EventTypeName == closed)
            )
            .OrderBy(e => e.Version)
            .ToListAsync(cancellation);
        return events.Select(recorded => (recorded.Data, Inherited + recorded.Version));
    }

    /// <summary>The events of some versions, oldest first.</summary>
    public async Task<List<object>> PickAsync(IEnumerable<long> versions, CancellationToken cancellation)
    {
        await using var session = Database.Store.QuerySession();
        var picked = new List<object>();
        foreach (var some in versions.Order().GroupBy(version => Lineage.First(stream => stream.Inherited < version)))
        {
            var key = some.Key.Key;
            var own = some.Select(version => version - some.Key.Inherited).ToArray();
            var events = await session
                .Events.QueryAllRawEvents()
                .Where(e => e.StreamKey == key && e.Version.IsOneOf(own))
                .OrderBy(e => e.Version)
                .ToListAsync(cancellation);
            if (events.Count != own.Length)
                throw Damaged("events are missing; fh verify finds the first");
            picked.AddRange(events.Select(recorded => recorded.Data));
        }

        return picked;
    }

    public DamagedLogException Damaged(string cause) => new(Name, cause);

    // A fault in a page is traced to its event by halving.
    private async Task<Page> ReadAsync(long after, long last, CancellationToken cancellation)
    {
        if (last <= Inherited)
            return await Parent!.ReadAsync(after, last, cancellation);
        var middle = after < Inherited ? Inherited : (after + last) / 2;
        if (after >= Inherited)
        {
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
            catch (Exception cause)
                when (cause is not OperationCanceledException && DatabaseFault.Within(cause) is null)
            {
                fault = $"cannot be read, unless by a newer fh: {cause.GetBaseException().Message}";
            }

            if (last - after == 1)
                return new Page([], Damaged($"event {last - Inherited} {fault}"));
        }

        var first = await ReadAsync(after, middle, cancellation);
        if (first.Damage is not null)
            return first;
        var second = await ReadAsync(middle, last, cancellation);
        return second with { Events = [.. first.Events, .. second.Events] };
    }

    /// <param name="Damage">What is wrong with the event after these, if it was asked for.</param>
    private sealed record Page(IReadOnlyList<IEvent> Events, DamagedLogException? Damage = null);
}
