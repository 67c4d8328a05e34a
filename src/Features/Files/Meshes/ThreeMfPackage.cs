using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Meshes;

/// <summary>The XML parts of a 3MF file, which is a zip archive. Names of parts are compared as the format does: in any case.</summary>
internal sealed class ThreeMfPackage(byte[] content) : IDisposable
{
    public const string ModelRelation = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel";

    private const long MostUnpacked = 512L << 20;

    private readonly ZipArchive archive = Unzipping(() => new ZipArchive(new MemoryStream(content)));
    private readonly Dictionary<string, XElement> parts = new(StringComparer.OrdinalIgnoreCase);
    private long unpacked;

    /// <summary>The name of the part that holds the build.</summary>
    public string MainPart => this["_rels/.rels"].Elements()
        .FirstOrDefault(relation => ModelRelation.Equals(relation.Attribute("Type")?.Value, StringComparison.OrdinalIgnoreCase))
        ?.Attribute("Target")?.Value ?? throw new InvalidInputException("_rels/.rels names no 3D model");

    public XElement this[string name] =>
        parts.TryGetValue(name = Plain(name), out var known) ? known : parts[name] = Unzipping(() => Load(name));

    public void Dispose() => archive.Dispose();

    private static string Plain(string name) => Uri.UnescapeDataString(name).Replace('\\', '/').TrimStart('/');

    private static T Unzipping<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException)
        {
            throw new InvalidInputException($"it is not a whole zip archive, as a 3MF file is: {fault.Message}");
        }
    }

    private XElement Load(string name)
    {
        var entry = archive.Entries.FirstOrDefault(entry => Plain(entry.FullName).Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InvalidInputException($"it has no part {name}");
        if (entry.Length > MostUnpacked || (unpacked += entry.Length) > MostUnpacked)
            throw new InvalidInputException($"unpacked, its models take more than {MostUnpacked >> 20} MB");
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, IgnoreWhitespace = true, CloseInput = true };
            using var reader = XmlReader.Create(entry.Open(), settings);
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException fault)
        {
            throw new InvalidInputException($"{name}: not valid XML: {fault.Message}");
        }
    }
}
