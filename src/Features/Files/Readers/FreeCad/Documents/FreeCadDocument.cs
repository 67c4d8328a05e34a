using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// A <c>.FCStd</c> file: a zip archive with the objects in <c>Document.xml</c> and a BREP file for each shape. Nothing
/// else in it is read, so neither its scripts nor its view have any effect.
/// </summary>
internal sealed class FreeCadDocument : IDisposable
{
    private readonly ZipPackage package;
    private readonly OrderedDictionary<string, DocumentObject> objects = [];
    private readonly Dictionary<DocumentObject, DocumentObject> holders = [];

    public FreeCadDocument(byte[] content)
    {
        package = new ZipPackage(content, "a FreeCAD document", name => name);
        var root = package.ReadXml("Document.xml");
        var headings = root.Element("Objects")
            ?? throw new InvalidInputException("Document.xml has no list of objects");
        var data = (root.Element("ObjectData")?.Elements("Object") ?? []).ToLookup(entry => entry.Text("name"));
        foreach (var heading in headings.Elements("Object"))
            Add(heading, data[heading.Text("name")].FirstOrDefault());
        foreach (
            var holder in Objects.Where(item =>
                item.IsBody || item.Type is "App::Part" or "App::Origin" or "Part::LocalCoordinateSystem"
            )
        )
        foreach (
            var member in holder
                .Objects("Group")
                .Concat(holder.Objects("Origin"))
                .Concat(holder.Objects("OriginFeatures"))
        )
            holders.TryAdd(member, holder);
    }

    public IEnumerable<DocumentObject> Objects => objects.Values;

    public DocumentObject? Find(string name) => objects.GetValueOrDefault(name);

    public DocumentObject? FindLabelled(string label) => Objects.FirstOrDefault(item => item.Label == label);

    /// <summary>The Body, Part or coordinate system in whose coordinates an object lies, if there is one.</summary>
    public DocumentObject? HolderOf(DocumentObject item) =>
        holders.GetValueOrDefault(item) is { Type: "App::Origin" } origin
            ? holders.GetValueOrDefault(origin)
            : holders.GetValueOrDefault(item);

    /// <summary>Those around an object, from the innermost on.</summary>
    public List<DocumentObject> HoldersOf(DocumentObject item)
    {
        var all = new List<DocumentObject>();
        for (var holder = HolderOf(item); holder is not null && !all.Contains(holder); holder = HolderOf(holder))
            all.Add(holder);
        return all;
    }

    public byte[] ReadPart(string file) => package.ReadBytes(file);

    public StoredShape? ReadShape(string file) =>
        package.Has(file) ? InvalidInputException.Within(file, () => StoredShape.Read(package.ReadBytes(file))) : null;

    public void Dispose() => package.Dispose();

    private void Add(XElement heading, XElement? data)
    {
        var item = new DocumentObject(this, heading, data);
        var isName =
            item.Name.Length is > 0 and <= NameRules.MostCharacters / 2
            && !item.Name.Any(letter => char.IsControl(letter) || letter is '/' or ' ' or '.' or '*');
        if (!isName)
            throw new InvalidInputException($"{new Value.Text(item.Name).Quote()} cannot be the name of an object");
        if (!objects.TryAdd(item.Name, item))
            throw new InvalidInputException($"two objects have the name '{item.Name}'");
        Limits.RequireAtMost(objects.Count, Limits.MostFeatures, "objects");
    }
}
