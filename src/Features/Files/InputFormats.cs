using FeatureHistory.Features.Files.Csg;
using FeatureHistory.Features.Files.Meshes;

namespace FeatureHistory.Features.Files;

/// <summary>A file that was handed in. Its name serves to choose the format and to say where a fault is.</summary>
/// <param name="Folder">Null unless the file is the caller's own. Without it, reading opens no file and starts no program.</param>
internal sealed record InputFile(string Name, byte[] Content, ILocalFolder? Folder = null);

/// <summary>The formats that a design can be imported from.</summary>
internal static class InputFormats
{
    private static readonly OrderedDictionary<string, Reader> Readers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".json"] = DesignFile.Read,
        [".jsonc"] = DesignFile.Read,
        [".csg"] = (file, reporter) => Outline.Unnamed(CsgReader.Read(file, reporter)),
        [".scad"] = (file, reporter) => Outline.Unnamed(CsgReader.ReadSource(file, reporter)),
    };

    private delegate Outline Reader(InputFile file, IReporter reporter);

    public static Outline Read(InputFile file, IReporter reporter) => InvalidInputException.Within(file.Name, () =>
        {
            var outline = file.Content.Length > Limits.MostBytes ? throw Limits.TooLarge("it") : Parse(file, reporter);
            Limits.RequireAtMost(FeatureTree.Flatten(outline.Features).Count, Limits.MostFeatures, "features");
            return outline;
        });

    private static Outline Parse(InputFile file, IReporter reporter) =>
        Readers.TryGetValue(Path.GetExtension(file.Name), out var read) ? read(file, reporter)
        : MeshFormats.Knows(file.Name) ? Outline.Unnamed(MeshFormats.Read(file, AffineMap.Identity, reporter))
        : throw new InvalidInputException(
            $"this kind of file cannot be imported; expected {string.Join(", ", Readers.Keys.Concat(MeshFormats.Extensions))}"
        );
}
