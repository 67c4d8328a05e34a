using Marten;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// The tags of a design, which all its branches share. They have a stream of their own, so tagging makes no revision,
/// and a chain of their own, so none can be moved unseen. Changes of names, comments and pushes are in that chain too.
/// </summary>
internal sealed class TagHistory(string design)
{
    private readonly List<TagEvent> events = [];
    private readonly List<string> chain = [""];
    private readonly OrderedDictionary<string, TagSet> tags = [];

    public IReadOnlyList<TagEvent> Events => events;

    /// <summary>Those that stand, oldest first.</summary>
    public IReadOnlyDictionary<string, TagSet> Tags => tags;

    // No design's name has a slash.
    public static string KeyOf(string design) => $"{design}/tags";

    /// <exception cref="DamagedLogException">It names the first event that is not as it was written.</exception>
    public static async Task<TagHistory> ReadAsync(Database database, string design, CancellationToken cancellation)
    {
        await using var session = database.Store.QuerySession();
        var history = new TagHistory(design);
        await history.ReadAsync(session, cancellation);
        return history;
    }

    /// <inheritdoc cref="ReadAsync(Database, string, CancellationToken)"/>
    public static async Task<TagHistory> ReadAsync(
        LogTransaction transaction,
        string design,
        CancellationToken cancellation
    )
    {
        await using var session = transaction.OpenSession();
        var history = new TagHistory(design);
        await history.ReadAsync(session, cancellation);
        return history;
    }

    /// <summary>Fills an empty history. If the stream is damaged, it keeps the events before the damage.</summary>
    public async Task ReadAsync(IQuerySession session, CancellationToken cancellation)
    {
        var count = await Streams.VersionAsync(session, KeyOf(design), cancellation);
        if (count == 0)
            return;
        foreach (var recorded in await FetchAsync(session, count, cancellation))
            Take(recorded);
        if (events.Count < count)
            throw Damaged("is missing");
    }

    /// <summary>What vouches for so many events.</summary>
    public string ChainAfter(int count) => chain[count];

    /// <summary>Chains a new event to the others, and returns it as it is to be stored.</summary>
    public TagEvent Add(TagEvent change)
    {
        Take(change with { Chain = Chain.OfTag(chain[^1], change) });
        return events[^1];
    }

    /// <summary>Chains some new events to a history that was read in a transaction, and appends them there.</summary>
    public async Task AppendAsync(
        LogTransaction transaction,
        IEnumerable<TagEvent> changes,
        CancellationToken cancellation
    )
    {
        var version = events.Count;
        List<object> chained = [.. changes.Select(Add)];
        await using var session = transaction.OpenSession();
        if (chained.Count == 0)
            return;
        session.Announce(Topic.NamesOf(design));
        await transaction.AppendAsync(session, KeyOf(design), version, chained, cancellation);
    }

    /// <summary>Takes the next stored event, and trusts it only as far as the chain does.</summary>
    public void Take(object recorded)
    {
        if (recorded is not TagEvent change)
            throw Damaged("is of another kind");
        var expected = Chain.OfTag(chain[^1], change);
        var isBeforeChains =
            change is TagSet or TagRemoved && change.Chain is null && events.LastOrDefault()?.Chain is null;
        if (change.Chain != expected && !isBeforeChains)
            throw Damaged($"('{NameIn(change)}') was altered, or one before it was");

        events.Add(change);
        chain.Add(expected);
        if (change is TagSet set)
            tags[set.Name] = set;
        else if (change is TagRemoved removed)
            tags.Remove(removed.Name);
    }

    private static string NameIn(TagEvent change) =>
        change switch
        {
            TagSet set => set.Name,
            TagRemoved removed => removed.Name,
            CommentEvent said => $"comment {said.Id}",
            _ => EventTypes.NameOf(change),
        };

    private async Task<IEnumerable<object>> FetchAsync(
        IQuerySession session,
        long count,
        CancellationToken cancellation
    )
    {
        try
        {
            var stored = await session.Events.FetchStreamAsync(KeyOf(design), count, token: cancellation);
            return stored.OrderBy(recorded => recorded.Version).Select(recorded => recorded.Data);
        }
        catch (Exception fault) when (EventStream.IsUnreadable(fault))
        {
            throw Damaged($"or a later one cannot be read, unless by a newer fh: {fault.GetBaseException().Message}");
        }
    }

    private DamagedLogException Damaged(string fault) =>
        new(new DesignName(design), $"tag event {events.Count + 1} {fault}");
}
