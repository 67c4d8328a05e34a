using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FeatureHistory.Projections.Json;

namespace FeatureHistory.Projections.Log;

/// <summary>The hashes that tie a revision, or a change of tags, to all before it.</summary>
internal static class Chain
{
    // Each call into the system's hash function costs more than an event's bytes do.
    private const int HashedAtOnce = 16_000;

    /// <summary>SHA-256 of these lines: the previous link, each event's name and JSON, and the digest.</summary>
    /// <param name="previous">Empty for revision 0.</param>
    public static string Link(string previous, RevisionOpened opened, IEnumerable<Operator> operators, string digest) =>
        Link(previous, EncodedEvent.All(operators.Prepend<object>(opened)), digest);

    /// <inheritdoc cref="Link(string, RevisionOpened, IEnumerable{Operator}, string)"/>
    /// <param name="events">The opening event and the operators.</param>
    public static string Link(string previous, List<EncodedEvent> events, string digest)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var text = new ArrayBufferWriter<byte>();
        Encoding.UTF8.GetBytes(previous, text);
        foreach (var (recorded, json) in events)
        {
            text.Write("\n"u8);
            Encoding.UTF8.GetBytes(EventTypes.NameOf(recorded), text);
            text.Write("\n"u8);
            text.Write(json);
            if (text.WrittenCount < HashedAtOnce)
                continue;
            hash.AppendData(text.WrittenSpan);
            text.ResetWrittenCount();
        }

        hash.AppendData(text.WrittenSpan);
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
