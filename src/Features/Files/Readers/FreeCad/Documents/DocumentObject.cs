using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>An object, or an element of its shape such as <c>Face3</c>.</summary>
internal sealed record ElementLink(DocumentObject Target, string Element = "")
{
    public bool IsFace => Element.StartsWith("Face", StringComparison.Ordinal);

    public bool IsEdge => Element.StartsWith("Edge", StringComparison.Ordinal);

    public bool IsVertex => Element.StartsWith("Vertex", StringComparison.Ordinal);

    public override string ToString() => Element == "" ? Target.Name : $"{Target.Name}.{Element}";
}

/// <summary>
/// One object of a document. Older versions of FreeCAD lack many properties, so a missing one reads as a default.
/// </summary>
internal sealed class DocumentObject
{
    private readonly FreeCadDocument document;
    private readonly OrderedDictionary<string, XElement> properties = [];
    private readonly Dictionary<string, StoredShape?> shapes = [];

    public DocumentObject(FreeCadDocument document, XElement heading, XElement? data)
    {
        this.document = document;
        Name = heading.Text("name");
        Type = heading.Text("type");
        IsStale = heading.Text("Touched") == "1" || heading.Text("Invalid") == "1";
        foreach (var property in data?.Element("Properties")?.Elements("Property") ?? [])
            properties.TryAdd(property.Text("name"), property);
    }

    /// <summary>The internal name, which stays the same from save to save.</summary>
    public string Name { get; }

    public string Type { get; }

    /// <summary>Whether it was saved before FreeCAD had recomputed it, or after that had failed.</summary>
    public bool IsStale { get; }

    /// <summary>For the end of a warning.</summary>
    public string StaleHint => IsStale ? $" (the document was saved before FreeCAD had recomputed {Name})" : "";

    public string Label => Text("Label") is not "" and var label ? label : Name;

    /// <summary>Its name, and its label if that differs.</summary>
    public string Title => Label == Name ? Name : $"{Name} {new Value.Text(Label).Quote()}";

    public bool IsSketch => Type.StartsWith("Sketcher::SketchObject", StringComparison.Ordinal);

    public bool IsBody => Type == "PartDesign::Body";

    public bool IsBinder => Type is "PartDesign::ShapeBinder" or "PartDesign::SubShapeBinder";

    /// <summary>One of the planes or axes, or the point, that a Body or a coordinate system starts with.</summary>
    public bool IsOfOrigin => Type is "App::Plane" or "App::Line" or "App::Point" or "App::Origin";

    public bool IsDatumLine => Type is "PartDesign::Line" or "Part::DatumLine";

    public bool IsDatumPlane =>
        Type
            is "PartDesign::Plane"
                or "Part::DatumPlane"
                or "PartDesign::CoordinateSystem"
                or "Part::LocalCoordinateSystem";

    public bool IsDatumPoint => Type is "PartDesign::Point" or "Part::DatumPoint";

    /// <summary>In its Body, or whatever else holds it. Its stored shapes lie there too.</summary>
    public Pose Placement => PoseOf("Placement");

    public StoredShape? Shape => ShapeOf("Shape");

    public IEnumerable<(string Name, string Type)> Properties =>
        properties.Select(property => (property.Key, property.Value.Text("type")));

    /// <summary>By the path of what each sets, such as <c>Length</c> or <c>Placement.Base.x</c>.</summary>
    public Dictionary<string, string> Expressions => field ??= ReadExpressions();

    /// <summary>Of a spreadsheet, by their addresses.</summary>
    public Dictionary<string, XElement> Cells =>
        field ??= (Content("cells")?.Elements("Cell") ?? [])
            .DistinctBy(cell => cell.Text("address"))
            .ToDictionary(cell => cell.Text("address"));

    /// <summary>Of a sketch.</summary>
    public List<XElement> Constraints => field ??= [.. Content("Constraints")?.Elements("Constrain") ?? []];

