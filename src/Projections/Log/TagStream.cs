namespace FeatureHistory.Projections.Log;

/// <summary>A name was given to a point in a design's history.</summary>
/// <param name="Branch">The one on which the revision was made.</param>
/// <param name="Link">The revision's, so the tag vouches for all that led to it.</param>
internal sealed record TagSet(
    string Name,
    string Branch,
    int Revision,
    string Link,
    string Author,
    DateTimeOffset Time,
    int? Step = null,
    string? Message = null
);

internal sealed record TagRemoved(string Name, string Author, DateTimeOffset Time, string? Message = null);

/// <summary>The tags of a design, which all its branches share. They have a stream of their own, so tagging makes no revision.</summary>
internal static class TagStream
{
    // No design's name has a slash.
    public static string KeyOf(string design) => $"{design}/tags";

    public static async Task<OrderedDictionary<string, TagSet>> ReadAsync(
        Database database,
        string design,
        CancellationToken cancellation
    )
    {
        var tags = new OrderedDictionary<string, TagSet>();
        foreach (var recorded in await ReadEventsAsync(database, design, cancellation))
        {
            if (recorded is TagSet set)
                tags[set.Name] = set;
            if (recorded is TagRemoved removed)
                tags.Remove(removed.Name);
        }

        return tags;
    }

    public static async Task<List<object>> ReadEventsAsync(
        Database database,
        string design,
        CancellationToken cancellation
    )
    {
        await using var session = database.Store.QuerySession();
        var events = await session.Events.FetchStreamAsync(KeyOf(design), token: cancellation);
        return [.. events.OrderBy(recorded => recorded.Version).Select(recorded => recorded.Data)];
    }
}
