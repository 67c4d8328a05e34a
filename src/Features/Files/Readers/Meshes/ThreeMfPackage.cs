using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>
/// The XML parts of a 3MF file, which is a zip archive. Names of parts are compared as the format does: in any case.
/// </summary>
internal sealed class ThreeMfPackage(byte[] content) : IDisposable
{
    public const string ModelRelation = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel";

    private const int MostElements = 4_000_000;
    private const int MostLevels = 100;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        IgnoreWhitespace = true,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        CloseInput = true,
    };

    private readonly ZipArchive archive = Unzipping(() => new ZipArchive(new MemoryStream(content)));
    private readonly Dictionary<string, XElement> parts = new(StringComparer.OrdinalIgnoreCase);
    private long unpacked;
    private long elements;
    private long attributes;

    /// <summary>The name of the part that holds the build.</summary>
    public string MainPart =>
        this["_rels/.rels"]
            .Elements()
            .FirstOrDefault(relation =>
                ModelRelation.Equals(relation.Attribute("Type")?.Value, StringComparison.OrdinalIgnoreCase)
            )
            ?.Attribute("Target")
            ?.Value
        ?? throw new InvalidInputException("_rels/.rels names no 3D model");

    public XElement this[string name] => parts.GetOrAdd(Plain(name), () => Unzipping(() => Load(Plain(name))));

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
        var entry = archive.Entries.FirstOrDefault(entry =>
            Plain(entry.FullName).Equals(name, StringComparison.OrdinalIgnoreCase)
        ) ?? throw new InvalidInputException($"it has no part {name}");
        if (entry.Length > Limits.MostBytes - unpacked)
            throw Limits.TooLarge("unpacked, it");
        unpacked += entry.Length;
        try
        {
            RequireFewElements(entry);
            using var reader = XmlReader.Create(entry.Open(), Settings);
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException fault)
        {
            throw new InvalidInputException($"{name}: not valid XML: {fault.Message}");
        }
    }

    // An element takes far more memory than its text, so they are counted before any is kept.
    private void RequireFewElements(ZipArchiveEntry entry)
    {
        using var reader = XmlReader.Create(entry.Open(), Settings);
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.EndElement)
                continue;
            elements++;
            attributes += reader.AttributeCount;
            Limits.RequireAtMost(elements, MostElements, "XML elements");
            Limits.RequireAtMost(attributes, Limits.MostValues, "values");
            Limits.RequireAtMost(reader.Depth, MostLevels, "levels of XML");
        }
    }
}