    /// <summary>What it is attached to, or bound to.</summary>
    public List<ElementLink> Support => Links(Has("AttachmentSupport") ? "AttachmentSupport" : "Support");

    /// <summary>All the objects that any of its properties links to.</summary>
    public IEnumerable<DocumentObject> Linked =>
        Properties
            .Where(property => property.Type.Contains("Link", StringComparison.Ordinal))
            .SelectMany(property => Objects(property.Name));

    public bool Has(string property) => properties.ContainsKey(property);

    /// <summary>The element that holds a property's value.</summary>
    public XElement? Content(string property) => properties.GetValueOrDefault(property)?.Elements().FirstOrDefault();

    public double Number(string property, double usual = 0) => Content(property).Real("value", usual);

    /// <summary>Of a whole number, or the place of a choice in its list.</summary>
    public int Whole(string property, int usual = 0) => Content(property).Whole("value", usual);

    public bool Flag(string property, bool usual = false) => Has(property) ? Text(property) == "true" : usual;

    public string Text(string property) => Content(property).Text("value");

    public Xyz Vector(string property) => Content(property).Vector("value");

    public Pose PoseOf(string property)
    {
        var at = Content(property);
        var vector = new Xyz(at.Real("Q0"), at.Real("Q1"), at.Real("Q2"));
        return Pose.OfQuaternion(vector, at.Real("Q3", 1), new Xyz(at.Real("Px"), at.Real("Py"), at.Real("Pz")));
    }

    /// <summary>One for each element that a link of any type names, or for the object if it names none.</summary>
    public List<ElementLink> Links(string property) =>
        [
            .. from link in Content(property)?.DescendantsAndSelf() ?? []
            where link.Name.LocalName is "Link" or "LinkSub" or "XLink" && link.Text("file") == ""
            let target = document.Find(link.Text("obj") + link.Text("value") + link.Text("name"))
            where target is not null
            from element in link.Elements("Sub").Select(sub => sub.Text("value")).DefaultIfEmpty(link.Text("sub"))
            select Descend(target, element),
        ];

    public ElementLink? Link(string property) => Links(property).FirstOrDefault();

    public List<DocumentObject> Objects(string property) => [.. Links(property).Select(link => link.Target).Distinct()];

    public ElementLink Required(string property) =>
        Link(property) ?? throw new InvalidInputException($"its {property} is not set, or lies in another document");

    /// <summary>Null if none is stored.</summary>
    public StoredShape? ShapeOf(string property) =>
        shapes.GetOrAdd(property, () => document.ReadShape(Content(property).Text("file")));

    /// <summary>Of the Part workbench's fillet or chamfer: the number of each edge, and its two sizes.</summary>
    public List<(int Number, double First, double Second)> BlendedEdges() =>
        [
            .. document
                .ReadPart(Content("Edges").Text("file"))
                .Skip(sizeof(int))
                .Chunk(sizeof(int) + 2 * sizeof(double))
                .Where(entry => entry.Length == sizeof(int) + 2 * sizeof(double))
                .Select(entry =>
                    (BitConverter.ToInt32(entry), BitConverter.ToDouble(entry, 4), BitConverter.ToDouble(entry, 12))
                ),
        ];

    public override string ToString() => $"{Title} ({Type})";

    // A path such as "Pad.Face3" leads through objects. A word of it that starts with ';' is a name that lasts.
    private ElementLink Descend(DocumentObject target, string path)
    {
        var words = path.Split('.');
        return new ElementLink(
            words[..^1].Select(document.Find).LastOrDefault(found => found is not null) ?? target,
            words[^1]
        );
    }

    private Dictionary<string, string> ReadExpressions()
    {
        var expressions = new Dictionary<string, string>();
        foreach (var entry in Content("ExpressionEngine")?.Elements("Expression") ?? [])
            expressions[entry.Text("path").TrimStart('.')] = entry.Text("expression");
        return expressions;
    }
}
