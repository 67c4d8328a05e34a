using System.CommandLine;
using FeatureHistory.Features.Files;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Queries;
using ImportDesign = FeatureHistory.Features.Commands.ImportDesign;

namespace FeatureHistory.Host.Cli;

/// <summary>The commands that read and write the user's files.</summary>
internal static class FileCommands
{
    private static readonly Argument<string> Input = Symbols.Word("file", "A design file (.json) or OpenSCAD's .csg.");

    private static readonly Option<string> Name = new("--design") { Description = "Its name. [default: the file's]", HelpName = "name" };

    private static readonly Option<string> Output =
        new("--output", "-o") { Description = "A .stl or .json file.", HelpName = "file", Required = true };

    public static Command[] Create() =>
    [
        Session.Command("import", "Make a new design from a file, with a revision for each shape.", [Input, Name], ImportAsync),
        Session.Command("export", "Write the result as STL, or the features as a design file.", [Symbols.Design, Output, Symbols.At],
            async s => await ExportAsync(s, s.Design, s.Parsed.GetRequiredValue(Output), s.Parsed.GetValue(Symbols.At))),
    ];

    /// <summary>The file appears whole or not at all, and an old one stays until then.</summary>
    public static async Task<ExportAnswer> ExportAsync(Session session, DesignName design, string path, string? at)
    {
        var (state, content) = await session.SendAsync(new ExportDesign(design, path, at));
        var full = Path.GetFullPath(path);
        var target = new FileInfo(full) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : full;
        var folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder)) throw new NotFoundException($"{path} cannot be written: there is no folder {folder}");
        var partial = Path.Combine(folder, $".fh-{Guid.NewGuid():N}");
        try
        {
            using (var file = File.Create(partial))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(partial, target, overwrite: true);
            return new ExportAnswer(state, full, content.Length);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(partial)) File.Delete(partial);
            throw new IOException($"{path} cannot be written: {fault.Message.Replace(partial, target)}");
        }
    }

    private static async Task<Answer> ImportAsync(Session session)
    {
        var path = session.Parsed.GetRequiredValue(Input);
        if (!File.Exists(path))
            throw new NotFoundException(Directory.Exists(path) ? $"{path} is a folder, not a file" : $"there is no file '{path}'");
        var features = InputFormats.Read(new InputFile(path, await File.ReadAllBytesAsync(path)), session.Reporter);
        var name = session.Parsed.GetValue(Name) ?? Path.GetFileNameWithoutExtension(path).Replace('@', '-').Trim();
        return new StateAnswer(await session.SendAsync(new ImportDesign(DesignName.Parse(name), session.By, features)));
    }
}
