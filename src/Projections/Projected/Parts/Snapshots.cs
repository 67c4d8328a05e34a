using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Topology.Snapshots;
using Marten;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>
/// Parts after some revisions. They only save time: one that is missing, damaged or of another format is done without.
/// </summary>
internal static class Snapshots
{
    private const int Format = 1;

    private const string Table = $"{Schema.Name}.snapshot";

    public static string MeaningOf(TimelineEntry entry) =>
        $"{Format} {SnapshotFormat.Version} {entry.Link} {entry.Digest}";

    public static Packed Pack(this PartImage image, TimelineEntry entry, SealKey key) =>
        Packed.Of(key, MeaningOf(entry), image.Write);

    public static void StoreSnapshot(this IDocumentSession session, TimelineEntry entry, Packed snapshot) =>
        session.QueueSqlCommand(
            $"insert into {Table} values (?, ?, ?, ?) on conflict (stream, revision) do update"
                + " set seal = excluded.seal, content = excluded.content",
            entry.Stream,
            entry.Revision,
            snapshot.Seal,
            snapshot.Content
        );

    /// <summary>Where there is one, in a stream and those that it inherits from.</summary>
    public static Task<List<(string Stream, int Revision)>> ListAsync(
        EventStream stream,
        CancellationToken cancellation
    ) =>
        stream.Database.QueryAsync(
            $"select stream, revision from {Table} where stream = any($1)",
            [stream.Lineage.Select(owner => owner.Key).ToArray()],
            row => (row.GetString(0), row.GetInt32(1)),
            cancellation
        );

    /// <summary>The revisions of a timeline that have one.</summary>
    public static async Task<IEnumerable<TimelineEntry>> ListAsync(Timeline timeline, CancellationToken cancellation) =>
        from saved in await ListAsync(timeline.Stream, cancellation)
        let entry = timeline.Entries.ElementAtOrDefault(saved.Revision)
        where entry?.Stream == saved.Stream
        select entry;

    public static async Task<Packed?> FindAsync(Database database, TimelineEntry entry, CancellationToken cancellation)
    {
        var rows = await database.QueryAsync(
            $"select seal, content from {Table} where stream = $1 and revision = $2",
            [entry.Stream, entry.Revision],
            row => new Packed(row.GetString(0), row.GetFieldValue<byte[]>(1)),
            cancellation
        );
        return rows.FirstOrDefault();
    }

    /// <summary>Null if it is unusable.</summary>
    public static async Task<Part?> LoadAsync(EventStream stream, TimelineEntry entry, CancellationToken cancellation)
    {
        var packed = await FindAsync(stream.Database, entry, cancellation);
        if (packed?.IsSealed(stream.Database.SealKey, MeaningOf(entry)) != true)
            return null;

        // The entry is only a row too, which could have been given the link of another snapshot.
        if (await stream.StandingOfAsync(entry.Version, entry.Link, cancellation) == Standing.Lost)
            return null;
        var part = packed.Open(PartImage.ReadPart);
        return part?.Model.Digest == entry.Digest ? part : null;
    }
}
