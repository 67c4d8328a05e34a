using FeatureHistory.Features.Files.Readers.Csg;
using FeatureHistory.Features.Files.Readers.FreeCad;
using FeatureHistory.Features.Files.Readers.Meshes;

namespace FeatureHistory.Features.Files.Readers;

/// <summary>The formats that a design can be imported from.</summary>
internal static class InputFormats
{
    private static readonly OrderedDictionary<string, Reader> Readers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".json"] = DesignFile.Read,
        [".jsonc"] = DesignFile.Read,
        [".csg"] = (file, reporter) => DesignTree.Unnamed(CsgReader.Read(file, reporter)),
        [".scad"] = (file, reporter) => DesignTree.Unnamed(CsgReader.ReadSource(file, reporter)),
        [".FCStd"] = FreeCadReader.Read,
        [".step"] = FrozenShapes.OfFile,
        [".stp"] = FrozenShapes.OfFile,
        [".brep"] = FrozenShapes.OfFile,
        [".brp"] = FrozenShapes.OfFile,
    };

    private delegate DesignTree Reader(InputFile file, IReporter reporter);

    public static DesignTree Read(InputFile file, IReporter reporter) => InvalidInputException.Within(file.Name, () =>
        {
            if (file.Content.Length > Limits.MostBytes)
                throw Limits.TooLarge("it");
            if (file.Body is not null && !file.Name.EndsWith(".FCStd", StringComparison.OrdinalIgnoreCase))
                throw new InvalidInputException("only a FreeCAD document has a body to choose");
            var whole = Parse(file, reporter);
            Limits.RequireAtMost(FeatureTree.Flatten(whole.Features).Count, Limits.MostFeatures, "features");
            return whole;
        });

    private static DesignTree Parse(InputFile file, IReporter reporter) =>
        Readers.TryGetValue(Path.GetExtension(file.Name), out var read) ? read(file, reporter)
        : MeshFormats.Knows(file.Name) ? DesignTree.Unnamed(MeshFormats.Read(file, AffineMap.Identity, reporter))
        : throw new InvalidInputException(
            $"this kind of file cannot be imported; expected {string.Join(", ", Readers.Keys.Concat(MeshFormats.Extensions))}"
        );
}
