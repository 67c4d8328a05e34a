using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Files.Writers;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Queries;

namespace FeatureHistory.Host.Operations;

/// <summary>The operations that take or give a design as a file.</summary>
internal static class FileOperations
{
    private static readonly Parameter Section = new(
        "section",
        Syntax.Option,
        "For .svg and .dxf: the plane, such as z=5, or an axis to halve. By default z.",
        "plane"
    );

    private static readonly Parameter Faceted = new(
        "faceted",
        Syntax.Flag,
        "For STEP and sections: write the model's facets, not the true surfaces."
    );

    public static Parameter Updates { get; } =
        new("update", Syntax.Flag, "Make an existing design equal to the file, as one revision.")
        {
            Availability = Availability.CommandLine,
        };

    public static Parameter NoSeal { get; } =
        new("no-seal", Syntax.Flag, "Seal no group, however many solids overlap.");

    public static Parameter FromGit { get; } =
        new("git", Syntax.Flag, "Make a revision of each commit that changed the file. Again, it adds the new ones.")
        {
            Availability = Availability.CommandLine,
        };

    public static Parameter View { get; } =
        new("view", Syntax.Option, "For .png: front, back, left, right, top, bottom, or a direction: 1,-1,1.", "from");

    public static Parameter Input { get; } =
        new("file", Syntax.Word, "A design file (.json), .FCStd, .scad, .csg, a mesh, .step or .brep.")
        {
            Availability = Availability.CommandLine,
        };

    public static Parameter Name { get; } =
        new("design", Syntax.Option, "Its name. On the command line, by default the file's.", "name");

    public static Parameter Definitions { get; } =
        new("define", Syntax.RepeatedOption, "Sets a variable of a .scad file.", "name=value")
        {
            Alias = "-D",
            Availability = Availability.CommandLine,
        };

    public static Parameter Body { get; } =
        new("body", Syntax.Option, "Of a FreeCAD document: only the Body with this name or label.", "name");

    public static Parameter Unnamed { get; } =
        new("unnamed", Syntax.Flag, "The file's ids were made up, so an update matches features by content.")
        {
            Availability = Availability.Http,
        };

    public static Operation Import { get; } =
        new(
            "import",
            "POST designs/{design}",
            Role.Editor,
            "Change",
            "Make a design from a file, with a revision for each shape.",
            [Input, Name, Body, Definitions, NoSeal, Common.Format, Unnamed],
            call =>
                call.ChangeAsync(
                    new ImportDesign(DesignName.Parse(call[Name]!), call.By, call.ReadDesign(), !call.Has(NoSeal))
                )
        )
        {
            Creates = true,
        };

    public static Operation Update { get; } =
        new(
            "import",
            "PUT designs/{design}",
            Role.Editor,
            "Change",
            Updates.Description,
            [.. Import.Parameters, Updates],
            call =>
                call.ChangeAsync(
                    new UpdateDesign(DesignName.Parse(call[Name]!), call.By, call.ReadDesign(), !call.Has(NoSeal))
                )
        )
        {
            ChosenBy = Updates,
        };

    public static Operation[] All { get; } =
    [
        Import,
        Update,
        new(
            "export",
            "GET designs/{design}/export",
            Role.Viewer,
            "File",
            "Write the result or the features to a file.",
            [
                Common.Design,
                Common.Output(OutputFormats.Extensions, isRequired: true),
                Common.Format,
                Common.At,
                Section,
                View,
                Faceted,
                Common.OneBody,
            ],
            call =>
                call.SendAsync(
                    new ExportDesign(
                        call.Design,
                        call.FileName ?? throw new UsageException("format is missing"),
                        call[Common.At],
                        call[Section],
                        call[Common.OneBody]
                    )
                    {
                        View = call[View],
                        IsFaceted = call.Has(Faceted),
                    },
                    export => new ExportAnswer(export.State, export.Content)
                )
        )
        {
            Cost = Cost.Part,
            TakesFile = true,
        },
    ];
}
