using System.Text.Json;
using System.Text.Json.Nodes;
using FeatureHistory.Features.History;
using FeatureHistory.Projections.Json;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Timelines;

namespace FeatureHistory.Host.Output;

internal sealed class LogAnswer(DesignName name, IReadOnlyList<TimelineEntry> entries) : Answer
{
    public static JsonObject Describe(JsonObject json, TimelineEntry entry) => json.With(
        ("revision", entry.Revision),
        ("time", HistoryPoint.Format(entry.Time)),
        ("author", entry.Author),
        ("message", entry.Message),
        ("command", JsonSerializer.SerializeToNode(entry.Verb, EventJson.Options)),
        ("reverts", entry.Reverts),
        ("summary", entry.Summary),
        ("operators", entry.Operators),
        ("digest", entry.Digest),
        ("link", entry.Link));

    public override JsonObject ToJson() => Heading(name).With(("revisions", ArrayOf(entries.Select(entry => Describe([], entry)))));

    public override void WriteTo(Terminal terminal) => terminal.Table(
        [">Revision", ">Time", "Author", ">Operators", "Change"],
        entries.Select(entry => new[]
        {
            $"{entry.Revision}", HistoryPoint.Format(entry.Time), entry.Author, $"{entry.Operators:N0}",
            entry.Message is null ? entry.Summary : $"{entry.Summary} ({entry.Message})",
        }));
}

/// <summary>One revision with its edits and operators, as they are stored.</summary>
internal sealed class RevisionAnswer(DesignName name, TimelineEntry entry, Revision revision) : Answer
{
    private const int LongestRecord = 100;

    public override JsonObject ToJson() => LogAnswer.Describe(Heading(name), entry).With(
        ("edits", JsonSerializer.SerializeToNode(revision.Intent.Edits, EventJson.Options)),
        ("steps", ArrayOf(revision.Operators.Select((step, i) => new JsonObject().With(
            ("step", i + 1), ("type", EventTypes.NameOf(step)), ("data",
                JsonSerializer.SerializeToNode(step, step.GetType(), EventJson.Options)))))));

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title($"{name}, revision {entry.Revision}: {entry.Summary} ({Count(entry.Operators, "operator")})");
        terminal.Facts(("Author", entry.Author), ("Time", HistoryPoint.Format(entry.Time)), ("Message", entry.Message ?? "none"),
            ("Digest", entry.Digest));
        if (entry.Operators == 0) return;
        terminal.Line();
        terminal.Table(
            [">Point", "Operator", "Record"],
            revision.Operators.Select((step, i) => new[] { $"{entry.Revision}.{i + 1}", EventTypes.NameOf(step), Brief(step) }));
    }

    private static string Brief(object step)
    {
        var record = JsonSerializer.Serialize(step, EventJson.Options).Replace("\"", "").Replace(",", ", ").Replace(":", " ")[1..^1];
        return record.Length > LongestRecord ? record[..LongestRecord] + "..." : record;
    }
}

internal sealed class ListAnswer(IReadOnlyList<(DesignName Name, TimelineEntry Head)> designs) : Answer
{
    public override JsonObject ToJson() =>
        new() { ["designs"] = ArrayOf(designs.Select(design => LogAnswer.Describe(Heading(design.Name), design.Head))) };

    public override void WriteTo(Terminal terminal)
    {
        if (designs.Count == 0)
        {
            terminal.Line("There is no design yet. Try 'fh demo', or 'fh import FILE'.");
            return;
        }

        terminal.Table(
            ["Design", ">Revision", ">Time", "Author", "Last change"],
            designs.Select(design => new[]
            {
                $"{design.Name}", $"{design.Head.Revision}", HistoryPoint.Format(design.Head.Time), design.Head.Author, design.Head.Summary,
            }));
    }
}
