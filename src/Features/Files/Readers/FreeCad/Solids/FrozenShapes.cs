using FeatureHistory.Features.Files.Readers.Meshes;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Has the user's FreeCAD mesh what we cannot build. It is given stored shapes alone, never the document, so it runs
/// none of the document's scripts.
/// </summary>
internal sealed class FrozenShapes(ImportState state, IShapeMesher mesher, IReporter reporter)
{
    /// <summary>The features that add and remove what an object does. Null if there is no FreeCAD.</summary>
    /// <param name="before">The shape that it works on, if it does.</param>
    public FeatureFields[]? Of(DocumentObject item, StoredShape after, StoredShape? before, string? op)
    {
        List<(string Suffix, string? Op, StoredShape Shape, StoredShape? Without)> parts = before is null
            ? [("", op, after, null)]
            : [("", null, after, before), ("_removed", "cut", before, after)];
        var features = new List<FeatureFields>();
        foreach (var part in parts)
        {
            if (
                mesher.Mesh(
                    new InputFile("shape.brep", part.Shape.Content),
                    part.Without?.Content,
                    ShapeCheck.Deviation
                )
                is not { } mesh
            )
                return null;
            if (Read(mesh, item.Name, reporter) is { } fields)
                features.Add(
                    state
                        .Start(item, "mesh", features.Count == 0 ? "" : part.Suffix)
                        .With([("op", part.Op), .. fields, Mark($"{item}")])
                );
        }

        return [.. features];
    }

    /// <summary>A STEP or BREP file, as one frozen feature.</summary>
    public static DesignTree OfFile(InputFile file, IReporter reporter)
    {
        var mesh = file.Folder?.Mesher?.Mesh(file, null, ShapeCheck.Deviation)
            ?? throw new InvalidInputException(
                file.Folder is null
                    ? "only the command line imports this kind of file, through FreeCAD"
                    : "this needs FreeCAD to mesh it: install it, or set FH_FREECAD to the path of freecadcmd"
            );
        var fields = Read(mesh, file.Name, reporter) ?? throw new InvalidInputException("it has no face");
        var feature = new FeatureFields("mesh", "mesh").With([.. fields, Mark(Path.GetFileName(file.Name))]);
        return DesignTree.Unnamed([
            new FeatureTree(Kinds.FeatureReader.ReadDefinition(feature.ToValue()), []) { Source = file.Name },
        ]);
    }

    private static (string, object?) Mark(string source) =>
        ("attributes", Attributes.FieldsFor(null, $"Frozen: FreeCAD's mesh of {source}").Single().Item2);

    private static List<(string, object?)>? Read(byte[] mesh, string name, IReporter reporter) =>
        mesh.Length > 0
        && MeshFormats.Read(new InputFile($"{name}.off", mesh), AffineMap.Identity, reporter) is [var tree]
            ? [.. tree.Definition.Fields.Select(field => (field.Key, (object?)field.Value))]
            : null;
}
