using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FeatureHistory.Features.Files;

/// <summary>A zip archive, read within the limits. Names of its parts are compared in any letter case.</summary>
internal sealed class ZipPackage : IDisposable
{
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

    private readonly string format;
    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> entries = new(StringComparer.OrdinalIgnoreCase);
    private long unpacked;
    private long elements;
    private long attributes;

    /// <param name="format">What a refusal calls such a file.</param>
    /// <param name="nameOf">The name by which a part is asked for, given the one in the archive.</param>
    public ZipPackage(byte[] content, string format, Func<string, string> nameOf)
    {
        this.format = format;
        archive = Unzipping(() => new ZipArchive(new MemoryStream(content)));
        foreach (var entry in Unzipping(() => archive.Entries))
            entries.TryAdd(nameOf(entry.FullName), entry);
    }

    public IEnumerable<string> Names => entries.Keys;

    public bool Has(string name) => entries.ContainsKey(name);

    public byte[] ReadBytes(string name) =>
        Unzipping(() =>
        {
            var entry = Admit(name);
            var bytes = new byte[entry.Length];
            using var stream = entry.Open();
            stream.ReadExactly(bytes);
            return bytes;
        });

    public XElement ReadXml(string name) =>
        Unzipping(() =>
        {
            var entry = Admit(name);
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
        });

    public void Dispose() => archive.Dispose();

    private T Unzipping<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException)
        {
            throw new InvalidInputException($"it is not a whole zip archive, as {format} is: {fault.Message}");
        }
    }

    private ZipArchiveEntry Admit(string name)
    {
        var entry = entries.GetValueOrDefault(name) ?? throw new InvalidInputException($"it has no part {name}");
        if (entry.Length < 0 || entry.Length > Limits.MostBytes - unpacked)
            throw Limits.TooLarge("unpacked, it");
        unpacked += entry.Length;
        return entry;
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
