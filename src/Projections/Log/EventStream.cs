using System.Runtime.CompilerServices;
using JasperFx.Events;
using Marten;
using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>The committed events of one branch. A version is the number of events up to some point.</summary>
/// <param name="Version">When it was found. Later commits only add to it.</param>
internal sealed record EventStream(Database Database, DesignName Name, long Version)
{
    private const int PageSize = 5000;

    public string Key => KeyOf(Name);

    public static string KeyOf(DesignName name) => $"{name.Design}@{name.Branch}";

    public static async Task<EventStream?> FindAsync(Database database, DesignName name, CancellationToken cancellation)
    {
        await using var session = database.Store.QuerySession();
        return await session.Events.FetchStreamStateAsync(KeyOf(name), cancellation) is { } state
            ? new(database, name, state.Version)
            : null;
    }

    /// <exception cref="NotFoundException">It suggests the nearest name.</exception>
    public static async Task<EventStream> OpenAsync(Database database, DesignName name, CancellationToken cancellation)
    {
        if (await FindAsync(database, name, cancellation) is { } stream) return stream;
        var names = (await AllAsync(database, cancellation)).ConvertAll(other => other.Name);
        var branches = names.FindAll(other => other.Design == name.Design).ConvertAll(other => other.Branch);
        throw new NotFoundException(branches.Count > 0
            ? $"design '{name.Design}' has no branch '{name.Branch}'{Suggestion.OrList(name.Branch, branches)}"
            : $"there is no design '{name.Design}'{Suggestion.For(name.Design, names.Select(other => other.Design))}");
    }

    public static async Task<List<EventStream>> AllAsync(Database database, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await using var command = new NpgsqlCommand($"select id, version from {Schema.Name}.mt_streams order by id", connection);
        await using var rows = await command.ExecuteReaderAsync(cancellation);
        var streams = new List<EventStream>();
        while (await rows.ReadAsync(cancellation))
            streams.Add(new EventStream(database, DesignName.Parse(rows.GetString(0)), rows.GetInt64(1)));
        return streams;
    }

    /// <summary>
    /// The events on the way from one version to another, in that order, so newest first if it leads backwards. The next
    /// page is fetched while the caller works on this one.
    /// </summary>
    public async IAsyncEnumerable<object> WalkAsync(long from, long to, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var backwards = to < from;
        for (var next = FetchNext(); next is not null;)
        {
            var page = await next;
            next = FetchNext();
            foreach (var recorded in backwards ? page.Reverse() : page) yield return recorded.Data;
        }

        Task<IReadOnlyList<IEvent>>? FetchNext()
        {
            var (start, end) = (from, from += Math.Clamp(to - from, -PageSize, PageSize));
            return start == end ? null : Task.Run(() => ReadAsync(Math.Min(start, end), Math.Max(start, end), cancellation), cancellation);
        }
    }

    /// <summary>Only the events that open and close revisions.</summary>
    public async Task<IReadOnlyList<IEvent>> ReadOutlineAsync(long after, CancellationToken cancellation)
    {
        await using var session = Database.Store.QuerySession();
        var (key, version) = (Key, Version);
        var (opened, closed) = (EventTypes.Names[typeof(RevisionOpened)], EventTypes.Names[typeof(RevisionClosed)]);
        return await session.Events.QueryAllRawEvents()
            .Where(e => e.StreamKey == key && e.Version > after && e.Version <= version
                && (e.EventTypeName == opened || e.EventTypeName == closed))
            .OrderBy(e => e.Version)
            .ToListAsync(cancellation);
    }

    public DamagedLogException Damaged(string cause) => new($"the log of '{Name}' is damaged: {cause}");

    // A fault in a page is traced to its event by halving.
    private async Task<IReadOnlyList<IEvent>> ReadAsync(long after, long last, CancellationToken cancellation)
    {
        string fault;
        try
        {
            await using var session = Database.Store.QuerySession();
            var events = await session.Events.FetchStreamAsync(Key, version: last, fromVersion: after + 1, token: cancellation);
            if (events.Count == last - after) return events;
            fault = "is missing";
        }
        catch (Exception cause) when (cause is not OperationCanceledException && DatabaseFault.Within(cause) is null)
        {
            fault = $"cannot be read, unless by a newer fh: {cause.GetBaseException().Message}";
        }

        if (last - after == 1) throw Damaged($"event {last} {fault}");
        var middle = (after + last) / 2;
        return [.. await ReadAsync(after, middle, cancellation), .. await ReadAsync(middle, last, cancellation)];
    }
}
