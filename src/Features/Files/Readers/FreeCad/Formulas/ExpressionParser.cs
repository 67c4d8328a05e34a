using System.Text.RegularExpressions;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Rewrites one of FreeCAD's expressions as one of our formulas, by recursive descent. Both count in millimetres and
/// degrees, so a unit is just a factor. A comparison becomes a formula whose value is 1 or 0.
/// </summary>
internal sealed partial class ExpressionParser
{
    private const int MostCharacters = 1000;

    private static readonly Dictionary<string, string> Units = new()
    {
        ["nm"] = "0.000001",
        ["um"] = "0.001",
        ["µm"] = "0.001",
        ["mm"] = "1",
        ["cm"] = "10",
        ["dm"] = "100",
        ["m"] = "1000",
        ["km"] = "1000000",
        ["thou"] = "0.0254",
        ["mil"] = "0.0254",
        ["in"] = "25.4",
        ["\""] = "25.4",
        ["ft"] = "304.8",
        ["'"] = "304.8",
        ["yd"] = "914.4",
        ["deg"] = "1",
        ["°"] = "1",
        ["rad"] = "(180 / pi)",
        ["gon"] = "0.9",
    };

    private readonly List<string> tokens;
    private readonly Func<string[], string> nameOf;
    private int next;

    private ExpressionParser(string text, Func<string[], string> nameOf)
    {
        tokens = [.. Token().Matches(Bounded(text)).Select(match => match.Value), ""];
        this.nameOf = nameOf;
    }

    /// <param name="nameOf">The parameter for a path such as <c>Sketch</c>, <c>Constraints</c>, <c>[3]</c>.</param>
    /// <exception cref="InvalidInputException">We have no formula for it.</exception>
    public static string Translate(string text, Func<string[], string> nameOf)
    {
        var parser = new ExpressionParser(text, nameOf);
        var formula = parser.Choice();
        parser.Expect("");
        return formula;
    }

    public static bool IsCell(string word) => Cell().IsMatch(word);

    [GeneratedRegex(@"<<.*?>>|([0-9]+([.,][0-9]+|\.)?|\.[0-9]+)([eE][-+]?[0-9]+)?|[\p{L}_$][\p{L}0-9_$]*|[<>=!]=|\S")]
    private static partial Regex Token();

    [GeneratedRegex(@"^\$?[A-Z]{1,2}\$?[0-9]{1,5}\z")]
    private static partial Regex Cell();

    private static string Bounded(string text) =>
        text.Length <= MostCharacters ? text : throw new InvalidInputException("it is too long");

    private static bool IsWord(string token) =>
        token is ['<', '<', ..] or ['_' or '$', ..] || (token != "" && char.IsLetter(token[0]));

    private static string IsPositive(string formula) => $"min(1, max(0, ceil({formula})))";

    private static string Call(string name, List<string> arguments) =>
        (name, arguments) switch
        {
            (
                "abs"
                    or "floor"
                    or "ceil"
                    or "round"
                    or "sqrt"
                    or "sin"
                    or "cos"
                    or "tan"
                    or "asin"
                    or "acos"
                    or "atan",
                [var x]
            ) => $"{name}({x})",
            ("min" or "max", _) => $"{name}({string.Join(", ", arguments)})",
            ("sum", _) => $"({string.Join(" + ", arguments)})",
            ("average", _) => $"({Call("sum", arguments)} / {arguments.Count})",
            ("href" or "hiddenref", [var x]) => $"({x})",
            ("trunc", [var x]) => $"(floor(max(0, {x})) + ceil(min(0, {x})))",
            ("pow", [var x, var y]) => Power($"({x})", $"({y})"),
            ("mod", [var x, var y]) => $"(({x}) % ({y}))",
            ("hypot", _) => $"sqrt({string.Join(" + ", arguments.Select(x => $"({x})^2"))})",
            ("cath", _) => $"sqrt({string.Join(" - ", arguments.Select(x => $"({x})^2"))})",
            ("atan2", [var y, var x]) => $"(2 * atan(({y}) / ({Call("hypot", arguments)} + {x})))",
            _ => throw new InvalidInputException($"we have no function {name} of {arguments.Count}"),
        };

    private static string Power(string basis, string exponent) =>
        exponent.Trim('(', ')') is "0.5" or "1 / 2" ? $"sqrt({basis})" : $"{basis}^{exponent}";

    private string Choice()
    {
        var condition = Comparison();
        if (!Takes("?"))
            return condition;
        var holds = condition.StartsWith("min(1, max(0, ceil(", StringComparison.Ordinal)
            ? condition
            : IsPositive($"abs({condition})");
        var yes = Choice();
        Expect(":");
        return Bounded($"({holds} * ({yes}) + (1 - {holds}) * ({Choice()}))");
    }

