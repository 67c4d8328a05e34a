using System.Text.Json;
using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Commands;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Commits;
using FeatureHistory.Projections.Json;
using FeatureHistory.Projections.Queries;
using FeatureHistory.Projections.Upkeep.Exchange;
using static FeatureHistory.Host.Operations.ExchangeOperations;

namespace FeatureHistory.Host.Cli;

/// <summary>
/// The commands that exchange a design, with its branches and tags, between this database and a server.
/// </summary>
internal static class ExchangeCommands
{
    private static readonly Parameter From = Server("from");
    private static readonly Parameter To = Server("to");

    public static IEnumerable<System.CommandLine.Command> Create() =>
        [
            CommandLineCall.OnDatabase(
                "pull",
                "Fetch a design's new revisions from a server, and merge if both have moved.",
                [Common.Design, From, .. BranchOperations.Settling],
                PullAsync
            ),
            CommandLineCall.OnDatabase(
                "push",
                "Send a design's new revisions to a server.",
                [Common.Design, To],
                PushAsync
            ),
        ];

    private static Parameter Server(string name) =>
        new(name, Syntax.Option, "The fh serve, with its token in FH_TOKEN.", "url") { IsRequired = true };

    private static async Task<Answer> PushAsync(CommandLineCall call)
    {
        var design = NameIn(call);
        var server = ServerOf(call, To);
        var held = await AskAsync<Holdings>(server, Held, call);
        var parcel = await call.SendAsync(new PackDesign(design, held, IsPush: true));
        var taken = await AskAsync<Received>(server, Deliver, call, parcel);
        return new ExchangeAnswer("Pushed", taken, [], await StateAsync(call));
    }

    private static async Task<Answer> PullAsync(CommandLineCall call)
    {
        var design = NameIn(call);
        var settlement = BranchOperations.SettlementOf(call);
        var server = ServerOf(call, From);
        var held = JsonSerializer.SerializeToUtf8Bytes(
            await call.SendAsync(new ReadHoldings(design)),
            EventJson.Options
        );
        var parcel = await AskAsync<byte[]>(server, Fetch, call, held);
        var taken = await call.SendAsync(new ReceiveDesign(design, call.By, parcel, settlement));

        // Also those that an earlier pull has left, if it was interrupted.
        var merges = new List<string>();
        foreach (var (aside, original) in await call.SendAsync(new ListAsides(design)))
            merges.Add(await MergeAsync(call, new DesignName(design, original), aside, settlement));
        return new ExchangeAnswer("Pulled", taken, merges, await StateAsync(call));
    }

    // The branch has the server's revisions by now, so our work comes in as theirs.
    private static async Task<string> MergeAsync(
        CommandLineCall call,
        DesignName branch,
        string aside,
        Settlement settlement
    )
    {
        try
        {
            var merged = await call.SendAsync(new MergeBranch(branch, call.By, aside, settlement.Mirrored()));
            await call.SendAsync(new NameBranch(branch with { Branch = aside }, call.By));
            return $"Merged your own work into {branch}, as revision {merged.Revision}";
        }
        catch (RefusalException fault)
        {
            throw new ConflictException(
                $"the server's revisions are stored, and your own are on the branch '{aside}'. "
                    + $"Bring them in with: fh merge {branch} {aside}\n{fault.Message}"
            );
        }
    }

    private static RemoteServer ServerOf(CommandLineCall call, Parameter url) =>
        new(call[url]!, Settings.Of("FH_TOKEN"), call.Reporter);

    private static async Task<T> AskAsync<T>(
        RemoteServer server,
        Operation operation,
        CommandLineCall call,
        byte[]? body = null
    ) => Unpacked<T>(await server.PerformAsync(operation, call, needsText: false, call.Cancellation, body));

    private static async Task<Answer> StateAsync(CommandLineCall call) =>
        new StateAnswer(await call.SendAsync(new SurveyDesign(call.Design)));
}
