using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>The bytes of a projection as they are stored: compressed, and sealed against damage and mix-ups.</summary>
/// <param name="Seal">A hash of the content and of what it is meant to be.</param>
internal sealed record Packed(string Seal, byte[] Content)
{
    /// <param name="meaning">Its formats, and the link of its revision.</param>
    public static Packed Of(string meaning, Action<BinaryWriter> write)
    {
        var buffer = new MemoryStream();
        using (
            var writer = new BinaryWriter(
                new BufferedStream(new BrotliStream(buffer, CompressionLevel.Fastest), 1 << 16)
            )
        )
            write(writer);
        var content = buffer.ToArray();
        return new Packed(SealOf(meaning, content), content);
    }

    /// <summary>Null if it is not what this version of the program would have saved with that meaning.</summary>
    public T? Open<T>(string meaning, Func<BinaryReader, T> read)
        where T : class
    {
        if (Seal != SealOf(meaning, Content))
            return null;
        using var reader = new BinaryReader(
            new BufferedStream(new BrotliStream(new MemoryStream(Content), CompressionMode.Decompress), 1 << 16)
        );
        return read(reader);
    }

    private static string SealOf(string meaning, byte[] content) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(meaning), content));
}
