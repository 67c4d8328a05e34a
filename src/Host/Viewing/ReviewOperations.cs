using System.Text.Json.Nodes;
using FeatureHistory.Features.Commands;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;
using FeatureHistory.Projections.Previews;
using FeatureHistory.Projections.Projected.Pictures;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Reviews;
using static FeatureHistory.Host.Operations.BranchOperations;

namespace FeatureHistory.Host.Viewing;

/// <summary>What the workbench asks about branches, and about a merge or a revert before it is made.</summary>
internal static class ReviewOperations
{
    private static readonly Parameter From = new("branch", Syntax.Word, "The branch to take from.");
    private static readonly Parameter Revision = new("revision", Syntax.Word, "Its number.") { IsNumber = true };

    public static Operation[] All { get; } =
    [
        Route("graph", [], Cost.Lookup, call =>
            call.SendAsync(new DrawBranches(call.Design), nodes =>
                Only(new JsonObject { ["nodes"] = new JsonArray([.. nodes.Select(Describe)]) })
            )
        ),
        Route("preview/merge", [From, .. Settling], Cost.Preview, call =>
            PreviewAsync(call, new MergeBranch(call.Design, call.By, call[From]!, SettlementOf(call)))
        ),
        Route("preview/revert", [Revision, .. Settling], Cost.Preview, call =>
            PreviewAsync(
                call,
                new RevertRevision(call.Design, call.By, call.Number(Revision)!.Value, SettlementOf(call))
            )
        ),
    ];

    private static Operation Route(string route, Parameter[] parameters, Cost cost, Func<Call, Task<Answer>> run) =>
        new(route, $"GET workbench/{{design}}/{route}", Role.Viewer, "View", "", [Common.Design, .. parameters], run)
        {
            Cost = cost,
        };

    private static RenderedAnswer Only(JsonObject json) => new(json, null, null);

    private static Task<Answer> PreviewAsync(Call call, MergingCommand command) =>
        call.SendAsync(new PreviewMerge(command), found =>
            Only(
                new JsonObject().With(
                    ("theirs", Describe(found.Theirs)),
                    ("conflicts", new JsonArray([.. found.Disputes.Select(Describe)])),
                    ("refusal", found.Refusal),
                    ("outcome", found.Outcome is { } outcome ? Describe(outcome) : null)
                )
            )
        );

    private static JsonObject Describe(Preview preview)
    {
        var part = preview.After.Part;
        var builder = new PictureBuilder(PictureBuilder.OriginFor(part.Model), Picture.None);
        new Layers(part, builder).DrawResult();
        var changes = preview.Edits.Where(edit => edit is not FeatureEvaluated).SelectMany(DiffAnswer.ChangesOf);
        return PreviewOperations
            .Describe(preview)
            .With(("changes", new JsonArray([.. changes])), ("part", PictureJson.Of(builder.Finish([]), Picture.None)));
    }

    private static JsonObject Describe(Dispute dispute) =>
        ConflictJson
            .Of(dispute.Conflict)
            .With(
                ("reason", dispute.Conflict.Reason),
                ("byOurs", dispute.Ours is { } ours ? Describe(ours) : null),
                ("byTheirs", dispute.Theirs is { } theirs ? Describe(theirs) : null)
            );

    private static JsonObject Describe(TimelineEntry entry) =>
        new JsonObject().With(
            ("revision", entry.Revision),
            ("author", entry.Maker),
            ("time", HistoryPoint.Format(entry.Made)),
            ("summary", entry.Summary),
            ("message", entry.Message)
        );

    private static JsonObject Describe(BranchNode node) =>
        Describe(node.Entry)
            .With(
                ("link", node.Entry.Link),
                ("lane", node.Entry.Branch),
                ("branch", node.Branch),
                ("parent", node.Parent),
                ("merged", node.Merged),
                ("skipped", node.Skipped),
                ("isHead", node.IsHead),
                ("isDeleted", node.IsOnDeletedBranch),
                ("tags", new JsonArray([.. node.Tags.Select(tag => (JsonNode)tag)]))
            );
}
