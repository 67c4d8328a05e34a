using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using Marten;

namespace FeatureHistory.Projections.Projected.Overviews;

/// <summary>
/// For each branch, the overview that was made last. Whoever has to make one keeps it, and no edit does, since that
/// would cost what the whole part does.
/// </summary>
internal static class StoredOverviews
{
    private const string Table = $"{Schema.Name}.overview";

    // In SQL, since setting Marten up takes a new process longer than all the rest of fh show.
    private const string OfHead = $"""
        select link, seal, content from {Table} where stream = $1 and link = (
            select data ->> 'link' from {Schema.Name}.mt_events where stream_id = $1 order by version desc limit 1)
        """;

    public static string MeaningOf(string link) => $"overview {OverviewFormat.Version} {link}";

    /// <summary>Null unless there is a sound one of the newest revision.</summary>
    public static async Task<Overview?> FindAsync(Database database, DesignName name, CancellationToken cancellation)
    {
        var key = EventStream.KeyOf(name);
        if (key.Contains('\0') || await QueryAsync(database, OfHead, key, cancellation) is not [var (link, packed)])
            return null;
        return packed.IsSealed(database.SealKey, MeaningOf(link)) ? packed.Open(OverviewFormat.Read) : null;
    }

    /// <summary>The rows of a stream and of those that it inherits from, each with the link of its revision.</summary>
    public static Task<List<(string Link, Packed Content)>> ListAsync(
        EventStream stream,
        CancellationToken cancellation
    ) =>
        QueryAsync(
            stream.Database,
            $"select link, seal, content from {Table} where stream = any($1)",
            stream.Lineage.Select(owner => owner.Key).ToArray(),
            cancellation
        );

    public static async Task<Overview> MakeAsync(Database database, DesignState head, CancellationToken cancellation)
    {
        var overview = Overview.Of(head);
        await database.KeepAsync(session => session.StoreOverview(head, overview, database.SealKey), cancellation);
        return overview;
    }

    public static void StoreOverview(this IDocumentSession session, DesignState head, Overview overview, SealKey key)
    {
        var (seal, content) = Packed.Of(key, MeaningOf(head.Link), writer => writer.Write(overview));
        session.QueueSqlCommand(
            $"insert into {Table} values (?, ?, ?, ?) on conflict (stream) do update"
                + " set link = excluded.link, seal = excluded.seal, content = excluded.content",
            EventStream.KeyOf(head.Name),
            head.Link,
            seal,
            content
        );
    }

    private static Task<List<(string Link, Packed Content)>> QueryAsync(
        Database database,
        string sql,
        object streams,
        CancellationToken cancellation
    ) =>
        database.QueryAsync(
            sql,
            [streams],
            row => (row.GetString(0), new Packed(row.GetString(1), row.GetFieldValue<byte[]>(2))),
            cancellation
        );
}
