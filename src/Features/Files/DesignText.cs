using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FeatureHistory.Features.Files;

/// <summary>
/// The text of a design file, cut into its features, so that a merge keeps the comments and the layout of all that it
/// does not have to write anew.
/// </summary>
internal sealed partial class DesignText
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = 4 * Limits.MostLevelsOfGroups,
    };

    private readonly DesignTree tree;

    // Up to the bracket that opens the features, and from the line on which it closes.
    private readonly string head;
    private readonly string tail;
    private readonly OrderedDictionary<string, Piece> pieces = [];

    private DesignText(string text)
    {
        tree = Read(text);
        var bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, Lenient);
        while (reader.Read() && !IsAt(ref reader, "features")) { }
        reader.Read();
        var spans = new List<(int Start, int End)> { (0, (int)reader.BytesConsumed) };
        while (reader.Read() && reader.TokenType == JsonTokenType.StartObject)
        {
            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            spans.Add((start, (int)reader.BytesConsumed));
        }

        spans.Add(((int)reader.TokenStartIndex, bytes.Length));
        var gaps = spans.Zip(spans.Skip(1), (before, after) => Split(Slice(before.End, after.Start))).ToList();
        head = Slice(0, spans[0].End) + gaps[0].Remark;
        tail = gaps[^1].Lead + Slice(spans[^1].Start, bytes.Length);
        foreach (var (i, feature) in tree.Features.Index())
            pieces.Add(
                feature.Definition.Id,
                new Piece(gaps[i].Lead, Slice(spans[i + 1].Start, spans[i + 1].End), gaps[i + 1].Remark)
            );

        string Slice(int start, int end) => Encoding.UTF8.GetString(bytes, start, end - start);
    }

    private bool SharesLines =>
        pieces.Values.Select(piece => piece.Lead).Append(tail).Any(lead => lead is not ['\n' or '\r', ..]);

    /// <summary>A merged design, as far as may be in the words of the three files that it was merged from.</summary>
    public static string Write(Design merged, string ancestor, string ours, string theirs)
    {
        var plain = DesignFile.Write(merged);
        var text = Splice(DesignTree.Of(merged), new(ancestor), new(ours), new(theirs));

        // A feature with no id may get another one in its new place.
        return DesignFile.Write(Read(text)) == plain ? text : plain;
    }

    private static string Splice(DesignTree merged, DesignText ancestor, DesignText ours, DesignText theirs)
    {
        var frame = ours.head + ours.tail == ancestor.head + ancestor.tail ? theirs : ours;
        var features = merged.Features.Select(
            (feature, i) =>
            {
                var id = feature.Definition.Id;
                var (mine, other) = (ours.pieces.GetValueOrDefault(id), theirs.pieces.GetValueOrDefault(id));
                var own = (mine == ancestor.pieces.GetValueOrDefault(id) ? other ?? mine : mine ?? other) ?? Piece.New;
                var words = new[] { own, mine, other }.FirstOrDefault(piece => piece?.Says(feature) == true)?.Words;
                var comma = i + 1 < merged.Features.Count ? "," : "";
                return own.Lead + (words ?? DesignFile.Write(feature)) + comma + Ended(own.Remark);
            }
        );
        return WithSettings(frame.head + string.Concat(features) + frame.tail, frame.tree, merged);

        // What comes next may not start with a line break of its own.
        string Ended(string remark) =>
            remark.Contains("//") && (ours.SharesLines || theirs.SharesLines) ? remark + "\n" : remark;
    }

    // Only the values that differ are replaced, unless a name comes or goes.
    private static string WithSettings(string text, DesignTree written, DesignTree merged)
    {
        var was = written.WithDeviation(Value.Null).Parameters;
        var now = merged.WithDeviation(Value.Null).Parameters;
        var hasSameNames = was
            .Entries.Select(one => one.Name)
            .ToHashSet()
            .SetEquals(now.Entries.Select(one => one.Name));
        if (!hasSameNames)
            text = With(text, now, "parameters");
        foreach (var (name, value) in now.Entries.Where(one => hasSameNames && was[one.Name] != one.Value))
            text = With(text, value, "parameters", name);
        var deviation = merged.Parameters[Parameters.DeviationKey];
        return deviation == written.Parameters[Parameters.DeviationKey]
            ? text
            : With(text, deviation ?? Value.Null, Parameters.DeviationName);
    }

    // A name at the top that is not there yet goes before the features.
    private static string With(string text, Value value, params string[] path)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, Lenient);
        foreach (var (i, name) in path.Index())
            while (reader.Read() && !IsAt(ref reader, name, i + 1)) { }
        if (reader.TokenType != JsonTokenType.PropertyName)
        {
            reader = new Utf8JsonReader(bytes, Lenient);
            while (reader.Read() && !IsAt(ref reader, "features")) { }
            return Replaced((int)reader.TokenStartIndex, (int)reader.TokenStartIndex, $"\"{path[0]}\": {value},\n  ");
        }

        reader.Read();
        var start = (int)reader.TokenStartIndex;
        reader.Skip();
        return Replaced(start, (int)reader.BytesConsumed, $"{value}");

        string Replaced(int from, int to, string words) =>
            Encoding.UTF8.GetString(bytes.AsSpan(..from)) + words + Encoding.UTF8.GetString(bytes.AsSpan(to..));
    }

    private static bool IsAt(ref Utf8JsonReader reader, string name, int depth = 1) =>
        reader.TokenType == JsonTokenType.PropertyName
        && reader.CurrentDepth == depth
        && name.Equals(reader.GetString(), StringComparison.OrdinalIgnoreCase);

    // What lies between two features, without the comma: the rest of the first one's line, and all after that.
    private static (string Remark, string Lead) Split(string gap)
    {
        var bare = Marks().Replace(gap, mark => mark.Value is "," ? "" : mark.Value);
        var end = Marks().Matches(bare).FirstOrDefault(mark => mark.Value is "\n" or "\r\n")?.Index ?? 0;
        return (bare[..end], bare[end..]);
    }

    // A comment, a comma or a line break.
    [GeneratedRegex(@"//[^\r\n]*|/\*.*?\*/|,|\r?\n", RegexOptions.Singleline)]
    private static partial Regex Marks();

    // With the ids that an import would make up.
    private static DesignTree Read(string text)
    {
        var given = DesignFile.Read(text, null);
        var named = DesignTree.Of(given.ToDesign());
        return named with { Features = [.. named.Features.Zip(given.Features, Marked)] };

        static FeatureTree Marked(FeatureTree tree, FeatureTree given) =>
            tree with
            {
                MayFail = given.MayFail,
                Members = [.. tree.Members.Zip(given.Members, Marked)],
            };
    }

    /// <param name="Lead">The line break, the comments and the indent before a feature.</param>
    /// <param name="Remark">What follows it on its last line.</param>
    private sealed record Piece(string Lead, string Words, string Remark)
    {
        public static Piece New { get; } = new("\n    ", "", "");

        public bool Says(FeatureTree feature)
        {
            if (Words is "")
                return false;
            var own = Kinds.FeatureReader.ReadTree(ValueJson.Parse(Words), "a feature");
            var named = own.Definition.Id is ""
                ? own with
                {
                    Definition = own.Definition with { Id = feature.Definition.Id },
                }
                : own;
            return DesignFile.Write(named) == DesignFile.Write(feature);
        }
    }
}
