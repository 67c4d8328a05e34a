using System.Text;
using Spectre.Console;

namespace FeatureHistory.Host.Output;

/// <summary>What text depends on of the place where it is shown.</summary>
/// <param name="IsStyled">Whether it may be bold or dim.</param>
internal sealed record TextLook(int Width, bool IsStyled);

/// <summary>
/// Lines and tables on standard output. Whatever users have typed is shown as text, never obeyed as markup or escape
/// codes.
/// </summary>
internal sealed class Terminal(TextWriter output, TextLook look)
{
    public const int WidthInPipe = 400;

    // Wrapping cells takes a millisecond a row, so a longer table is only padded.
    private const int MostLaidOut = 100;

    private IAnsiConsole? console;

    public Terminal()
        : this(CommandContext.Current.Output, LookOfOutput()) { }

    public int Width => look.Width;

    private static bool IsPlain => Settings.Of("NO_COLOR") is not null;

    // Setting it up takes a new process a while, and plain lines do without.
    private IAnsiConsole Layout => console ??= OpenLayout();

    public static TextLook LookOfOutput() =>
        CommandContext.Current.IsOutputRedirected ? new TextLook(WidthInPipe, IsStyled: false) : LookOfTerminal();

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
    public void Line(string text = "") => output.WriteLine(Harmless(text));

    /// <summary>What another terminal of the same look has written.</summary>
    public void Rendered(string text) => output.Write(text);

    public void Title(string text) => Layout.Write(new Text(Harmless(text) + "\n", StyleOf(Decoration.Bold)));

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
        Layout.Write(table);
    }

    public void Facts(params (string Name, string Value)[] facts)
    {
        foreach (var (name, value) in facts)
            Line($"{name.PadRight(facts.Max(fact => fact.Name.Length))}  {value}");
    }

    private static TextLook LookOfTerminal()
    {
        var profile = Open(CommandContext.Current.Output, isRedirected: false).Profile;
        return new TextLook(profile.Width, profile.Capabilities.Ansi && !IsPlain);
    }

    private IAnsiConsole OpenLayout()
    {
        var layout = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(output),
                Ansi = look.IsStyled ? AnsiSupport.Yes : AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        layout.Profile.Width = look.Width;
        return layout;
    }

    private Style StyleOf(Decoration decoration) => new(decoration: look.IsStyled ? decoration : Decoration.None);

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

        output.Write(text.ToString());
    }
}
