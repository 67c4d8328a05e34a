using System.Text;
using System.Text.Json.Nodes;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Commands;
using FeatureHistory.Features.Files;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Cli;

/// <summary>The three-way merge of files, which needs no database.</summary>
internal static class MergeFileCommand
{
    private static readonly Three<Parameter> Inputs = new(
        new("base", Syntax.Word, "The version from which both sides started. An empty file has no features."),
        new("ours", Syntax.Word, "Our version."),
        new("theirs", Syntax.Word, "Their version.")
    );

    private static readonly Parameter Output = Common.Output("the merged one, which may be OURS", isRequired: true);

    private static readonly Parameter Name = new(
        "name",
        Syntax.Option,
        "What the file is called, if these are copies without its extension.",
        "file"
    );

    public static System.CommandLine.Command Create() =>
        CommandLineCall.Here(
            "merge-file",
            "Merge two versions of a design file or a FreeCAD document against their common ancestor.",
            [Inputs.Ancestor, Inputs.Ours, Inputs.Theirs, Output, Name, .. BranchOperations.Settling],
            RunAsync
        );

    private static async Task<Answer> RunAsync(CommandLineCall call)
    {
        var settlement = BranchOperations.SettlementOf(call);
        var paths = Inputs.Select(input => call[input]!);
        var name = call[Name] ?? paths.Ours;
        var extension = Path.GetExtension(name).ToLowerInvariant();
        if (extension == ".fcstd")
            return await MergeDocumentsAsync(call, paths, settlement);
        if (extension is not (".json" or ".jsonc"))
            throw new InvalidInputException(
                $"{name}: this kind of file cannot be merged; expected .json, .jsonc or .FCStd"
            );

        var texts = paths.Select(path => Read(path, call.Reporter));
        var trees = new Three<DesignTree>(
            Parse(paths.Ancestor, texts.Ancestor),
            Parse(paths.Ours, texts.Ours),
            Parse(paths.Theirs, texts.Theirs)
        );
        var merged = call.OnFiles((_, deadline) => FileMerge.Of(trees, settlement, call.Reporter, deadline));
        var text = DesignText.Write(merged.Design, texts.Ancestor, texts.Ours, texts.Theirs);
        var state = new DesignState(DesignName.OfFile(name), 0, "", merged);
        return await OperationCommands.SaveAsync(new ExportAnswer(state, Encoding.UTF8.GetBytes(text)), call[Output]!);
    }

    private static async Task<Answer> MergeDocumentsAsync(
        CommandLineCall call,
        Three<string> paths,
        Settlement settlement
    )
    {
        var files = paths.Select(path => new InputFile(path, BytesOf(path)));
        var content = call.OnFiles((_, deadline) => FreeCadMerge.Of(files, settlement, call.Reporter, deadline));
        return await OperationCommands.SaveAsync(new DocumentAnswer(content), call[Output]!);
    }

    private static byte[] BytesOf(string path) =>
        File.Exists(path) ? WholeFile.Read(path, path) : throw new NotFoundException($"there is no file '{path}'");

    private static DesignTree Parse(string path, string text) =>
        InvalidInputException.Within(path, () => DesignFile.Read(text, path));

    private static string Read(string path, IReporter reporter)
    {
        var content = BytesOf(path);
        return content is [] ? DesignFile.Write(FileRequests.Nothing) : new InputFile(path, content).Decode(reporter);
    }

    private sealed class DocumentAnswer(byte[] content) : Answer
    {
        public override byte[] Content => content;

        public override JsonObject ToJson() => [];

        public override void WriteTo(Terminal terminal) { }
    }
}
