using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using FeatureHistory.Features.Files.Readers.FreeCad;

namespace FeatureHistory.Features.Files.DocumentMerging;

/// <summary>
/// One of the three FreeCAD documents of a merge, whole, to be changed in place. Ours becomes the result.
/// </summary>
internal sealed class DocumentVersion
{
    private const string ModelPart = "Document.xml";
    private const string ViewPart = "GuiDocument.xml";

    private readonly SourceXml model;
    private readonly SourceXml? view;
    private readonly List<(string Name, byte[] Content)> loose = [];
    private readonly Dictionary<XElement, StoredShape?> shapes = [];

    public DocumentVersion(byte[] content)
    {
        // The reader's own checks of the list of objects.
        new FreeCadDocument(content).Dispose();
        using var package = new ZipPackage(content, "a FreeCAD document", name => name);
        var attached = new HashSet<string>([ModelPart, ViewPart], StringComparer.OrdinalIgnoreCase);
        model = Read(ModelPart);
        view = package.Has(ViewPart) ? Read(ViewPart) : null;
        loose.AddRange(
            package.Names.Where(name => !attached.Contains(name)).Select(name => (name, package.ReadBytes(name)))
        );
        if (Root.Element("ObjectData") is null)
            throw new InvalidInputException($"{ModelPart} has no data of its objects");

        SourceXml Read(string part)
        {
            var xml = new SourceXml(package.ReadXml(part), Encoding.UTF8.GetString(package.ReadBytes(part)));
            foreach (var file in FilesIn(xml.Root).Where(file => package.Has(file.Value)))
            {
                file.AddAnnotation(new AttachedPart(package.ReadBytes(file.Value)));
                attached.Add(file.Value);
            }

            return xml;
        }
    }

    public XElement Root => model.Root;

    /// <summary>How FreeCAD shows the objects. A document that a script saved has no such part.</summary>
    public XElement? Views => view?.Root.Element("ViewProviderData");

    public XElement Headings => Root.Element("Objects")!;

    public XElement Data => Root.Element("ObjectData")!;

    public List<string> Names => [.. Headings.Elements("Object").Select(heading => heading.Text("name"))];

    /// <summary>All the XML, of the model and of its view.</summary>
    public IEnumerable<XElement> Elements => Root.Descendants().Concat(view?.Root.Descendants() ?? []);

    public XElement? Heading(string name) => Headings.Child("Object", name);

    public XElement? Object(string name) => Data.Child("Object", name);

    /// <summary>The shape that an object had when it was saved, if that is stored and can be read.</summary>
    public StoredShape? ShapeOf(string name)
    {
        if (Object(name).Property("Shape")?.Element("Part") is not { } part)
            return null;
        return shapes.GetOrAdd(part, () =>
            part.Attribute("file")?.Annotation<AttachedPart>() is { } file ? TryRead(file.Content) : null
        );
    }

    /// <summary>
    /// FreeCAD reads the archive in one pass, so each part must follow in the order in which it is named.
    /// </summary>
    public byte[] ToBytes()
    {
        var taken = loose
            .Select(part => part.Name)
            .Concat([ModelPart, ViewPart])
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        using var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            var parts = PartsOf(ModelPart, model, taken).Concat(view is null ? [] : PartsOf(ViewPart, view, taken));
            foreach (var (name, bytes) in parts.Concat(loose))
            {
                var entry = archive.CreateEntry(name, CompressionLevel.Optimal);
                entry.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return content.ToArray();
    }

    private static IEnumerable<XAttribute> FilesIn(XElement root) => root.Descendants().Attributes("file");

    private static List<(string Name, byte[] Content)> PartsOf(string name, SourceXml xml, HashSet<string> taken)
    {
        var parts = new List<(string, byte[])>();
        foreach (var file in FilesIn(xml.Root).ToList())
        {
            if (file.Annotation<AttachedPart>() is not { } part)
                continue;
            var wanted = file.Value;
            for (var copy = 1; !taken.Add(file.Value); copy++)
                file.Value = $"{Path.GetFileNameWithoutExtension(wanted)}-{copy}{Path.GetExtension(wanted)}";
            parts.Add((file.Value, part.Content));
        }

        return [(name, xml.ToBytes()), .. parts];
    }

    private static StoredShape? TryRead(byte[] content)
    {
        try
        {
            return content.Length == 0 ? null : StoredShape.Read(content);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}

internal static class DocumentXml
{
    public static XElement? Child(this XElement? parent, string tag, string name) =>
        parent?.Elements(tag).FirstOrDefault(child => child.Text("name") == name);

    public static XElement? Property(this XElement? owner, string name) =>
        owner?.Element("Properties").Child("Property", name);

    /// <summary>The attribute that holds a simple property's value.</summary>
    public static XAttribute? ValueOf(this XElement? owner, string name) =>
        owner.Property(name)?.Elements().FirstOrDefault()?.Attribute("value");

    /// <summary>Out of its own document, so that adding it to another does not copy it.</summary>
    public static XElement Taken(this XElement element)
    {
        if (element.Parent is not null)
            element.Remove();
        return element;
    }

    /// <summary>Gives a list other items of one tag, and keeps its count right.</summary>
    public static void SetItems(this XElement list, string tag, IReadOnlyList<XElement> items)
    {
        if (list.Elements(tag).SequenceEqual(items))
            return;
        list.Elements(tag).Remove();
        list.Add(items.Select(Taken).ToList());
        (list.Attribute("Count") ?? list.Attribute("count"))?.SetValue(items.Count);
    }

    /// <summary>Only if it differs, so that an element's text is kept where it can be.</summary>
    public static void Change(this XAttribute? attribute, string value)
    {
        if (attribute is not null && attribute.Value != value)
            attribute.Value = value;
    }
}
