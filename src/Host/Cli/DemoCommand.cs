using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Files;
using FeatureHistory.Features.Files.Readers;
using FeatureHistory.Features.Values;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Queries;
using FeatureHistory.Projections.Upkeep.Audit;

namespace FeatureHistory.Host.Cli;

/// <summary>A tour on the bundled part, made of the same requests as the commands that it names.</summary>
internal static class DemoCommand
{
    private const string Example = "bracket.json";

    private static readonly Parameter Folder = new(
        "output",
        Syntax.Option,
        "Where the files go. By default fh-demo.",
        "folder"
    )
    {
        Alias = "-o",
    };

    public static System.CommandLine.Command Create() =>
        CommandLineCall.OnDatabase(
            "demo",
            "Build a bundled part, edit early features, go back in time, verify and export.",
            [Folder],
            RunAsync
        );

    private static async Task<Answer> RunAsync(CommandLineCall call)
    {
        var folder = Directory.CreateDirectory(call[Folder] ?? "fh-demo").FullName;
        var taken = (await call.SendAsync(new ListDesigns(Shown: Shelf.AnyDesign)))
            .Select(design => design.Name)
            .ToHashSet();
        var name = Enumerable
            .Range(1, taken.Count + 1)
            .Select(n => new DesignName(n == 1 ? "demo" : $"demo-{n}"))
            .First(free => !taken.Contains(free));
        var by = call.By;

        var imported = await call.SendAsync(
            new ImportDesign(name, by, InputFormats.Read(ReadExample(), call.Reporter))
        );
        var cancelled = await call.SendAsync(
            new CancelFeature(name, by with { Message = "Try it without the gusset" }, "gusset")
        );
        var taller = new Value.Map([("height", Value.Of(9))]);
        var reworked = await call.SendAsync(
            new ReworkFeature(name, by with { Message = "Room for a wider bearing" }, "flange", taller)
        );
        var past = await call.SendAsync(new ShowDesign(name, $"{imported.Revision}"));
        var verified = await call.SendAsync(new VerifyDesign(name));
        SavedAnswer[] files =
        [
            await ExportAsync($"{name}.stl"),
            await ExportAsync($"{name}-before.stl", $"{imported.Revision}"),
            await ExportAsync($"{name}.json"),
        ];
        (string, DesignState)[] steps =
        [
            ($"fh import examples/{Example} --design {name}", imported),
            ($"fh cancel {name} gusset", cancelled),
            ($"fh rework {name} flange height=9", reworked),
            ($"fh show {name} --at {imported.Revision}", past),
        ];
        return new DemoAnswer(steps, verified, files);

        async Task<SavedAnswer> ExportAsync(string file, string? at = null)
        {
            var (state, content) = await call.SendAsync(new ExportDesign(name, file, at));
            return await OperationCommands.SaveAsync(new ExportAnswer(state, content), Path.Combine(folder, file));
        }
    }

    private static InputFile ReadExample()
    {
        using var reader = new BinaryReader(typeof(DemoCommand).Assembly.GetManifestResourceStream(Example)!);
        return new InputFile(Example, reader.ReadBytes((int)reader.BaseStream.Length));
    }
}
