using System.Text.Json.Nodes;
using FeatureHistory.Projections.Projected.Timelines;
using FeatureHistory.Projections.Queries;

namespace FeatureHistory.Host.Output;

internal sealed class BlameAnswer(Blame blame) : Answer
{
    private const int MostShown = 20;

    public override JsonObject ToJson() =>
        Heading(blame.State.Name)
            .With(
                ("revision", blame.State.Revision),
                ("feature", blame.Feature),
                ("face", blame.Face),
                ("item", blame.Item),
                ("revisions", ArrayOf(blame.Revisions.Select(Describe))),
                ("pieces", blame.Face is null ? null : ArrayOf(Pieces()))
            );

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title(
            blame.Item is not null ? $"'{blame.Item}', of sketch '{blame.Feature}'"
            : blame.Face is null ? $"Feature '{blame.Feature}'"
            : $"Face '{blame.Face}', of feature '{blame.Feature}'"
        );
        terminal.Table(
            ["Branch", ">Revision", ">Time", "Author", "Operators", "Change"],
            blame.Revisions.Select(one => (string[])[.. Row(one.Entry, $"{one.Entry.Revision}"), Steps(one), Why(one)])
        );
        if (blame.Face is null)
            return;
        terminal.Line();
        terminal.Title($"It lies in {Count(blame.Pieces.Count, "face")} of the merged object");
        terminal.Table(
            ["Branch", ">Point", ">Time", "Author", "Cell", "Made by"],
            blame
                .Pieces.Take(MostShown)
                .Select(piece =>
                    (string[])[.. Row(piece.Entry, $"{piece.Entry.Revision}.{piece.Step}"), piece.Cell, piece.Operator]
                )
        );
        if (blame.Pieces.Count > MostShown)
            terminal.Line($"and {blame.Pieces.Count - MostShown} more, which --json lists");
    }

    private static JsonObject Describe(Contribution one)
    {
        var steps = one.Runs.Select(run => new JsonArray(run.First, run.Last));
        var operators = one.Operators.Select(kind => KeyValuePair.Create(kind.Key, (JsonNode?)kind.Value));
        return Who(one.Entry)
            .With(
                ("changes", ArrayOf(one.Changes)),
                ("steps", ArrayOf(steps)),
                ("operators", new JsonObject(operators))
            );
    }

    private IEnumerable<JsonObject> Pieces() =>
        blame.Pieces.Select(piece =>
            Who(piece.Entry).With(("cell", piece.Cell), ("step", piece.Step), ("operator", piece.Operator))
        );

    private static JsonObject Who(TimelineEntry entry) =>
        new JsonObject().With(
            ("branch", entry.Branch),
            ("revision", entry.Revision),
            ("time", HistoryPoint.Format(entry.Made)),
            ("author", entry.Maker),
            ("importedBy", entry.Commit is null ? null : entry.Author),
            ("message", entry.Message)
        );

    private static string[] Row(TimelineEntry entry, string point) =>
        [entry.Branch, point, HistoryPoint.Format(entry.Made), LogAnswer.Who(entry)];

    private static string Steps(Contribution one) => Brief(one.Runs.ConvertAll(run => $"{run.First}-{run.Last}"), ", ");

    private static string Why(Contribution one) =>
        (one.Entry.Source is { } source ? $"from {source.Branch}: " : "")
        + Brief(one.Changes, "; ")
        + (one.Entry.Message is { } message ? $" ({message})" : "");

    private static string Brief(List<string> items, string separator) =>
        string.Join(separator, items.Take(3)) + (items.Count > 3 ? $" and {items.Count - 3} more" : "");
}
