using System.Text;
using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>What a writer is asked for.</summary>
/// <param name="Section">For a drawing: the plane, such as <c>z=5</c>.</param>
internal sealed record Export(string Name, Part Part, IReporter Reporter, string? Section = null)
{
    /// <summary>For a picture: from where the part is seen.</summary>
    public string? View { get; init; }

    /// <summary>Whether curved faces are to be written as their facets, even where the format has true ones.</summary>
    public bool IsFaceted { get; init; }

    /// <summary>Where in a history the part is from, if it has one.</summary>
    public DesignState? State { get; init; }

    /// <summary>One line, by which a file can be traced to its history.</summary>
    public string Pedigree =>
        State is null
            ? $"Feature History: digest {Part.Model.Digest}"
            : $"Feature History: {State.Name.Design}@{State.Name.Branch}, revision {Point}, link {State.Link}";

    /// <summary>The same for a header with little room. The name is last, so that it is what gets cut short.</summary>
    public string ShortPedigree =>
        State is null ? Pedigree : $"fh mm, revision {Point}, link {string.Concat(State.Link.Take(16))}, {State.Name}";

    private string Point => State?.Step is { } step ? $"{State.Revision}.{step}" : $"{State?.Revision}";

    /// <param name="shortfalls">Each names some faces, and says why they are not true.</param>
    public void WarnOfFacets(IEnumerable<string> shortfalls)
    {
        foreach (var shortfall in shortfalls)
            Reporter.Warn($"these faces keep their facets: {shortfall}");
    }

    /// <summary>The result's faces, with a warning for what no format of faces can hold.</summary>
    public Skin ReadSkin(Func<IReadOnlyList<Topology.Structure.Origin>, int>? tagOf = null)
    {
        var skin = Part.Model.Result.FindSkin(tagOf ?? (_ => 0));
        if (skin.Faces.Count == 0)
            Reporter.Warn("the result has no face, so the file is empty");
        if (skin.Faces.Any(face => face.Solid is null))
            Reporter.Warn("the result has sheets, which the file shows with no thickness");
        if (Part.Model.Result.WireLength > 0)
            Reporter.Warn("the result has wires, which the file leaves out");
        return skin;
    }
}

/// <summary>The formats that a design can be exported to.</summary>
internal static class OutputFormats
{
    private static readonly OrderedDictionary<string, Func<Export, byte[]>> Writers = new(
        StringComparer.OrdinalIgnoreCase
    )
    {
        [".stl"] = StlFile.Write,
        [".obj"] = Text(PolygonFiles.Obj),
        [".off"] = Text(PolygonFiles.Off),
        [".3mf"] = ThreeMfFile.Write,
        [".glb"] = GlbFile.Write,
        [".step"] = Text(StepFile.Write),
        [".stp"] = Text(StepFile.Write),
        [".svg"] = Text(SvgSection.Write),
        [".png"] = export => PngPicture.Write(Scenery.Of(export.Part, export.Reporter), export.View),
        [".dxf"] = Text(DxfSection.Write),
        [".csg"] = Text(export => $"{CsgFile.Write(export)}// {export.Pedigree}\n"),
        [".json"] = Text(WriteDesignFile),
    };

    public static string Extensions => string.Join(", ", Writers.Keys);

    public static Func<Export, byte[]> WriterFor(string fileName) =>
        Writers.GetValueOrDefault(Path.GetExtension(fileName))
        ?? throw new InvalidInputException($"{fileName}: this kind of file cannot be written; expected {Extensions}");

    /// <summary>For material that no features stand behind.</summary>
    public static Func<Export, byte[]> ShapeWriterFor(string fileName) =>
        Path.GetExtension(fileName).ToLowerInvariant() is ".json" or ".csg"
            ? throw new InvalidInputException(
                $"{fileName}: this kind of file holds features; choose a mesh, STEP or a section"
            )
            : WriterFor(fileName);

    private static string WriteDesignFile(Export export)
    {
        var design = export.Part.Design;
        if (
            design.Features.FirstOrDefault(feature => feature.HasOtherMethod && design.IsActive(feature.Key)) is { } old
        )
        {
            export.Reporter.Warn(
                $"'{old.Id}' was made by another version of fh. An import of this file uses today's methods, and may give another shape"
            );
        }

        return DesignFile.Write(design);
    }

    private static Func<Export, byte[]> Text(Func<Export, string> write) =>
        export => Encoding.UTF8.GetBytes(write(export));
}
