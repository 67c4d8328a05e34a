using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Projections.Queries;

/// <summary>The operator that made a face of the merged object.</summary>
/// <param name="Cell">As the log writes it.</param>
/// <param name="Step">Its number within the revision.</param>
internal sealed record FaceBirth(string Cell, string Operator, TimelineEntry Entry, int Step)
{
    // The last operator that has a live face as its subject is the one that made it.
    private const string Query = $$"""
        select distinct on (cell) cell, type, version
        from {{Schema.Name}}.mt_events, coalesce(data #>> '{face,id}', data #>> '{split,newFace}') as cell
        where stream_id = $1 and version <= $2 and (type like 'make%face%' or type like 'split%') and cell = any($3)
        order by cell, version desc
        """;

    /// <summary>Oldest first.</summary>
    public static async Task<List<FaceBirth>> FindAsync(
        HistoryPoint point,
        List<FaceId> faces,
        CancellationToken cancellation
    )
    {
        var cells = faces.Select(face => $"f{face.Value}").ToHashSet();
        var found = new List<(long Version, string Cell, string Type)>();
        foreach (var stream in point.Timeline.Stream.UpTo(point.Version).Lineage.TakeWhile(_ => cells.Count > 0))
        {
            found.AddRange(
                await stream.Database.QueryAsync(
                    Query,
                    [stream.Key, stream.Version - stream.Inherited, cells.ToArray()],
                    row => (stream.Inherited + row.GetInt64(2), row.GetString(0), row.GetString(1)),
                    cancellation
                )
            );
            cells.ExceptWith(found.Select(birth => birth.Cell));
        }

        return
        [
            .. from birth in found.Order()
            let entry = point.Timeline.Entries.First(entry => entry.Version > birth.Version)
            select new FaceBirth(birth.Cell, birth.Type, entry, (int)(birth.Version - entry.VersionAfter(0))),
        ];
    }
}
