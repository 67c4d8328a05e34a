using Npgsql;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// Files events under the key of another stream. What they say, and so every link, stays as it is. The caller holds the
/// lock on their design.
/// </summary>
internal static class Refiling
{
    private const string Events = $"{Schema.Name}.mt_events";
    private const string StreamRows = $"{Schema.Name}.mt_streams";
    private const string Timeline = $"{Schema.Name}.mt_doc_{Schema.TimelineAlias}";

    // One statement, so that the foreign key is checked when both tables have changed.
    private const string Whole = $"""
        with streams as (update {StreamRows} set id = $2 where id = $1),
            snapshots as (update {Schema.Name}.snapshot set stream = $2 where stream = $1),
            overviews as (update {Schema.Name}.overview set stream = $2 where stream = $1),
            entries as (
                update {Timeline} set stream = $2, id = $2 || substr(id, length($1) + 1),
                    data = data || jsonb_build_object('stream', $2, 'id', $2 || substr(id, length($1) + 1))
                where stream = $1)
        update {Events} set stream_id = $2 where stream_id = $1
        """;

    // The projections of the revisions that move are made again when they are next read.
    private const string End = $"""
        with added as (
                insert into {StreamRows} (id, type, version, tenant_id)
                select $2, type, version - $3, tenant_id from {StreamRows} where id = $1),
            shortened as (update {StreamRows} set version = $3 where id = $1),
            snapshots as (delete from {Schema.Name}.snapshot where stream = $1 and revision >= $4),
            overviews as (delete from {Schema.Name}.overview where stream = $1),
            entries as (delete from {Timeline} where stream = $1 and (data ->> 'revision')::int >= $4)
        update {Events} set stream_id = $2, version = version - $3 where stream_id = $1 and version > $3
        """;

    /// <summary>The end of a stream, which becomes a stream of its own.</summary>
    /// <param name="kept">How many events stay.</param>
    /// <param name="revision">The first that moves.</param>
    public static async Task SplitAsync(
        LogTransaction transaction,
        string from,
        string to,
        long kept,
        int revision,
        CancellationToken cancellation
    )
    {
        await transaction.ExecuteAsync(End, [from, to, kept, revision], cancellation);
        await transaction.ExecuteAsync($"delete from {StreamRows} where id = $1 and version = 0", [from], cancellation);
    }

    /// <summary>A whole stream, with what is projected from it.</summary>
    /// <exception cref="LostRaceException">There is a stream with the new key.</exception>
    public static async Task MoveAsync(
        LogTransaction transaction,
        string from,
        string to,
        CancellationToken cancellation
    )
    {
        try
        {
            await transaction.ExecuteAsync(Whole, [from, to], cancellation);
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            throw new LostRaceException();
        }
    }
}
