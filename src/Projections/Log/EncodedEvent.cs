using System.Buffers;
using System.Runtime.ExceptionServices;
using System.Text.Json;
using FeatureHistory.Projections.Json;

namespace FeatureHistory.Projections.Log;

/// <summary>An event with its JSON, which is written once for both its link and its row.</summary>
internal readonly record struct EncodedEvent(object Data, byte[] Json)
{
    // Enough to repay waking another core.
    private const int AtOnce = 200;

    public static List<EncodedEvent> All(IEnumerable<object> events)
    {
        var chunks = events.Chunk(AtOnce).ToArray();
        if (chunks is [var only])
            return Encode(only);
        var encoded = new List<EncodedEvent>[chunks.Length];
        try
        {
            Parallel.For(0, chunks.Length, i => encoded[i] = Encode(chunks[i]));
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        return [.. encoded.SelectMany(some => some)];
    }

    private static List<EncodedEvent> Encode(object[] events)
    {
        var text = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(text, new JsonWriterOptions { SkipValidation = true });
        var encoded = new List<EncodedEvent>(events.Length);
        foreach (var recorded in events)
        {
            JsonSerializer.Serialize(json, recorded, recorded.GetType(), EventJson.Options);
            encoded.Add(new EncodedEvent(recorded, text.WrittenSpan.ToArray()));
            json.Reset();
            text.ResetWrittenCount();
        }

        return encoded;
    }
}
