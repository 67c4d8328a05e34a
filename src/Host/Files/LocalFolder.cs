using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.Files.Readers;

namespace FeatureHistory.Host.Files;

/// <summary>
/// The folder of a file that the user named on the command line. It notes each file that reading that one depends on.
/// </summary>
/// <param name="definitions">For OpenSCAD's <c>-D</c>.</param>
internal sealed partial class LocalFolder(
    string path,
    IReadOnlyList<string> definitions,
    IReporter reporter,
    CancellationToken cancellation
) : ILocalFolder
{
    private readonly string folder = Path.GetDirectoryName(Path.GetFullPath(path is "" ? "." : path)) ?? path;
    private readonly Dictionary<string, FileStamp> stamps = [];

    // A .csg does not say which font files its source uses.
    private string fonts = "";

    /// <summary>Each file as it was when it was read, also those that were missing.</summary>
    public IReadOnlyDictionary<string, FileStamp> Stamps => stamps;

    private OpenScad OpenScad => new(folder, reporter, cancellation);

    public IShapeMesher Mesher => new FreeCadMesher(cancellation);

    /// <param name="body">Of a FreeCAD document: the only one to read.</param>
    /// <param name="like">A name whose extension gives the format, in place of the file's own.</param>
    public DesignTree ReadDesign(string? body = null, string? like = null)
    {
        if (definitions.Count > 0 && !path.EndsWith(".scad", StringComparison.OrdinalIgnoreCase))
            throw new InvalidInputException($"{path}: -D is only for a .scad file");
        if (Directory.Exists(path))
            throw new NotFoundException($"{path} is a folder, not a file");
        if (path is "" || Read(Path.GetFullPath(path)) is not { } content)
            throw new NotFoundException($"there is no file '{path}'");
        return InputFormats.Read(new InputFile(like ?? path, content, this) { Body = body }, reporter);
    }

    public InputFile? Open(string path) =>
        !path.Contains('\0') && Read(Path.GetFullPath(path, folder)) is { } content
            ? new InputFile(path, content)
            : null;

    // OpenSCAD reads only UTF-8, so any other text goes to it decoded.
    public byte[] Compile(InputFile source)
    {
        var text = source.Decode(reporter);
        var full = Path.GetFullPath(source.Name);
        var isPlain =
            Utf8.IsValid(source.Content) && Encoding.UTF8.GetString(source.Content).Replace("\r\n", "\n") == text;
        var (output, read) = OpenScad.Run(isPlain ? full : null, isPlain ? null : text, ".csg", definitions);
        read.ForEach(Note);
        fonts = string.Concat(
            read.Where(file => file.EndsWith(".scad", StringComparison.OrdinalIgnoreCase))
                .SelectMany(file => FontsOf(file, File.ReadAllText(file)))
                .Union(FontsOf(full, text))
        );
        return output ?? [];
    }

    public byte[]? Render(string statement, string extension) =>
        OpenScad.Run(null, fonts + statement, extension, []).Output;

    private static IEnumerable<string> FontsOf(string file, string text) =>
        FontUse()
            .Matches(text)
            .Select(use => Path.GetFullPath(use.Groups[1].Value, Path.GetDirectoryName(file)!))
            .Where(File.Exists)
            .Select(font => $"use <{font}>\n");

    [GeneratedRegex(@"\buse\s*<([^>\n]+\.[ot]tf)>", RegexOptions.IgnoreCase)]
    private static partial Regex FontUse();

    private void Note(string file) => stamps.TryAdd(file, FileStamp.Of(file));

    private byte[]? Read(string file)
    {
        Note(file);
        return File.Exists(file) ? WholeFile.Read(file, file) : null;
    }
}

/// <summary>What shows that a file has been saved. It is the default for one that is missing.</summary>
internal readonly record struct FileStamp(DateTime Written, long Length)
{
    public static FileStamp Of(string path)
    {
        var given = new FileInfo(path);
        if (!given.Exists)
            return default;
        var target = given.ResolveLinkTarget(returnFinalTarget: true) ?? given;
        return target is FileInfo { Exists: true } file ? new FileStamp(file.LastWriteTimeUtc, file.Length) : default;
    }
}
