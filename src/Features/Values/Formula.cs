using System.Text.RegularExpressions;
using Term = System.Func<
    System.Func<string, FeatureHistory.Topology.Numbers.Rational>,
    FeatureHistory.Topology.Numbers.Rational
>;

namespace FeatureHistory.Features.Values;

/// <summary>
/// An expression over parameters. It is parsed by recursive descent, a method for each level of precedence, into a
/// function of the parameters' values. All is exact but for roots, angles and pi, which round the same on every
/// machine.
/// </summary>
internal sealed partial class Formula
{
    private const int MostCharacters = 1000;

    private readonly List<string> tokens;
    private readonly Term whole;
    private int next;

    private Formula(string text)
    {
        if (text.Length > MostCharacters)
            throw new InvalidInputException($"it has more than {MostCharacters} characters");
        tokens = [.. Token().Matches(text).Select(match => match.Value), ""];
        whole = Sum();
        Expect("");
    }

    /// <summary>The parameters that it uses.</summary>
    public HashSet<string> Names { get; } = [];

    /// <exception cref="InvalidInputException">Its syntax is wrong.</exception>
    public static Formula Parse(string text) =>
        InvalidInputException.Within($"in {new Value.Text(text).Quote()}", () => new Formula(text));

    public static string? FaultOf(string text)
    {
        try
        {
            Parse(text);
            return null;
        }
        catch (InvalidInputException fault)
        {
            return fault.Message;
        }
    }

    public static bool IsName(string text) =>
        Name().IsMatch(text) && text != "pi" && !Arithmetic.Functions.ContainsKey(text);

    /// <exception cref="InvalidInputException">It has no value, as when it divides by zero.</exception>
    public Rational Evaluate(Func<string, Rational> valueOf) =>
        whole(Names.ToDictionary(name => name, valueOf).GetValueOrDefault);

    [GeneratedRegex(
        @"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[\p{L}_][\p{L}0-9_]*(\.[\p{L}_][\p{L}0-9_]*)?|[^ \t\n]"
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"^[\p{L}_][\p{L}0-9_]*(\.[\p{L}_][\p{L}0-9_]*)?\z")]
    private static partial Regex Name();

    private Term Sum() => Chain(Product, "+", "-");

    private Term Product() => Chain(Signed, "*", "/", "%");

    private Term Chain(Func<Term> operand, params string[] signs)
    {
        var left = operand();
        while (signs.Contains(tokens[next]))
            left = Apply(left, Take(), operand());
        return left;
    }

    // As in mathematics, -2^2 is -4 and 2^3^2 is 2^9.
    private Term Signed()
    {
        if (tokens[next] is "-" or "+")
            return Apply(_ => 0, Take(), Signed());
        var atom = Atom();
        return tokens[next] == "^" ? Apply(atom, Take(), Signed()) : atom;
    }

    private static Term Apply(Term left, string sign, Term right) =>
        values => Arithmetic.Apply(left(values), sign, right(values));

    private Term Atom()
    {
        var token = tokens[next];
        if (token != "(" && !Decimals.IsNumber(token) && !Name().IsMatch(token))
            throw Unexpected("a number or a name");
        next++;
        if (Decimals.IsNumber(token) || token == "pi")
        {
            var number = token == "pi" ? Arithmetic.Pi : Decimals.Parse(token);
            return _ => number;
        }

        if (token == "(")
            return Closed(Sum());
        if (tokens[next] == "(" || Arithmetic.Functions.ContainsKey(token))
            return Call(token);
        Names.Add(token);
        return values => values(token);
    }

    private Term Call(string name)
    {
        if (!Arithmetic.Functions.TryGetValue(name, out var function))
            throw new InvalidInputException(
                $"there is no function '{name}'{Suggestion.OrList(name, Arithmetic.Functions.Keys)}"
            );
        Expect("(");
        List<Term> arguments = [Sum()];
        while (name is "min" or "max" && tokens[next] == ",")
        {
            next++;
            arguments.Add(Sum());
        }

        return Closed(values => function([.. arguments.Select(argument => argument(values))]));
    }

    private Term Closed(Term inner)
    {
        Expect(")");
        return inner;
    }

    private string Take() => tokens[next++];

    private void Expect(string token)
    {
        if (tokens[next] != token)
            throw Unexpected(token == "" ? "an operator" : $"'{token}'");
        next++;
    }

    private InvalidInputException Unexpected(string expected) =>
        new(
            $"{expected} must come {(tokens[next] == "" ? "at the end" : $"instead of {new Value.Text(tokens[next]).Quote()}")}"
        );
}
