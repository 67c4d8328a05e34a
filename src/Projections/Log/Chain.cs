using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FeatureHistory.Projections.Json;

namespace FeatureHistory.Projections.Log;

/// <summary>The hashes that tie a revision, or a change of tags, to all before it.</summary>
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

    /// <summary>
    /// SHA-256 of these lines: the hash of the tag event before, and this one's name and JSON, without its own hash.
    /// </summary>
    /// <param name="previous">Empty for the first.</param>
    public static string OfTag(string previous, TagEvent change)
    {
        var json = JsonSerializer.Serialize<object>(change with { Chain = null }, EventJson.Options);
        return OfLines([previous, EventTypes.NameOf(change), json]);
    }

    public static string OfLines(IEnumerable<string> lines) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))));
}
