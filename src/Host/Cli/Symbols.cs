using System.CommandLine;

namespace FeatureHistory.Host.Cli;

/// <summary>The arguments and options that several commands share.</summary>
internal static class Symbols
{
    public static Argument<string> Design { get; } = Word("design", "The design: NAME, or NAME@BRANCH.");

    public static Argument<string> Id { get; } = Word("id", "The feature's id.");

    public static Option<string> At { get; } = new("--at")
    {
        Description = "A revision (7), an operator inside one (7.120), or an ISO 8601 time.",
        HelpName = "point",
    };

    /// <summary>An argument that does not swallow a mistyped option.</summary>
    public static Argument<string> Word(string name, string description) =>
        new Argument<string>(name) { Description = description }.Checked(_ => null);

    /// <param name="complaint">What is wrong with a word, if anything.</param>
    public static Argument<T> Checked<T>(this Argument<T> argument, Func<string, string?> complaint)
    {
        argument.Validators.Add(result =>
        {
            foreach (var word in result.Tokens.Select(token => token.Value))
                if ((word.StartsWith("--", StringComparison.Ordinal) ? $"unknown option '{word}'" : complaint(word)) is { } fault)
                    result.AddError(fault);
        });
        return argument;
    }
}
