using System.Collections.Frozen;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Npgsql;
using NpgsqlTypes;

namespace FeatureHistory.Projections.Log;

/// <summary>The columns of an event's row that do not depend on the event. Its texts are in UTF-8.</summary>
internal sealed record EventPlace(long Sequence, Guid Id, byte[] Stream, long Version, DateTime Time, byte[] Tenant);

/// <summary>
/// Appends events to a stream with <c>COPY</c>, which gives the rows of Marten's append in half the time. Marten's own
/// bulk copy can only start streams, and only in a transaction of its own.
/// </summary>
internal static class EventCopy
{
    /// <summary>With fewer, the extra round trips cost more than they save.</summary>
    public const int LeastEvents = 64;

    /// <summary>
    /// PostgreSQL would look up the stream for each row, which is half of its work, although the transaction has
    /// just locked that stream. Only a superuser may leave that out, and it goes for all triggers.
    /// </summary>
    public const string SkipKeyChecks = "set local session_replication_role = replica";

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

    /// <summary>Makes room for some events after a version.</summary>
    /// <exception cref="LostRaceException">The stream has another version.</exception>
    public static async Task<List<EventPlace>> ReserveAsync(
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
        var key = Utf8(stream);
        var tenant = Utf8(row.GetString(0));
        var time = row.GetDateTime(1);
        var sequence = row.GetFieldValue<long[]>(2);
        return
        [
            .. RandomIds(count).Select((id, i) => new EventPlace(sequence[i], id, key, version + i + 1, time, tenant)),
        ];
    }

    public static async Task WriteAsync(
        NpgsqlConnection connection,
        IEnumerable<(EventPlace Place, EncodedEvent Event)> events,
        CancellationToken cancellation
    )
    {
        await using var rows = await connection.BeginBinaryImportAsync(Copy, cancellation);
        foreach (var (place, (data, json)) in events)
        {
            var (name, dotNetName) = Names[data.GetType()];
            await rows.StartRowAsync(cancellation);
            await rows.WriteAsync(place.Sequence, NpgsqlDbType.Bigint, cancellation);
            await rows.WriteAsync(place.Id, NpgsqlDbType.Uuid, cancellation);
            await rows.WriteAsync(place.Stream, NpgsqlDbType.Varchar, cancellation);
            await rows.WriteAsync(place.Version, NpgsqlDbType.Bigint, cancellation);
            await rows.WriteAsync(json, NpgsqlDbType.Jsonb, cancellation);
            await rows.WriteAsync(name, NpgsqlDbType.Varchar, cancellation);
            await rows.WriteAsync(place.Time, NpgsqlDbType.TimestampTz, cancellation);
            await rows.WriteAsync(place.Tenant, NpgsqlDbType.Varchar, cancellation);
            await rows.WriteAsync(dotNetName, NpgsqlDbType.Varchar, cancellation);
        }

        await rows.CompleteAsync(cancellation);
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
