using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>The XML parts of a 3MF file, which is a zip archive that names them as addresses.</summary>
internal sealed class ThreeMfPackage(byte[] content) : IDisposable
{
    public const string ModelRelation = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel";

    private readonly ZipPackage package = new(content, "a 3MF file", Plain);
    private readonly Dictionary<string, XElement> parts = new(StringComparer.OrdinalIgnoreCase);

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

    public XElement this[string name] => parts.GetOrAdd(Plain(name), () => package.ReadXml(Plain(name)));

    public void Dispose() => package.Dispose();

    private static string Plain(string name) => Uri.UnescapeDataString(name).Replace('\\', '/').TrimStart('/');
}
