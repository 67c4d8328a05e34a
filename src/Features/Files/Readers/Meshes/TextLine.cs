using System.Globalization;

namespace FeatureHistory.Features.Files.Readers.Meshes;

/// <summary>
/// The words of a line of a mesh file. Spaces part them, so a comma in a number can only be its decimal point.
/// </summary>
internal sealed record TextLine(int Number, string[] Words)
{
    public string Keyword => Words[0].ToLowerInvariant();

    /// <summary>Those that are not empty. <c>#</c> starts a comment.</summary>
    /// <param name="continues">Whether a backslash at the end of a line joins the next to it.</param>
    public static IEnumerable<TextLine> AllOf(string text, bool continues = false)
    {
        Limits.RequireAtMost(CountWords(text), Limits.MostValues, "words");
        var words = new List<string>();
        var first = 1;
        foreach (var (i, line) in LinesOf(text).Append("").Index())
        {
            var content = line.Split('#', 2)[0].TrimEnd();
            var goesOn = continues && content.EndsWith('\\');
            words.AddRange(
                (goesOn ? content[..^1] : content).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            );
            if (goesOn)
                continue;
            if (words.Count > 0)
                yield return new TextLine(first, [.. words]);
            words = [];
            first = i + 2;
        }
    }

    public Point PointAt(int first) =>
        Words.Length < first + 3
            ? throw Fault($"a point needs 3 numbers, and there are {Math.Max(0, Words.Length - first)}")
            : InvalidInputException.Within($"line {Number}", () =>
                Point.At(Parse(Words[first]), Parse(Words[first + 1]), Parse(Words[first + 2]))
            );

    public int Whole(string word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Fault($"{new Value.Text(word).Quote()} is not a whole number");

    public InvalidInputException Fault(string cause) => new($"line {Number}: {cause}");

    private static int CountWords(string text)
    {
        var count = 0;
        for (var i = 0; i < text.Length; i++)
            if (!char.IsWhiteSpace(text[i]) && (i == 0 || char.IsWhiteSpace(text[i - 1])))
                count++;
        return count;
    }

    private static IEnumerable<string> LinesOf(string text)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine() is { } line)
            yield return line;
    }

    private static Rational Parse(string word) =>
        Decimals.Parse(word.Contains(',') && Decimals.IsNumber(word.Replace(',', '.')) ? word.Replace(',', '.') : word);
}
