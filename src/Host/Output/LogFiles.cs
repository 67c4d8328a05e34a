using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using CsvHelper;
using CsvHelper.Configuration;
using FeatureHistory.Projections.Projected.Timelines;

namespace FeatureHistory.Host.Output;

/// <summary>Revisions as CSV or as JSON Lines.</summary>
internal sealed class LogFiles(DesignName name, IReadOnlyList<TimelineEntry> entries, string format) : Answer
{
    private static readonly string[] Columns =
    [
        "branch",
        "revision",
        "time",
        "author",
        "command",
        "summary",
        "message",
        "operators",
        "digest",
        "link",
        "commit",
        "importedBy",
        "importedAt",
        "pushedBy",
    ];

    // A cell that a spreadsheet would run as a formula gets an apostrophe in front.
    private static readonly CsvConfiguration Dialect = new(CultureInfo.InvariantCulture)
    {
        InjectionOptions = InjectionOptions.Escape,
        InjectionCharacters = [.. "=+-@\t\r\n ＝＋－＠"],
    };

    public static string[] Formats { get; } = ["csv", "jsonl"];

    public override byte[] Content { get; } = format == "csv" ? Csv(entries) : JsonLines(entries);

    public override JsonObject ToJson() => Heading(name).With(("revisions", entries.Count));

    public override void WriteTo(Terminal terminal) { }

    private static byte[] JsonLines(IEnumerable<TimelineEntry> entries) =>
        Encoding.UTF8.GetBytes(string.Concat(entries.Select(entry => LogAnswer.Describe(entry).ToJsonString() + "\n")));

    // Without a byte-order mark, Excel takes it for a legacy code page.
    private static byte[] Csv(IEnumerable<TimelineEntry> entries)
    {
        var bytes = new MemoryStream();
        using (var csv = new CsvWriter(new StreamWriter(bytes, Encoding.UTF8), Dialect))
        {
            var rows = entries.Select(LogAnswer.Describe).Select(json => Columns.Select(column => $"{json[column]}"));
            foreach (var row in rows.Prepend(Columns))
            {
                foreach (var cell in row)
                    csv.WriteField(cell);
                csv.NextRecord();
            }
        }

        return bytes.ToArray();
    }
}
