using System.Text.Json;
using System.Text.Json.Nodes;
using FeatureHistory.Features.History;
using FeatureHistory.Projections.Json;
using FeatureHistory.Projections.Log;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Host.Output;

internal enum LogStyle
{
    Table,
    OneLine,
    Graph,
}

/// <summary>The first page of some revisions.</summary>
internal sealed class LogAnswer(
    DesignName name,
    IReadOnlyList<TimelineEntry> entries,
    int limit,
    LogStyle style = LogStyle.Table
) : Answer
{
    private int? Next => entries.Count > limit ? entries[limit - 1].Revision : null;

    public static JsonObject Describe(JsonObject json, TimelineEntry entry) =>
        json.With(
            ("revision", entry.Revision),
            ("time", HistoryPoint.Format(entry.Made)),
            ("author", entry.Maker),
            ("commit", entry.Commit?.Hash),
            ("importedBy", entry.Commit is null ? null : entry.Author),
            ("importedAt", entry.Commit is null ? null : HistoryPoint.Format(entry.Time)),
            ("pushedBy", entry.PushedBy),
            ("message", entry.Message),
            ("command", JsonSerializer.SerializeToNode(entry.Verb, EventJson.Options)),
            ("reverts", entry.Reverts),
            (
                "source",
                entry.Source is { } source
                    ? new JsonObject { ["branch"] = source.Branch, ["revision"] = source.Revision }
                    : null
            ),
            ("summary", entry.Summary),
            (
                "features",
                ArrayOf(
                    entry
                        .Touches.Where(touch => touch != Touch.OfParameter(touch.Id))
                        .Select(touch => touch.Id)
                        .Distinct()
                )
            ),
            ("operators", entry.Operators),
            ("digest", entry.Digest),
            ("link", entry.Link)
        );

    /// <summary>With the branch on which it was made.</summary>
    public static JsonObject Describe(TimelineEntry entry) =>
        Describe(new JsonObject { ["branch"] = entry.Branch }, entry);

    public override JsonObject ToJson() =>
        Heading(name).With(("revisions", ArrayOf(entries.Take(limit).Select(Describe))), ("next", Next));

    public override void WriteTo(Terminal terminal)
    {
        var shown = entries.Take(limit).ToList();
        if (style == LogStyle.Table)
        {
            terminal.Table(
                [">Revision", ">Time", "Author", ">Operators", "Change"],
                shown.Select(entry =>
                    new[]
                    {
                        $"{entry.Revision}",
                        HistoryPoint.Format(entry.Made),
                        Who(entry),
                        $"{entry.Operators:N0}",
                        Why(entry),
                    }
                )
            );
            return;
        }

        var starts =
            style == LogStyle.Graph
                ? LogGraph.Of(shown).Zip(shown, (lanes, entry) => $"{lanes} {entry.Branch} ")
                : shown.Select(_ => "");
        foreach (var (start, entry) in starts.Zip(shown))
            terminal.Line($"{start}{entry.Revision} {Why(entry)}");
    }

    /// <summary>The author, and whoever vouches for that if it is someone else.</summary>
    public static string Who(TimelineEntry entry) =>
        entry.Maker
        + (entry.Commit is null ? "" : $" (in git; imported by {entry.Author})")
        + (entry.PushedBy is { } sender && sender != entry.Author ? $" (pushed by {sender})" : "");

    private static string Why(TimelineEntry entry) =>
        entry.Message is null ? entry.Summary : $"{entry.Summary} ({entry.Message})";
}

/// <summary>One revision with its edits and a page of its operators, as they are stored.</summary>
internal sealed class RevisionAnswer(DesignName name, TimelineEntry entry, Revision revision, int after, int limit)
    : Answer
{
    private const int LongestRecord = 100;

    private IEnumerable<Topology.Operators.Operator> Page => revision.Operators.Skip(after).Take(limit);

    public override JsonObject ToJson() =>
        LogAnswer
            .Describe(Heading(name), entry)
            .With(
                ("edits", JsonSerializer.SerializeToNode(revision.Intent.Edits, EventJson.Options)),
                ("steps", ArrayOf(Page.Select((step, i) => Describe(step, after + i + 1)))),
                ("next", entry.Operators - after > limit ? after + limit : null)
            );

    public override void WriteTo(Terminal terminal)
    {
        terminal.Title($"{name}, revision {entry.Revision}: {entry.Summary} ({Count(entry.Operators, "operator")})");
        terminal.Facts(
            ("Author", LogAnswer.Who(entry)),
            ("Time", HistoryPoint.Format(entry.Made)),
            ("Message", entry.Message ?? "none"),
            ("Digest", entry.Digest)
        );
        if (entry.Operators == 0)
            return;
        terminal.Line();
        terminal.Table(
            [">Point", "Operator", "Record"],
            Page.Select(
                (step, i) => new[] { $"{entry.Revision}.{after + i + 1}", EventTypes.NameOf(step), Brief(step) }
            )
        );
    }

    private static JsonObject Describe(Topology.Operators.Operator step, int number) =>
        new()
        {
            ["step"] = number,
            ["type"] = EventTypes.NameOf(step),
            ["data"] = JsonSerializer.SerializeToNode(step, step.GetType(), EventJson.Options),
        };

    private static string Brief(object step)
    {
        var record = JsonSerializer
            .Serialize(step, EventJson.Options)
            .Replace("\"", "")
            .Replace(",", ", ")
            .Replace(":", " ")[1..^1];
        return record.Length > LongestRecord ? record[..LongestRecord] + "..." : record;
    }
}

internal sealed class ListAnswer(IReadOnlyList<(DesignName Name, TimelineEntry Head)> designs, string? ifNone = null)
    : Answer
{
    public override JsonObject ToJson() =>
        new()
        {
            ["designs"] = ArrayOf(designs.Select(design => LogAnswer.Describe(Heading(design.Name), design.Head))),
        };

    public override void WriteTo(Terminal terminal)
    {
        if (designs.Count == 0)
        {
            terminal.Line(ifNone ?? "There is no design yet. Try 'fh demo', or 'fh import FILE'.");
            return;
        }

        terminal.Table(
            ["Design", ">Revision", ">Time", "Author", "Last change"],
            designs.Select(design =>
                new[]
                {
                    $"{design.Name}",
                    $"{design.Head.Revision}",
                    HistoryPoint.Format(design.Head.Time),
                    design.Head.Author,
                    design.Head.Summary,
                }
            )
        );
    }
}
