using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using FeatureHistory.Projections.Timelines;
using FeatureHistory.Topology.Snapshots;

namespace FeatureHistory.Projections.Parts;

/// <summary>A part after one revision. It only saves time: one that is missing, damaged or of another format is done without.</summary>
/// <param name="Id">That of the revision's timeline entry.</param>
/// <param name="Seal">A hash of the formats, the revision's link and the content.</param>
internal sealed record Snapshot(string Id, string Stream, string Seal, byte[] Content)
{
    private const int Format = 1;

    public static Snapshot Of(TimelineEntry entry, PartImage image)
    {
        var buffer = new MemoryStream();
        image.Write(new BrotliStream(buffer, CompressionLevel.Fastest));
        var content = buffer.ToArray();
        return new Snapshot(entry.Id, entry.Stream, SealOf(entry, content), content);
    }

    /// <summary>Null if it is not the part that this version of the program would have saved after that revision.</summary>
    public Part? Open(TimelineEntry entry)
    {
        if (Seal != SealOf(entry, Content)) return null;
        var part = PartImage.Read(new BrotliStream(new MemoryStream(Content), CompressionMode.Decompress)).ToPart();
        return part.Model.Digest == entry.Digest ? part : null;
    }

    private static string SealOf(TimelineEntry entry, byte[] content) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes($"{Format} {SnapshotFormat.Version} {entry.Link}"), content));
}
