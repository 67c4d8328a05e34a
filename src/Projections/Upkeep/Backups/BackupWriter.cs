using System.IO.Compression;
using System.Text.Json;
using FeatureHistory.Projections.Json;
using FeatureHistory.Projections.Log;

namespace FeatureHistory.Projections.Upkeep.Backups;

/// <summary>
/// The first line of a backup, which is JSON lines in gzip. Each design follows as its
/// <see cref="Rebuilding.DesignContents"/> and then the events that those announce.
/// </summary>
internal sealed record BackupHeading(string Format, int Version, int Designs)
{
    public const string Name = "feature-history backup";
    public const int CurrentVersion = 2;
}

internal sealed record EventLine<TData>(string Type, TData Data);

internal sealed class BackupWriter(Stream file) : IDisposable
{
    private readonly BufferedStream lines = new(
        new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true),
        1 << 16
    );

    public void Write<T>(T line)
    {
        lines.Write(JsonSerializer.SerializeToUtf8Bytes(line, EventJson.Options));
        lines.WriteByte((byte)'\n');
    }

    public void WriteEvent(object recorded) => Write(new EventLine<object>(EventTypes.NameOf(recorded), recorded));

    public void Dispose() => lines.Dispose();
}
