using System.Text;
using Spectre.Console;

namespace FeatureHistory.Host.Output;

/// <summary>
/// Lines and tables on standard output. Whatever users have typed is shown as text, never obeyed as markup or escape
/// codes.
/// </summary>
internal sealed class Terminal
{
    public const int WidthInPipe = 400;

    // Wrapping cells takes a millisecond a row, so a longer table is only padded.
    private const int MostLaidOut = 100;

    private readonly IAnsiConsole console;

    public Terminal() => console = Open(CommandContext.Current.Output, CommandContext.Current.IsOutputRedirected);

    /// <summary>For plain text that is shown elsewhere.</summary>
    public Terminal(TextWriter text, int width)
    {
        console = Open(text, isRedirected: true);
        console.Profile.Width = width;
    }

    public int Width => console.Profile.Width;

    private static bool IsPlain => Settings.Of("NO_COLOR") is not null;

    public static IAnsiConsole Open(TextWriter stream, bool isRedirected)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(stream),
                Ansi = isRedirected ? AnsiSupport.No : AnsiSupport.Detect,
                ColorSystem = IsPlain ? ColorSystemSupport.NoColors : ColorSystemSupport.Detect,
                Interactive = isRedirected ? InteractionSupport.No : InteractionSupport.Yes,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        if (isRedirected)
            console.Profile.Width = WidthInPipe;
        return console;
    }

    public static string Harmless(string text, bool keepLines = false) =>
        string.Create(text.Length, text, (letters, from) =>
        {
            for (var i = 0; i < letters.Length; i++)
                letters[i] = char.IsControl(from[i]) && !(keepLines && from[i] == '\n') ? ' ' : from[i];
        });

    /// <summary>Six significant digits at least, and no exponent for the sizes of real parts.</summary>
    public static string Number(double value) =>
        Math.Abs(value) is 0 or (>= 100 and < 1e15) ? $"{value:#,0.###}" : $"{value:G6}";

    /// <summary>Left to the terminal to wrap, so that a path can be copied.</summary>
    public void Line(string text = "") => console.Profile.Out.Writer.WriteLine(Harmless(text));

    public void Title(string text) => console.Write(new Text(Harmless(text) + "\n", StyleOf(Decoration.Bold)));

    /// <param name="headings">One that starts with '>' heads a column of numbers.</param>
    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        List<string[]> all = [.. rows.Select(row => Array.ConvertAll(row, cell => Harmless(cell)))];
        if (all.Count > MostLaidOut)
        {
            Columns(headings, all);
            return;
        }

        var table = new Table().Border(TableBorder.None);
        foreach (var heading in headings)
        {
            var column = new TableColumn(new Text(heading.TrimStart('>'), StyleOf(Decoration.Dim))).Padding(0, 0, 2, 0);
            table.AddColumn(heading.StartsWith('>') ? column.RightAligned().NoWrap() : column);
        }

        foreach (var row in all)
            table.AddRow(row.Select(cell => new Text(cell)));
        console.Write(table);
    }

    public void Facts(params (string Name, string Value)[] facts)
    {
        foreach (var (name, value) in facts)
            Line($"{name.PadRight(facts.Max(fact => fact.Name.Length))}  {value}");
    }

    private static Style StyleOf(Decoration decoration) => new(decoration: IsPlain ? Decoration.None : decoration);

    private void Columns(string[] headings, List<string[]> rows)
    {
        rows.Insert(0, Array.ConvertAll(headings, heading => heading.TrimStart('>')));
        var widths = new int[headings.Length];
        var text = new StringBuilder();
        foreach (var row in rows)
            for (var i = 0; i < row.Length; i++)
                widths[i] = Math.Max(widths[i], row[i].Length);
        foreach (var row in rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                var isLast = i == row.Length - 1;
                var isNumber = headings[i].StartsWith('>');
                var width = isLast && !isNumber ? 0 : widths[i];
                text.Append(isNumber ? row[i].PadLeft(width) : row[i].PadRight(width));
                text.Append(isLast ? Environment.NewLine : "  ");
            }
        }

        console.Profile.Out.Writer.Write(text.ToString());
    }
}
