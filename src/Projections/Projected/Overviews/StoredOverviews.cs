using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Parts;
using Marten;

namespace FeatureHistory.Projections.Projected.Overviews;

/// <summary>
/// For each branch, the overview that was made last. Whoever has to make one keeps it, and no edit does, since that would
/// cost what the whole part does.
/// </summary>
internal static class StoredOverviews
{
    private const string Table = $"{Schema.Name}.overview";

    private const string OfHead = $"""
        select link, seal, content from {Table} where stream = $1 and link = (
            select data ->> 'link' from {Schema.Name}.mt_events where stream_id = $1 order by version desc limit 1)
        """;

    /// <summary>Null unless there is a sound one of the newest revision.</summary>
    public static async Task<Overview?> FindAsync(Database database, DesignName name, CancellationToken cancellation) =>
        EventStream.KeyOf(name) is var key && key.Contains('\0')
            ? null
            : (
                await database.QueryAsync(
                    OfHead,
                    [key],
                    row =>
                        new Packed(row.GetString(1), row.GetFieldValue<byte[]>(2)).Open(
                            MeaningOf(row.GetString(0)),
                            OverviewFormat.Read
                        ),
                    cancellation
                )
            ).FirstOrDefault();

    public static async Task<Overview> MakeAsync(Database database, DesignState head, CancellationToken cancellation)
    {
        var overview = Overview.Of(head);
        await database.KeepAsync(session => session.StoreOverview(head.Name, head.Link, overview), cancellation);
        return overview;
    }

    public static void StoreOverview(this IDocumentSession session, DesignName name, string link, Overview overview)
    {
        var (seal, content) = Packed.Of(MeaningOf(link), writer => writer.Write(overview));
        session.QueueSqlCommand(
            $"insert into {Table} values (?, ?, ?, ?) on conflict (stream) do update"
                + " set link = excluded.link, seal = excluded.seal, content = excluded.content",
            EventStream.KeyOf(name),
            link,
            seal,
            content
        );
    }

    private static string MeaningOf(string link) => $"overview {OverviewFormat.Version} {link}";
}
