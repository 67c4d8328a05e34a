using System.CommandLine;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Exports;
using FeatureHistory.Projections.Queries;
using ImportDesign = FeatureHistory.Features.Commands.ImportDesign;
using UpdateDesign = FeatureHistory.Features.Commands.UpdateDesign;

namespace FeatureHistory.Host.Cli;

/// <summary>The commands that read and write the user's files.</summary>
internal static class FileCommands
{
    private static readonly Argument<string> Input = Symbols.Word("file", "A design file (.json), .scad, .csg, .stl, .obj, .off or .3mf.");

    private static readonly Option<string> Name = new("--design") { Description = "Its name. [default: the file's]", HelpName = "name" };

    private static readonly Option<string[]> Definitions =
        new("-D") { Description = "Sets a variable of a .scad file.", HelpName = "name=value" };

    private static readonly Option<bool> Update =
        new("--update") { Description = "Make an existing design equal to the file, as one revision." };

    private static readonly Option<string> Output =
        new("--output", "-o") { Description = $"One of {OutputFormats.Extensions}.", HelpName = "file", Required = true };

    private static readonly Option<string> Section =
        new("--section") { Description = "For .svg: the plane, such as z=5, or an axis to halve. [default: z]", HelpName = "plane" };

    /// <summary>Those that say which file to read, how, and into which design.</summary>
    public static Symbol[] Source => [Input, Name, Definitions];

    public static Command[] Create() =>
    [
        Session.Command("import", "Make a design from a file, with a revision for each shape.", [.. Source, Update], ImportAsync),
        WatchCommand.Create(),
        Session.Command("export", "Write the result or the features to a file.", [Symbols.Design, Output, Symbols.At, Section], async s =>
            await ExportAsync(s,
                new ExportDesign(s.Design, s.Parsed.GetRequiredValue(Output), s.Parsed.GetValue(Symbols.At), s.Parsed.GetValue(Section)))),
    ];

    public static async Task<ExportAnswer> ExportAsync(Session session, ExportDesign request)
    {
        var (state, content) = await session.SendAsync(request);
        WholeFile.Write(request.FileName, content);
        return new ExportAnswer(state, Path.GetFullPath(request.FileName), content.Length);
    }

    public static LocalFolder FolderOf(Session session) =>
        new(session.Parsed.GetRequiredValue(Input), session.Parsed.GetValue(Definitions) ?? [], session.Reporter, session.Cancellation);

    public static DesignName DesignOf(Session session) => DesignName.Parse(
        session.Parsed.GetValue(Name) ?? Path.GetFileNameWithoutExtension(session.Parsed.GetRequiredValue(Input)).Replace('@', '-').Trim());

    private static async Task<Answer> ImportAsync(Session session)
    {
        var (outline, name) = (FolderOf(session).ReadDesign(), DesignOf(session));
        return new StateAnswer(await session.SendAsync<DesignState>(
            session.Parsed.GetValue(Update) ? new UpdateDesign(name, session.By, outline) : new ImportDesign(name, session.By, outline)));
    }
}
