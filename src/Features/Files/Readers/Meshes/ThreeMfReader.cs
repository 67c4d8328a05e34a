using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>The build of a 3MF file: the core format, and the production extension's objects in other parts.</summary>
internal sealed class ThreeMfReader(ThreeMfPackage package)
{
    private const int MostMeshes = Limits.MostFeatures;
    private const int MostLevels = 100;

    public static readonly XNamespace Core = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";

    private static readonly XNamespace Production = "http://schemas.microsoft.com/3dmanufacturing/production/2015/06";
    private static readonly XNamespace Materials = "http://schemas.microsoft.com/3dmanufacturing/material/2015/02";

    private static readonly OrderedDictionary<string, string> Millimetres = new(StringComparer.OrdinalIgnoreCase)
    {
        ["micron"] = "0.001",
        ["millimeter"] = "1",
        ["centimeter"] = "10",
        ["inch"] = "25.4",
        ["foot"] = "304.8",
        ["meter"] = "1000",
    };

    private readonly Dictionary<XElement, MeshData> meshes = [];
    private readonly Dictionary<string, ILookup<string?, XElement>> resources = [];
    private readonly List<PlacedMesh> placed = [];
    private int references;

    public static List<PlacedMesh> Read(InputFile file)
    {
        using var package = new ThreeMfPackage(file.Content);
        var reader = new ThreeMfReader(package);
        var main = package.MainPart;
        var unit = reader.Model(main).Attribute("unit")?.Value ?? "millimeter";
        var scale = Millimetres.TryGetValue(unit, out var length)
            ? Decimals.Parse(length)
            : throw Fault(
                main,
                reader.Model(main),
                $"unknown unit '{unit}'{Suggestion.OrList(unit, Millimetres.Keys)}"
            );
        foreach (var item in reader.Model(main).Elements(Core + "build").Elements(Core + "item"))
            reader.Place(main, item, new AffineMap(scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, scale, 0), []);
        return reader.placed;
    }

    private static InvalidInputException Fault(string part, XElement at, string cause) =>
        new($"{Where(part, at)}: {cause}");

    private static string Where(string part, IXmlLineInfo at) => $"{part.TrimStart('/')}: line {at.LineNumber}";

    private static string Required(string part, XElement at, string name) =>
        at.Attribute(name)?.Value.Trim() ?? throw Fault(part, at, $"{at.Name.LocalName} needs the attribute {name}");

    private static Rational Number(string part, XElement at, string text) =>
        InvalidInputException.Within(Decimals.IsNumber(text) ? null : Where(part, at), () => Decimals.Parse(text));

    // Twelve numbers, by columns of a matrix that acts on columns.
    private static AffineMap Transform(string part, XElement at)
    {
        if (
            at.Attribute("transform")?.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            is not { Length: > 0 } words
        )
            return AffineMap.Identity;
        if (words.Length != 12)
            throw Fault(part, at, $"a transform needs 12 numbers, and has {words.Length}");
        var map = new AffineMap([.. Enumerable.Range(0, 12).Select(i => Number(part, at, words[i % 4 * 3 + i / 4]))]);
        return map.Handedness == 0 ? throw Fault(part, at, "its transform flattens it: the determinant is 0") : map;
    }

    private static MeshData ReadMesh(string part, XElement element)
    {
        var mesh = new MeshData();
        foreach (var vertex in element.Elements(Core + "vertices").Elements(Core + "vertex"))
            mesh.Points.Add(Point.At(Coordinate(vertex, "x"), Coordinate(vertex, "y"), Coordinate(vertex, "z")));
        foreach (var triangle in element.Elements(Core + "triangles").Elements(Core + "triangle"))
            mesh.Faces.Add([Index(triangle, "v1"), Index(triangle, "v2"), Index(triangle, "v3")]);
        return mesh;

        Rational Coordinate(XElement vertex, string axis) => Number(part, vertex, Required(part, vertex, axis));

        int Index(XElement triangle, string name) =>
            int.TryParse(Required(part, triangle, name), CultureInfo.InvariantCulture, out var index)
            && index >= 0
            && index < mesh.Points.Count
                ? index
                : throw Fault(part, triangle, $"{name} must be a whole number from 0 to {mesh.Points.Count - 1}");
    }

    // The format forbids passing over an extension that a model requires.
    private XElement Model(string part)
    {
        var model = package[part];
        if (model.Name != Core + "model")
            throw Fault(part, model, $"expected a model in the namespace {Core}");
        var required = model.Attribute("requiredextensions")?.Value ?? "";
        foreach (var prefix in required.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var extension = model.GetNamespaceOfPrefix(prefix);
            if (extension != Production && extension != Materials)
                throw Fault(
                    part,
                    model,
                    $"it requires the extension {extension?.NamespaceName ?? prefix}, which cannot be read"
                );
        }

        return model;
    }

    private IEnumerable<XElement> Resources(string part, string? id) =>
        resources.GetOrAdd(part, () => ResourcesById(part))[id];

    private ILookup<string?, XElement> ResourcesById(string part) =>
        Model(part).Elements(Core + "resources").Elements().ToLookup(resource => resource.Attribute("id")?.Value);

    // A build item or a component.
    private void Place(string part, XElement reference, AffineMap outer, XElement[] around)
    {
        var home = reference.Attribute(Production + "path")?.Value ?? part;
        var id = Required(part, reference, "objectid");
        var found = Resources(home, id).FirstOrDefault(resource => resource.Name == Core + "object")
            ?? throw Fault(part, reference, $"there is no object {id}");
        if (around.Contains(found))
            throw Fault(part, reference, $"object {id} contains itself");
        references++;
        if (around.Length > MostLevels || references > 2 * MostMeshes)
            throw Fault(
                part,
                reference,
                $"a build may have {MostMeshes:N0} meshes, in components that are {MostLevels} deep"
            );
        if (found.Attribute("type")?.Value is "support" or "solidsupport" or "other")
            return;

        var map = Transform(part, reference).Then(outer);
        foreach (var component in found.Elements(Core + "components").Elements(Core + "component"))
            Place(home, component, map, [.. around, found]);
        if (found.Element(Core + "mesh") is not { } element)
            return;
        var mesh = meshes.GetOrAdd(element, () => ReadMesh(home, element));
        var name = around
            .Append(found)
            .Select(owner => owner.Attribute("name")?.Value)
            .LastOrDefault(given => given is not (null or ""));
        var printable = name is null ? null : string.Concat(name.Where(c => !char.IsControl(c)));
        placed.Add(new PlacedMesh(mesh, printable, ColourOf(home, found)) { Map = map });
    }

    private string? ColourOf(string part, XElement owner) =>
        int.TryParse(owner.Attribute("pindex")?.Value, CultureInfo.InvariantCulture, out var index)
        && Resources(part, owner.Attribute("pid")?.Value).Elements().ElementAtOrDefault(index) is { } entry
        && (entry.Attribute("displaycolor") ?? entry.Attribute("color"))?.Value is ['#', .. { Length: 6 or 8 } digits]
        && digits.All(char.IsAsciiHexDigit)
            ? "#" + digits[..6].ToLowerInvariant()
            : null;
}
