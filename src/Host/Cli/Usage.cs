using System.CommandLine;
using System.CommandLine.Parsing;

namespace FeatureHistory.Host.Cli;

/// <summary>What is wrong with the words of a command, said better than the parser does.</summary>
internal static class Usage
{
    /// <summary>Null if nothing is.</summary>
    public static string? FaultOf(ParseResult parsed)
    {
        var chosen = parsed.CommandResult.Command;
        var isWrong = parsed.Action is System.CommandLine.Invocation.ParseErrorAction;
        if (!isWrong && parsed.Action != chosen.Action)
            return null;
        if (MistypedOption(parsed) is { } option)
            return $"unknown option '{option}'{Suggestion.For(option, OptionsOf(parsed))}";
        if (!isWrong)
            return null;
        if (chosen.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var unknown, ..])
            return $"unknown command '{unknown}'"
                + Suggestion.OrList(unknown, chosen.Subcommands.Select(command => command.Name));
        var missing = chosen.Arguments.FirstOrDefault(argument =>
            argument.Arity.MinimumNumberOfValues > 0 && parsed.GetResult(argument) is not { Tokens.Count: > 0 }
        );
        return missing is null
            ? string.Join('\n', parsed.Errors.Select(error => error.Message))
            : $"{missing.Name.ToUpperInvariant()} is missing. {missing.Description}";
    }

    // An argument does not swallow one. After "--", a name may start with a dash.
    private static string? MistypedOption(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens);
        var words = arguments.Select(token => token.Value).Concat(parsed.UnmatchedTokens).ToHashSet();
        return parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument && words.Contains(token.Value))
            .Select(token => token.Value)
            .FirstOrDefault(word => word is ['-', _, ..]);
    }

    private static IEnumerable<string> OptionsOf(ParseResult parsed) =>
        parsed
            .CommandResult.Command.Options.Concat(parsed.RootCommandResult.Command.Options)
            .Select(option => option.Name);
}
