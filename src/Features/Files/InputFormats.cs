using FeatureHistory.Features.Files.Csg;

namespace FeatureHistory.Features.Files;

/// <summary>A file that was handed in. Its name serves to choose the format and to say where a fault is.</summary>
internal sealed record InputFile(string Name, byte[] Content);

/// <summary>The formats that a design can be imported from.</summary>
internal static class InputFormats
{
    private static readonly OrderedDictionary<string, Reader> Readers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".json"] = DesignFile.Read,
        [".jsonc"] = DesignFile.Read,
        [".csg"] = (file, reporter) => new Outline(new Value.Map([]), CsgReader.Read(file, reporter)),
    };

    private delegate Outline Reader(InputFile file, IReporter reporter);

    public static Outline Read(InputFile file, IReporter reporter)
    {
        var extension = Path.GetExtension(file.Name);
        if (Readers.TryGetValue(extension, out var read)) return InvalidInputException.Within(file.Name, () => read(file, reporter));
        var advice = extension.Equals(".scad", StringComparison.OrdinalIgnoreCase)
            ? " (OpenSCAD writes one with: openscad -o part.csg part.scad)"
            : "";
        throw new InvalidInputException(
            $"{file.Name}: this kind of file cannot be imported; expected {string.Join(", ", Readers.Keys)}{advice}");
    }
}
