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

    public static IEnumerable<Command> Create() =>
        [
            Session.OnDatabase(
                "backup",
                "Write designs with their whole history to a file.",
                [Designs, Output],
                BackUpAsync
            ),
            Session.OnDatabase(
                "restore-backup",
                "Add the designs of a backup to the database.",
                [Input, Designs, NewName],
                RestoreAsync
            ),
            Session.OnDatabase(
                "rebuild",
                "Drop all projections, and make them again from the events.",
                [Designs],
                RebuildAsync
            ),
        ];

    private static Task<Answer> BackUpAsync(Session session) =>
        WholeFile.WriteAsync<Answer>(session[Output]!, async file => new BranchesAnswer(
            "Backed up",
            await session.SendAsync(new BackUpDesigns(session.All(Designs), file)),
            session[Output]
        ));

    private static async Task<Answer> RestoreAsync(Session session)
    {
        var path = session[Input]!;
        await using var file = File.Exists(path)
            ? File.OpenRead(path)
            : throw new NotFoundException($"there is no file '{path}'");
        var request = new RestoreBackup(path, file, session.All(Designs), session[NewName]);
        return new BranchesAnswer("Restored", await session.SendAsync(request));
    }

    private static async Task<Answer> RebuildAsync(Session session) =>
        new BranchesAnswer("Rebuilt", await session.SendAsync(new RebuildProjections(session.All(Designs))));
}