    private string Comparison()
    {
        var left = Sum();
        if (tokens[next] is not ("<" or ">" or "<=" or ">=" or "==" or "!="))
            return left;
        var sign = tokens[next++];
        var right = Sum();
        var holds = IsPositive(
            sign switch
            {
                ">" or "<=" => $"{left} - ({right})",
                "<" or ">=" => $"{right} - ({left})",
                _ => $"abs({left} - ({right}))",
            }
        );
        return sign is "<=" or ">=" or "==" ? $"(1 - {holds})" : holds;
    }

    private string Sum()
    {
        var formula = Product();
        while (tokens[next] is "+" or "-")
            formula += $" {tokens[next++]} {Product()}";
        return formula;
    }

    private string Product()
    {
        var formula = Raised();
        while (tokens[next] is "*" or "/" or "%")
            formula += $" {tokens[next++]} {Raised()}";
        return formula;
    }

    // Unlike ours, FreeCAD's signs bind tighter than its powers, and its powers go from left to right.
    private string Raised()
    {
        var formula = Signed();
        while (Takes("^"))
            formula = Power(formula[0] == '-' || formula.Contains('^') ? $"({formula})" : formula, Signed());
        return formula;
    }

    private string Signed() =>
        Takes("-") ? $"-{Signed()}"
        : Takes("+") ? Signed()
        : WithUnit(Atom());

    private string WithUnit(string formula)
    {
        if (!Units.TryGetValue(tokens[next], out var factor))
            return formula;
        next++;
        if (Takes("^"))
            factor = Signed() is var exponent && factor == "1" ? factor : $"{factor}^{exponent}";
        return factor == "1" ? formula : $"({formula} * {factor})";
    }

    private string Atom()
    {
        var token = tokens[next];
        if (Takes("("))
            return $"({Closed(Choice())})";
        if (Decimals.IsNumber(token.Replace(',', '.')))
            return tokens[next++].Replace(',', '.');
        if (IsWord(token) && tokens[next + 1] == "(")
            return Bounded(Call(token, Arguments()));
        if (token != "" && tokens[next + 1] != "." && Constant(token) is { } constant)
        {
            next++;
            return constant;
        }

        return nameOf(Path());

        static string? Constant(string word) =>
            word switch
            {
                "pi" => "pi",
                "e" => "2.718281828459045",
                "True" or "true" => "1",
                "False" or "false" => "0",
                _ => Units.GetValueOrDefault(word),
            };
    }

    private List<string> Arguments()
    {
        next += 2;
        var arguments = new List<string>();
        do
        {
            var isRange = IsCell(tokens[next]) && tokens[next + 1] == ":" && IsCell(tokens[next + 2]);
            arguments.AddRange(isRange ? Range() : [Choice()]);
        } while (Takes(";") || Takes(","));
        return Closed(arguments);
    }

    private List<string> Range()
    {
        var first = tokens[next];
        var last = tokens[next + 2];
        next += 3;
        if (
            !int.TryParse(first[1..], out var top)
            || !int.TryParse(last[1..], out var bottom)
            || bottom < top
            || last[0] < first[0]
            || bottom - top > MostCharacters
        )
            throw new InvalidInputException($"we cannot follow the range {first}:{last}");
        return
        [
            .. from column in Enumerable.Range(first[0], last[0] - first[0] + 1)
            from row in Enumerable.Range(top, bottom - top + 1)
            select nameOf([$"{(char)column}{row}"]),
        ];
    }

    private string[] Path()
    {
        Takes(".");
        var words = new List<string>();
        do
        {
            words.Add(IsWord(tokens[next]) ? tokens[next++].Replace("$", "") : throw Unexpected());
            if (tokens[next] == "[" && tokens[next + 1] != "" && tokens[next + 2] == "]")
            {
                words.Add($"[{tokens[next + 1]}]");
                next += 3;
            }
        } while (Takes("."));
        return tokens[next] == "#" ? throw new InvalidInputException("it reads another document") : [.. words];
    }

    private T Closed<T>(T inner)
    {
        Expect(")");
        return inner;
    }

    private bool Takes(string token)
    {
        var comes = tokens[next] == token;
        next += comes ? 1 : 0;
        return comes;
    }

    private void Expect(string token)
    {
        if (!Takes(token))
            throw Unexpected();
    }

    private InvalidInputException Unexpected() =>
        new(tokens[next] == "" ? "it ends too soon" : $"we cannot read {new Value.Text(tokens[next]).Quote()} in it");
}
