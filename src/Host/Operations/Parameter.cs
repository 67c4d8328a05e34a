using FeatureHistory.Features.Values;

namespace FeatureHistory.Host.Operations;

/// <summary>
/// How a parameter is written on the command line. Over HTTP it is in the route if that names it, or else in the query.
/// </summary>
internal enum Syntax
{
    Word,
    OptionalWord,
    Words,
    Option,
    RepeatedOption,
    Flag,
}

internal enum Availability
{
    Everywhere,
    CommandLine,
    Http,
}

/// <summary>One input of an <see cref="Operation"/>.</summary>
internal sealed class Parameter(string name, Syntax syntax, string description, string? placeholder = null)
{
    public string Name => name;

    public Syntax Syntax => syntax;

    public string Description => description;

    /// <summary>What the help shows for its value.</summary>
    public string Placeholder => placeholder ?? (Choices is null ? name : string.Join('|', Choices));

    public string? Alias { get; init; }

    public string[]? Choices { get; init; }

    public bool IsNumber { get; init; }

    public bool IsRequired { get; init; } = syntax is Syntax.Word or Syntax.Words;

    public Availability Availability { get; init; }

    /// <summary>If its words stand for JSON: reads them. Over HTTP that JSON is the body.</summary>
    public Func<IReadOnlyList<string>, Value>? ToBody { get; init; }

    /// <summary>What is wrong with one of its values, if anything is.</summary>
    public Func<string, string?>? Check { get; init; }

    public bool IsPositional => syntax is Syntax.Word or Syntax.OptionalWord or Syntax.Words;

    /// <summary>Whether HTTP has it in the route or the query.</summary>
    public bool IsInAddress => Availability != Availability.CommandLine && ToBody is null;
}

/// <summary>The parameters that many operations share.</summary>
internal static class Common
{
    public static Parameter Design { get; } = new("design", Syntax.Word, "The design: NAME, or NAME@BRANCH.");

    public static Parameter Id { get; } = new("id", Syntax.Word, "The feature's id.");

    public static Parameter At { get; } =
        new(
            "at",
            Syntax.Option,
            "A revision (7, HEAD~1), an operator in one (7.120), a tag or an ISO 8601 time.",
            "point"
        );

    public static Parameter OneBody { get; } =
        new("body", Syntax.Option, "Only this group, as if nothing else were there.", "id");

    public static Parameter Message { get; } = new("message", Syntax.Option, "Why, for the log.") { Alias = "-m" };

    /// <summary>For an operation whose answer is a file.</summary>
    public static Parameter Format { get; } =
        new("format", Syntax.Option, "The file's extension, such as stl.") { Availability = Availability.Http };

    public static Parameter Output(string formats, bool isRequired = false) =>
        new("output", Syntax.Option, $"Write a file: {formats}.", "file")
        {
            Alias = "-o",
            IsRequired = isRequired,
            Availability = Availability.CommandLine,
        };
}
