using System.IO.Compression;
using System.Text.Json;
using FeatureHistory.Projections.Json;
using FeatureHistory.Projections.Log;

namespace FeatureHistory.Projections.Upkeep.Backups;

/// <summary>Any fault in the file is an <see cref="InvalidInputException"/>.</summary>
/// <param name="mostBytes">Once it is unpacked.</param>
internal sealed class BackupReader(Stream file, long mostBytes = long.MaxValue) : IDisposable
{
    private static readonly Dictionary<string, Type> Types = EventTypes.Names.ToDictionary(
        pair => pair.Value,
        pair => pair.Key
    );

    private readonly BufferedStream lines = new(
        new GZipStream(file, CompressionMode.Decompress, leaveOpen: true),
        1 << 16
    );
    private readonly MemoryStream line = new();
    private long number;
    private long bytes;

    /// <summary>Returns how many designs follow.</summary>
    public int ReadHeading()
    {
        BackupHeading? heading = null;
        try
        {
            heading = Read<BackupHeading>();
        }
        catch (InvalidInputException)
        {
            // Whatever it is, the next refusal says it better.
        }

        if (heading?.Format != BackupHeading.Name)
            throw new InvalidInputException("this is not a file that fh backup wrote");
        return heading.Version <= BackupHeading.CurrentVersion
            ? heading.Designs
            : throw new NewerFormatException("the backup", heading.Version, BackupHeading.CurrentVersion);
    }

    public T Read<T>() => Parsing(() => JsonSerializer.Deserialize<T>(NextLine(), EventJson.Options));

    public IEnumerable<object> ReadEvents(long count)
    {
        for (var i = 0L; i < count; i++)
        {
            var (name, data) = Read<EventLine<JsonElement>>();
            yield return Types.TryGetValue(name, out var type)
                ? Parsing(() => data.Deserialize(type, EventJson.Options))
                : throw Fault($"an event of the type '{name}' can be read only by a newer fh");
        }
    }

    public void Skip(long count)
    {
        for (var i = 0L; i < count; i++)
            Parsing(() => (object)NextLine().Length);
    }

    /// <summary>Reading to the end is also what checks gzip's sum.</summary>
    public void RequireEnd()
    {
        if (Parsing(() => (object)lines.ReadByte()) is not -1)
            throw Fault("it goes on after its last design");
    }

    public void Dispose()
    {
        lines.Dispose();
        line.Dispose();
    }

    private ReadOnlySpan<byte> NextLine()
    {
        number++;
        line.SetLength(0);
        for (var next = lines.ReadByte(); next != '\n'; next = lines.ReadByte())
        {
            if (next < 0)
                throw new InvalidInputException("the file is cut short");
            if (line.Length >= Limits.MostBytes)
                throw Limits.TooLarge("it");
            line.WriteByte((byte)next);
        }

        bytes += line.Length;
        if (bytes > mostBytes)
            throw new InvalidInputException($"it is larger than {mostBytes >> 20:N0} MB when it is unpacked");
        return line.GetBuffer().AsSpan(0, (int)line.Length);
    }

    // The converters of events each refuse in their own way.
    private T Parsing<T>(Func<T?> read)
    {
        try
        {
            return read() ?? throw new JsonException("it is null");
        }
        catch (Exception fault) when (fault is not (IOException or OutOfMemoryException or OperationCanceledException))
        {
            throw Fault(fault is InvalidDataException ? "its compression is damaged" : fault.Message);
        }
    }

    private InvalidInputException Fault(string cause) => new($"line {number}: {cause}");
}
