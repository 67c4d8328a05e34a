using System.Text.Json.Nodes;
using FeatureHistory.Features.Inspection;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Host.Output;

internal sealed class SketchAnswer(DesignState state, SketchReport report, byte[]? content) : Answer
{
    public override byte[]? Content => content;

    public static (string, JsonNode?)[] EntriesOf(SolvedSketch solved) =>
        [
            ("freedom", solved.Freedom),
            ("geometry", ArrayOf(solved.Entities.Select(entity => ToJson(entity, solved)))),
            ("dimensions", ArrayOf(solved.Measure().Select(ToJson))),
        ];

    public override JsonObject ToJson() =>
        Heading(state.Name).With(("revision", state.Revision), ("id", report.Id)).With(EntriesOf(report.Solved));

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title($"Sketch '{report.Id}' of {state.Name}: {SketchReport.InWords(report.Solved.Freedom)}");
        terminal.Line();
        terminal.Table(
            ["Entity", "Kind", "State", "Place"],
            report.Solved.Entities.Select(entity =>
                new[]
                {
                    entity.Id,
                    entity.KindName,
                    report.Solved.Loose.Contains(entity.Id) ? "free" : "held",
                    string.Join(
                        ' ',
                        EntityFields.PlaceOf(entity).Select(entry => $"{entry.Name}={entry.Value.Quote()}")
                    ),
                }
            )
        );
        var dimensions = report.Solved.Measure().ToList();
        if (dimensions.Count == 0)
            return;
        terminal.Line();
        terminal.Table(
            ["Dimension", "Kind", "Role", ">Value"],
            dimensions.Select(one =>
                new[]
                {
                    one.Dimension.Id,
                    one.Dimension.Kind.Name,
                    one.Dimension.OnlyReports ? "reports" : "drives",
                    $"{one.Value:G10}",
                }
            )
        );
    }

    private static JsonObject ToJson((Constraint Dimension, double Value) measured) =>
        new()
        {
            ["id"] = measured.Dimension.Id,
            ["kind"] = measured.Dimension.Kind.Name,
            ["drives"] = !measured.Dimension.OnlyReports,
            ["value"] = measured.Value,
        };

    private static JsonObject ToJson(Entity entity, SolvedSketch solved) =>
        new JsonObject().With([
            ("id", entity.Id),
            ("kind", entity.KindName),
            ("free", solved.Loose.Contains(entity.Id)),
            .. EntityFields.PlaceOf(entity).Select(entry => (entry.Name, DiffAnswer.NodeOf(entry.Value))),
        ]);
}
