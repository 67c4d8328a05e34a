using System.CommandLine;
using FeatureHistory.Host.Operations;

namespace FeatureHistory.Host.Cli;

/// <summary>Parameters as the parser's arguments and options.</summary>
internal static class Symbols
{
    public static string NameOf(Parameter parameter) =>
        parameter.IsPositional ? parameter.Placeholder : $"--{parameter.Name}";

    public static Command Declare(string name, string description, IEnumerable<Parameter> parameters)
    {
        var command = new Command(name, description);
        foreach (var parameter in parameters.Where(parameter => parameter.Availability != Availability.Http).Distinct())
        {
            if (parameter.IsPositional)
                command.Add(ArgumentOf(parameter));
            else
                command.Add(OptionOf(parameter));
        }

        return command;
    }

    public static Option OptionOf(Parameter parameter, bool isGlobal = false)
    {
        var name = NameOf(parameter);
        var aliases = parameter.Alias is { } alias ? [alias] : Array.Empty<string>();
        Option option = parameter.Syntax switch
        {
            Syntax.Flag => new Option<bool>(name, aliases) { Arity = ArgumentArity.Zero },
            Syntax.RepeatedOption => new Option<string[]>(name, aliases) { HelpName = parameter.Placeholder },
            _ => new Option<string>(name, aliases) { HelpName = parameter.Placeholder },
        };
        option.Description = parameter.Description;
        option.Required = parameter.IsRequired;
        option.Recursive = isGlobal;
        return option;
    }

    /// <summary>What was typed for a parameter. A flag has one empty word.</summary>
    public static IReadOnlyList<string> WordsFor(this ParseResult parsed, Parameter parameter)
    {
        Symbol[] own = [.. parsed.CommandResult.Command.Children, .. parsed.RootCommandResult.Command.Options];
        if (Array.Find(own, symbol => symbol.Name == NameOf(parameter)) is not { } symbol)
            return [];
        return parsed.GetResult(symbol) switch
        {
            null or System.CommandLine.Parsing.OptionResult { Implicit: true } => [],
            _ when parameter.Syntax == Syntax.Flag => [""],
            var given => [.. given.Tokens.Select(token => token.Value)],
        };
    }

    private static Argument ArgumentOf(Parameter parameter)
    {
        Argument argument = parameter.Syntax switch
        {
            Syntax.Words => new Argument<string[]>(NameOf(parameter))
            {
                Arity = parameter.IsRequired ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
            },
            Syntax.OptionalWord => new Argument<string>(NameOf(parameter)) { Arity = ArgumentArity.ZeroOrOne },
            _ => new Argument<string>(NameOf(parameter)),
        };
        argument.Description = parameter.Description;
        return argument;
    }
}
