using System.IO.Compression;
using FeatureHistory.Projections.Log;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>The bytes of a projection as they are stored: compressed, and sealed.</summary>
/// <param name="Seal">A hash of the content and of what it is meant to be.</param>
internal sealed record Packed(string Seal, byte[] Content)
{
    private const int BufferSize = 1 << 16;

    /// <param name="meaning">Its formats, and the link of its revision.</param>
    public static Packed Of(SealKey key, string meaning, Action<BinaryWriter> write)
    {
        var buffer = new MemoryStream();
        using (
            var writer = new BinaryWriter(
                new BufferedStream(new BrotliStream(buffer, CompressionLevel.Fastest), BufferSize)
            )
        )
            write(writer);
        var content = buffer.ToArray();
        return new Packed(key.SealOf(meaning, content), content);
    }

    /// <summary>Whether an exception is how a reader says that the content is not what its seal promised.</summary>
    private static bool IsMalformed(Exception fault) =>
        fault is InvalidDataException or IOException or FormatException or OverflowException or IndexOutOfRangeException
        || fault is System.Text.Json.JsonException or InvalidInputException
        || PartEvents.IsMisfit(fault);

    /// <summary>Whether this version of the program would have sealed it so, with that key and that meaning.</summary>
    public bool IsSealed(SealKey key, string meaning) => Seal == key.SealOf(meaning, Content);

    /// <summary>Null if it is malformed. The seal is for the caller to check.</summary>
    public T? Open<T>(Func<BinaryReader, T> read)
        where T : class
    {
        var unpacked = new BrotliStream(new MemoryStream(Content), CompressionMode.Decompress);
        using var reader = new BinaryReader(new BufferedStream(unpacked, BufferSize));
        try
        {
            return read(reader);
        }
        catch (Exception fault) when (IsMalformed(fault))
        {
            return null;
        }
    }
}
