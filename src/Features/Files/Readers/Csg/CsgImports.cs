using System.Text;
using System.Text.RegularExpressions;
using FeatureHistory.Features.Files.Readers.Meshes;

namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>
/// The nodes that need more than the file: meshes, which are read here, and all that OpenSCAD's own fonts and readers
/// draw.
/// </summary>
internal sealed partial class CsgImports(ILocalFolder? folder, CsgWarnings warnings)
{
    public static readonly string[] ImportNames =
    [
        "file",
        "layer",
        "convexity",
        "origin",
        "scale",
        "center",
        "dpi",
        "id",
        "timestamp",
    ];

    private static readonly string[] TextNames =
    [
        "text",
        "size",
        "font",
        "spacing",
        "direction",
        "language",
        "script",
        "halign",
        "valign",
    ];

    private static readonly string[] SurfaceNames = ["file", "center", "convexity", "invert", "timestamp"];

    private readonly Dictionary<string, Figure> drawn = [];

    public static string NotLocal => "it needs other files or OpenSCAD, which only the command line may use";

    /// <summary><c>text</c>, or the <c>import</c> of a drawing.</summary>
    public Figure Draw(CsgNode node)
    {
        var given = node.BindLeaf(node.Name == "text" ? TextNames : ImportNames);
        if (node.Name == "import" && Open(node, given) is null)
            return Figure.Empty;
        var statement = Statement(node, given);
        return drawn.GetOrAdd(statement, () => Figure.EvenOdd(Loops(Render(node, statement, ".svg"))));
    }

    /// <summary><c>surface</c>, or the <c>import</c> of a solid.</summary>
    public List<FeatureTree> Read(CsgNode node, CsgSetting setting)
    {
        var given = node.BindLeaf(node.Name == "surface" ? SurfaceNames : ImportNames);
        if (Open(node, given) is not { } file)
            return [];
        if (node.Name == "surface" || given.Flag("center") || !MeshFormats.Knows(file.Name))
        {
            if (Render(node, Statement(node, given), ".off") is not { } rendered)
                return [];
            file = new InputFile(file.Name + ".off", rendered);
        }

        return InvalidInputException
            .Within($"line {node.Line}: {file.Name}", () =>
                MeshFormats.Read(file, setting.Map, warnings, setting.Colour)
            )
            .ConvertAll(tree => tree with { Definition = tree.Definition with { Id = node.Name } });
    }

    // Written anew from its values, so OpenSCAD runs this one node and nothing that a string could smuggle in.
    private static string Statement(CsgNode node, CsgArguments given)
    {
        var arguments = given
            .Given.Where(argument => argument.Key != "timestamp")
            .Select(argument => $"{argument.Key} = {Write(argument.Value)}");
        return $"{node.Name}({string.Join(", ", arguments)});";

        static string Write(Value value) =>
            value switch
            {
                Value.Text text =>
                    $"\"{text.Content.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")}\"",
                Value.List list => $"[{string.Join(", ", list.Items.Select(Write))}]",
                _ => value == Value.Null ? "undef" : value.ToString(),
            };
    }

    // OpenSCAD's SVG has only straight, closed paths, with y downwards.
    private static IEnumerable<Point[]> Loops(byte[]? svg) =>
        SubPath()
            .Matches(Encoding.UTF8.GetString(svg ?? []))
            .Select(path =>
                path.Groups["x"]
                    .Captures.Zip(path.Groups["y"].Captures, (x, y) =>
                        Point.At(Decimals.Parse(x.Value), -Decimals.Parse(y.Value), 0)
                    )
                    .ToArray()
            );

    [GeneratedRegex(@"M(\s*L?\s*(?<x>[-+.0-9e]+),(?<y>[-+.0-9e]+))+\s*z", RegexOptions.ExplicitCapture)]
    private static partial Regex SubPath();

    private InputFile? Open(CsgNode node, CsgArguments given)
    {
        var file = (folder ?? throw node.Fault(NotLocal)).Open(given.Text("file"));
        if (file is null)
            warnings.LeaveOut(node, $"there is no file '{given.Text("file")}'");
        return file;
    }

    private byte[]? Render(CsgNode node, string statement, string extension) =>
        folder is null
            ? throw node.Fault(NotLocal)
            : InvalidInputException.Within($"line {node.Line}: {node.Name}", () => folder.Render(statement, extension));
}
