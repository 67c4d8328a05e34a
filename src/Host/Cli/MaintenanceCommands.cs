using System.CommandLine;
using FeatureHistory.Host.Files;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Upkeep.Backups;
using FeatureHistory.Projections.Upkeep.Rebuilding;

namespace FeatureHistory.Host.Cli;

/// <summary>The commands that look after a database. A server has no route for them.</summary>
internal static class MaintenanceCommands
{
    private static readonly Parameter Designs = new(
        "design",
        Syntax.Words,
        "Only these, each with all its branches. By default all."
    )
    {
        IsRequired = false,
    };

    private static readonly Parameter Output = Common.Output("the backup", isRequired: true);

    private static readonly Parameter Input = new("file", Syntax.Word, "What fh backup wrote.");

    private static readonly Parameter NewName = new("as", Syntax.Option, "Another name for the one design.", "name");

    private static readonly Parameter Damaged = new(
        "design",
        Syntax.Word,
        "The damaged design, which is left as it is."
    );

    private static readonly Parameter Recovered = new("as", Syntax.Option, "The name of the new design.", "name")
    {
        IsRequired = true,
    };

    public static IEnumerable<Command> Create() =>
        [
            CommandLineCall.OnDatabase(
                "backup",
                "Write designs with their whole history to a file.",
                [Designs, Output],
                BackUpAsync
            ),
            CommandLineCall.OnDatabase(
                "restore-backup",
                "Add the designs of a backup to the database.",
                [Input, Designs, NewName],
                RestoreAsync
            ),
            CommandLineCall.OnDatabase(
                "rebuild",
                "Drop all projections, and make them again from the events.",
                [Designs],
                RebuildAsync
            ),
            CommandLineCall.OnDatabase(
                "recover",
                "Make a new design of all that is sound in a damaged one.",
                [Damaged, Recovered],
                RecoverAsync
            ),
        ];

    private static Task<Answer> BackUpAsync(CommandLineCall call) =>
        WholeFile.WriteAsync<Answer>(call[Output]!, async file => new BranchesAnswer(
            "Backed up",
            await call.SendAsync(new BackUpDesigns(call.All(Designs), file)),
            call[Output]
        ));

    private static async Task<Answer> RestoreAsync(CommandLineCall call)
    {
        var path = call[Input]!;
        if (!File.Exists(path))
            throw new NotFoundException($"there is no file '{path}'");
        await using var file = File.OpenRead(path);
        var request = new RestoreBackup(path, file, call.All(Designs), call[NewName]);
        return new BranchesAnswer("Restored", await call.SendAsync(request));
    }

    private static async Task<Answer> RebuildAsync(CommandLineCall call) =>
        new BranchesAnswer("Rebuilt", await call.SendAsync(new RebuildProjections(call.All(Designs))));

    private static async Task<Answer> RecoverAsync(CommandLineCall call) =>
        new BranchesAnswer("Recovered", await call.SendAsync(new RecoverDesign(call[Damaged]!, call[Recovered]!)));
}
