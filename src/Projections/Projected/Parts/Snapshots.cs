using System.Text.Json;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Topology.Snapshots;
using Marten;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>Parts after some revisions. They only save time: one that is missing, damaged or of another format is done without.</summary>
internal static class Snapshots
{
    private const int Format = 1;
    private const string Table = $"{Schema.Name}.snapshot";

    public static Packed Pack(this PartImage image, TimelineEntry entry) => Packed.Of(MeaningOf(entry), image.Write);

    public static void StoreSnapshot(this IDocumentSession session, TimelineEntry entry, Packed snapshot)
    {
        var (seal, content) = snapshot;
        session.QueueSqlCommand(
            $"insert into {Table} values (?, ?, ?, ?) on conflict (stream, revision) do update"
                + " set seal = excluded.seal, content = excluded.content",
            entry.Stream,
            entry.Revision,
            seal,
            content
        );
    }

    /// <summary>The revisions of a timeline that have one.</summary>
    public static async Task<IEnumerable<TimelineEntry>> ListAsync(Timeline timeline, CancellationToken cancellation)
    {
        string[] keys = [.. timeline.Stream.Lineage.Select(stream => stream.Key)];
        var saved = await timeline.Stream.Database.QueryAsync(
            $"select stream, revision from {Table} where stream = any($1)",
            [keys],
            row => (row.GetString(0), row.GetInt32(1)),
            cancellation
        );
        return saved
            .Select(row =>
                timeline.Entries.ElementAtOrDefault(row.Item2) is { } entry && entry.Stream == row.Item1 ? entry : null
            )
            .OfType<TimelineEntry>();
    }

    /// <summary>Null if it is unusable.</summary>
    public static async Task<Part?> LoadAsync(Database database, TimelineEntry entry, CancellationToken cancellation)
    {
        var rows = await database.QueryAsync(
            $"select seal, content from {Table} where stream = $1 and revision = $2",
            [entry.Stream, entry.Revision],
            row => new Packed(row.GetString(0), row.GetFieldValue<byte[]>(1)),
            cancellation
        );
        try
        {
            var part = rows.FirstOrDefault()?.Open(MeaningOf(entry), PartImage.ReadPart);
            return part?.Model.Digest == entry.Digest ? part : null;
        }
        catch (Exception fault)
            when (fault is InvalidDataException or IOException or JsonException || PartProjection.IsMisfit(fault))
        {
            return null;
        }
    }

    private static string MeaningOf(TimelineEntry entry) =>
        $"{Format} {SnapshotFormat.Version} {entry.Link} {entry.Digest}";
}
