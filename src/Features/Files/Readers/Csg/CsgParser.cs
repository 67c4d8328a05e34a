using System.Text.RegularExpressions;

namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>The syntax of <c>.csg</c>: OpenSCAD's language with nothing but module calls and literal values.</summary>
internal sealed partial class CsgParser(string text)
{
    private const int MostLevels = 1000;

    private int at;
    private int line = 1;

    public static List<CsgNode> Parse(string text)
    {
        Limits.RequireFewValues(text, '(');
        var parser = new CsgParser(text);
        var nodes = new List<CsgNode>();
        while (parser.Peek() != '\0')
            parser.Statement(nodes, 0);
        return nodes;
    }

    private static bool IsWordCharacter(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '$';

    [GeneratedRegex("""\\["\\ntr]""")]
    private static partial Regex Escape();

    // A string that is not a proper one up to the size, but ends there.
    [GeneratedRegex("""\G(?!"(?>[^"\\]|\\["\\ntr])*", size = )"[\s\S]{0,10000}?"(?=, size = [^,]+, spacing = )""")]
    private static partial Regex Unescaped();

    private void Statement(List<CsgNode> siblings, int depth)
    {
        RequireDepth(depth);
        if (Take(';'))
            return;
        if (Take('{'))
        {
            var opened = line;
            while (!Take('}'))
            {
                if (Peek() == '\0')
                    throw Fault($"the file ends before the '{{' of line {opened} is closed");
                Statement(siblings, depth + 1);
            }

            return;
        }

        var modifiers = "";
        while (Peek() is '%' or '#' or '!' or '*')
            modifiers += text[at++];
        if (!IsWordCharacter(Peek()))
            throw Expected("a node such as cube(...)");
        var node = new CsgNode(Run(IsWordCharacter).ToLowerInvariant(), line, modifiers, [], []);
        if (!Take('('))
            throw Expected($"'(' after '{node.Name}'");
        Items(')', () => node.Arguments.Add(Argument(depth)));
        if (Peek() is '\0' or '}')
            throw Expected($"';' after {node.Name}(...)");

        // A block and the node that owns it count as one level.
        Statement(node.Children, Peek() == '{' ? depth : depth + 1);
        siblings.Add(node);
    }

    private (string? Name, Value Value) Argument(int depth)
    {
        Peek();
        var start = at;
        var startLine = line;
        if (Run(IsWordCharacter) is { Length: > 0 } name && Take('='))
            return (name.ToLowerInvariant(), name == "text" ? Caption(depth) : Literal(depth));
        at = start;
        line = startLine;
        return (null, Literal(depth));
    }

    private Value Literal(int depth)
    {
        if (Take('['))
        {
            RequireDepth(depth - 3);
            var items = new List<Value>();
            Items(']', () => items.Add(Literal(depth + 1)));
            return Value.Of(items);
        }

        if (Take('"'))
            return Quoted();
        return Run(c => IsWordCharacter(c) || c is '.' or '+' or '-') switch
        {
            "" => throw Expected("a value"),
            "true" => new Value.Flag(true),
            "false" => new Value.Flag(false),
            "undef" or "inf" or "-inf" or "nan" or "-nan" => Value.Null,
            var number => Value.Of(InvalidInputException.Within($"line {line}", () => Decimals.Parse(number))),
        };
    }

    // OpenSCAD 2021.01 writes a text node's string with no escapes, so only the argument after it shows where that
    // ends.
    private Value Caption(int depth)
    {
        if (Peek() != '"' || Unescaped().Match(text, at) is not { Success: true } raw)
            return Literal(depth);
        at += raw.Length;
        line += raw.ValueSpan.Count('\n');
        return new Value.Text(raw.Value[1..^1]);
    }

    private Value.Text Quoted()
    {
        var start = at;
        while (at < text.Length && text[at] != '"')
            at += text[at] == '\\' ? 2 : 1;
        if (at >= text.Length)
            throw Fault("a string is not closed");
        line += text.AsSpan(start..at).Count('\n');
        var content = text[start..at];
        at++;
        return new Value.Text(Escape().Replace(content, Unescape));

        static string Unescape(Match escape) =>
            escape.Value[1] switch
            {
                'n' => "\n",
                't' => "\t",
                'r' => "\r",
                var itself => itself.ToString(),
            };
    }

    private void Items(char close, Action item)
    {
        while (!Take(close))
        {
            item();
            if (!Take(',') && Peek() != close)
                throw Expected($"',' or '{close}'");
        }
    }

    private string Run(Func<char, bool> belongs)
    {
        var start = at;
        while (at < text.Length && belongs(text[at]))
            at++;
        return text[start..at];
    }

    private bool Take(char expected)
    {
        if (Peek() != expected)
            return false;
        at++;
        return true;
    }

    // The next character that is not space or comment; NUL at the end.
    private char Peek()
    {
        while (at < text.Length)
        {
            var rest = text.AsSpan(at);
            var length = rest switch
            {
                ['/', '/', ..] => rest.IndexOf('\n') is >= 0 and var end ? end : rest.Length,
                ['/', '*', ..] => rest[2..].IndexOf("*/") is >= 0 and var end
                    ? end + 4
                    : throw Fault("a comment is not closed"),
                _ => char.IsWhiteSpace(rest[0]) ? 1 : 0,
            };
            if (length == 0)
                return rest[0];
            line += rest[..length].Count('\n');
            at += length;
        }

        return '\0';
    }

    private void RequireDepth(int depth)
    {
        if (depth > MostLevels)
            throw Fault($"it is nested more than {MostLevels} levels deep");
    }

    private InvalidInputException Expected(string what) =>
        Fault(
            $"expected {what}, but "
                + Peek() switch
                {
                    '\0' => "the file ends",
                    var found => char.IsControl(found) || char.IsSurrogate(found)
                        ? $"found the character U+{(int)found:X4}"
                        : $"found '{found}'",
                }
        );

    private InvalidInputException Fault(string cause) => new($"line {line}: {cause}");
}
