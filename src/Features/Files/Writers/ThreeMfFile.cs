using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using FeatureHistory.Features.Files.Readers.Meshes;
using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>
/// 3MF: the material as one model, whose every edge has just two triangles as the format demands, and sheets as a
/// surface.
/// </summary>
internal static class ThreeMfFile
{
    private const string Model = "3D/3dmodel.model";

    private static readonly XNamespace Core = ThreeMfReader.Core;
    private static readonly XNamespace Types = "http://schemas.openxmlformats.org/package/2006/content-types";
    private static readonly XNamespace Relations = "http://schemas.openxmlformats.org/package/2006/relationships";

    // So that one part always gives the same bytes.
    private static readonly DateTimeOffset Undated = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static byte[] Write(Export export)
    {
        var skin = export.ReadSkin().Triangulated().Separated();
        var name = string.Concat(export.Name.Where(XmlConvert.IsXmlChar));
        var objects = skin
            .Faces.GroupBy(face => face.Solid is null ? "surface" : "model")
            .Select(
                (faces, i) =>
                    Element(Core + "object", [("id", i + 1), ("type", faces.Key), ("name", name)], Mesh(skin, faces))
            )
            .ToList();
        using var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            Add(archive, "[Content_Types].xml", ContentTypes());
            Add(archive, "_rels/.rels", Relationships());
            Add(archive, Model, Build(objects, export.Pedigree));
        }

        return content.ToArray();
    }

    private static XElement ContentTypes()
    {
        return new XElement(
            Types + "Types",
            Default("rels", "application/vnd.openxmlformats-package.relationships+xml"),
            Default("model", "application/vnd.ms-package.3dmanufacturing-3dmodel+xml")
        );

        static XElement Default(string extension, string type) =>
            Element(Types + "Default", [("Extension", extension), ("ContentType", type)]);
    }

    private static XElement Relationships() =>
        new(
            Relations + "Relationships",
            Element(
                Relations + "Relationship",
                [("Id", "model"), ("Target", "/" + Model), ("Type", ThreeMfPackage.ModelRelation)]
            )
        );

    private static XElement Build(List<XElement> objects, string pedigree) =>
        Element(
            Core + "model",
            [("unit", "millimeter")],
            Element(Core + "metadata", [("name", "Application")], "Feature History"),
            Element(Core + "metadata", [("name", "Description")], pedigree),
            new XElement(Core + "resources", objects),
            new XElement(Core + "build", objects.Select((_, i) => Element(Core + "item", [("objectid", i + 1)])))
        );

    private static XElement Mesh(Skin skin, IEnumerable<SkinFace> faces)
    {
        var loops = faces.Select(face => face.Loops[0]).ToList();
        var indices = loops
            .SelectMany(loop => loop)
            .Distinct()
            .Index()
            .ToDictionary(point => point.Item, point => point.Index);
        var vertices = indices
            .Keys.Select(index => skin.Points[index])
            .Select(at => Element(Core + "vertex", [("x", at[0]), ("y", at[1]), ("z", at[2])]));
        var triangles = loops.SelectMany(loop =>
            Enumerable
                .Range(2, loop.Count - 2)
                .Select(i =>
                    Element(
                        Core + "triangle",
                        [("v1", indices[loop[0]]), ("v2", indices[loop[i - 1]]), ("v3", indices[loop[i]])]
                    )
                )
        );
        return new XElement(
            Core + "mesh",
            new XElement(Core + "vertices", vertices),
            new XElement(Core + "triangles", triangles)
        );
    }

    private static XElement Element(XName name, (string Name, object Value)[] attributes, params object[] content) =>
        new(name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);

    private static void Add(ZipArchive archive, string name, XElement root)
    {
        var entry = archive.CreateEntry(name);
        entry.LastWriteTime = Undated;
        var settings = new XmlWriterSettings
        {
            Encoding = new System.Text.UTF8Encoding(false),
            Indent = true,
            NewLineChars = "\n",
            CloseOutput = true,
        };
        using var writer = XmlWriter.Create(entry.Open(), settings);
        root.Save(writer);
    }
}
