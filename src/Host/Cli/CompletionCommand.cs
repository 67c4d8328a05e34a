using System.CommandLine;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Cli;

/// <summary>
/// Scripts that make a shell ask this program what may come next, and offer files where it has no answer.
/// </summary>
internal static class CompletionCommand
{
    public const string Verb = "complete-words";

    private static readonly OrderedDictionary<string, string> Scripts = new()
    {
        ["bash"] = $$"""
            _fh() { local IFS=$'\n'; COMPREPLY=($(fh {{Verb}} "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)); }
            complete -o default -F _fh fh
            """,
        ["zsh"] = $$"""
            _fh() {
              local -a found=(${(f)"$(fh {{Verb}} "${(@)words[2,CURRENT]}" 2>/dev/null)"})
              if (( $#found )); then compadd -a found; else _files; fi
            }
            compdef _fh fh
            """,
        ["fish"] = $$"""
            function __fh_words; set -l word (commandline -ct); fh {{Verb}} (commandline -opc)[2..] "$word" 2>/dev/null; end
            complete -c fh -n '__fh_words | string length -q' -f -a '(__fh_words)'
            """,
    };

    private static readonly Parameter Shell = new("shell", Syntax.Word, "The shell that is to load it.")
    {
        Choices = [.. Scripts.Keys],
    };

    public static Command Create()
    {
        var command = Symbols.Declare(
            "completion",
            "Print the script that completes commands and options in a shell.",
            [Shell]
        );
        command.SetAction(parsed =>
        {
            var shell = parsed.WordsFor(Shell)[0];
            var script = Scripts.GetValueOrDefault(shell)
                ?? throw new UsageException(
                    $"there is no script for '{shell}'{Suggestion.OrList(shell, Scripts.Keys)}"
                );
            new TextAnswer("script", script).Print(CommandLineCall.WantsJson(parsed));
        });
        return command;
    }

    /// <param name="words">Those after the program's name. The last is being typed, and may be empty.</param>
    public static IEnumerable<string> Complete(RootCommand root, string[] words)
    {
        Command command = root;
        foreach (var word in words.SkipLast(1))
            command = command.Subcommands.FirstOrDefault(sub => sub.Name == word) ?? command;
        var typed = words.LastOrDefault() ?? "";
        var previous = words.ElementAtOrDefault(words.Length - 2);
        List<Option> options = [.. command.Options.Union(root.Options.Where(option => option.Recursive))];
        var open = options.Find(option => option.Aliases.Append(option.Name).Contains(previous));
        IEnumerable<string> offers;
        if (open?.Arity.MinimumNumberOfValues > 0)
        {
            offers = ChoicesOf(open.HelpName);
        }
        else if (typed.StartsWith('-'))
        {
            offers = options.Select(option => option.Name);
        }
        else
        {
            var choices = command.Arguments.SelectMany(argument => ChoicesOf(argument.Name));
            offers = command.Subcommands.Select(sub => sub.Name).Concat(choices);
        }

        return offers.Where(offer => offer.StartsWith(typed, StringComparison.Ordinal)).Order(StringComparer.Ordinal);

        static string[] ChoicesOf(string? placeholder) =>
            placeholder?.Split('|') is { Length: > 1 } choices ? choices : [];
    }
}
