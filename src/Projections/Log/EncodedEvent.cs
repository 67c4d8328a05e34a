using System.Buffers;
using System.Text.Json;
using FeatureHistory.Projections.Json;

namespace FeatureHistory.Projections.Log;

/// <summary>An event with its JSON, which is written once for both its link and its row.</summary>
internal readonly record struct EncodedEvent(object Data, byte[] Json)
{
    public static List<EncodedEvent> All(IEnumerable<object> events)
    {
        var text = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(text, new JsonWriterOptions { SkipValidation = true });
        var encoded = new List<EncodedEvent>();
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
