using System.Collections.Frozen;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Npgsql;
using NpgsqlTypes;

namespace FeatureHistory.Projections.Log;

/// <summary>
/// Appends events to a stream with <c>COPY</c>, which gives the rows of Marten's append in half the time. Marten's own
/// bulk copy can only start streams, and only in a transaction of its own.
/// </summary>
internal static class EventCopy
{
    /// <summary>With fewer, the extra round trips cost more than they save.</summary>
    public const int LeastEvents = 64;

    /// <summary>
    /// PostgreSQL would look up the stream for each row, which is two fifths of its work, although the transaction has
    /// just locked that stream. Only a superuser may leave that out, and it goes for all triggers.
    /// </summary>
    public const string SkipKeyChecks = "set local session_replication_role = replica";

    /// <summary>That setting makes PostgreSQL plan its statements again, which fewer events do not repay.</summary>
    public const int LeastUnchecked = 300;

    // It locks the stream's row, as Marten's append does.
    private const string Reserve = $"""
        update {Schema.Name}.mt_streams set version = version + $3, timestamp = now() where id = $1 and version = $2
        returning tenant_id, (now() at time zone 'utc')::timestamptz,
            array(select nextval('{Schema.Name}.mt_events_sequence') from generate_series(1, $3))
        """;

    private const string Copy = $"""
        copy {Schema.Name}.mt_events (seq_id, id, stream_id, version, data, type, timestamp, tenant_id, mt_dotnet_type)
        from stdin (format binary)
        """;

    private static readonly FrozenDictionary<Type, (byte[] Name, byte[] DotNetName)> Names =
        EventTypes.Names.ToFrozenDictionary(
            named => named.Key,
            named => (Utf8(named.Value), Utf8($"{named.Key.FullName}, {named.Key.Assembly.GetName().Name}"))
        );

    /// <summary>Returns the id of the last event.</summary>
    /// <exception cref="LostRaceException">The stream has another version.</exception>
    public static async Task<Guid> AppendAsync(
        NpgsqlConnection connection,
        string stream,
        long version,
        List<EncodedEvent> events,
        CancellationToken cancellation
    )
    {
        var (tenant, time, sequence) = await ReserveAsync(connection, stream, version, events.Count, cancellation);
        var key = Utf8(stream);
        var ids = RandomIds(events.Count);
        await using var rows = await connection.BeginBinaryImportAsync(Copy, cancellation);
        for (var i = 0; i < events.Count; i++)
        {
            var (name, dotNetName) = Names[events[i].Data.GetType()];
            await rows.StartRowAsync(cancellation);
            await rows.WriteAsync(sequence[i], NpgsqlDbType.Bigint, cancellation);
            await rows.WriteAsync(ids[i], NpgsqlDbType.Uuid, cancellation);
            await rows.WriteAsync(key, NpgsqlDbType.Varchar, cancellation);
            await rows.WriteAsync(version + i + 1, NpgsqlDbType.Bigint, cancellation);
            await rows.WriteAsync(events[i].Json, NpgsqlDbType.Jsonb, cancellation);
            await rows.WriteAsync(name, NpgsqlDbType.Varchar, cancellation);
            await rows.WriteAsync(time, NpgsqlDbType.TimestampTz, cancellation);
            await rows.WriteAsync(tenant, NpgsqlDbType.Varchar, cancellation);
            await rows.WriteAsync(dotNetName, NpgsqlDbType.Varchar, cancellation);
        }

        await rows.CompleteAsync(cancellation);
        return ids[^1];
    }

    private static async Task<(byte[] Tenant, DateTime Time, long[] Sequence)> ReserveAsync(
        NpgsqlConnection connection,
        string stream,
        long version,
        int count,
        CancellationToken cancellation
    )
    {
        await using var command = new NpgsqlCommand(Reserve, connection);
        command.Parameters.AddWithValue(stream);
        command.Parameters.AddWithValue(version);
        command.Parameters.AddWithValue(count);
        await using var row = await command.ExecuteReaderAsync(cancellation);
        if (!await row.ReadAsync(cancellation))
            throw new LostRaceException();
        return (Utf8(row.GetString(0)), row.GetDateTime(1), row.GetFieldValue<long[]>(2));
    }

    // Guid.NewGuid would call the system for each.
    private static Guid[] RandomIds(int count)
    {
        var ids = new Guid[count];
        var bytes = MemoryMarshal.AsBytes(ids.AsSpan());
        RandomNumberGenerator.Fill(bytes);
        for (var at = 0; at < bytes.Length; at += 16)
        {
            // The marks of version 4 and of its variant.
            bytes[at + 7] = (byte)(bytes[at + 7] & 0x0F | 0x40);
            bytes[at + 8] = (byte)(bytes[at + 8] & 0x3F | 0x80);
        }

        return ids;
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
