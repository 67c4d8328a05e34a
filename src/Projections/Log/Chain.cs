using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FeatureHistory.Projections.Json;

namespace FeatureHistory.Projections.Log;

/// <summary>The hash that ties a revision to all before it.</summary>
internal static class Chain
{
    /// <summary>SHA-256 of these lines: the previous link, each event's name and JSON, and the digest.</summary>
    /// <param name="previous">Empty for revision 0.</param>
    public static string Link(string previous, RevisionOpened opened, IEnumerable<Operator> operators, string digest)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var text = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(text);
        Encoding.UTF8.GetBytes(previous, text);
        foreach (var recorded in operators.Prepend<object>(opened))
        {
            Encoding.UTF8.GetBytes($"\n{EventTypes.NameOf(recorded)}\n", text);
            JsonSerializer.Serialize(json, recorded, recorded.GetType(), EventJson.Options);
            json.Reset();
            hash.AppendData(text.WrittenSpan);
            text.ResetWrittenCount();
        }

        hash.AppendData(Encoding.UTF8.GetBytes($"\n{digest}"));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
