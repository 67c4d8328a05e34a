using FluentValidation;

namespace FeatureHistory.Features.Definitions;

internal static class NameRules
{
    public const int MostCharacters = 200;

    /// <summary>A name can be typed, printed on a terminal and stored in PostgreSQL, which takes no NUL.</summary>
    /// <param name="reserved">The characters that separate this name from others.</param>
    public static IRuleBuilderOptions<T, string> IsName<T>(
        this IRuleBuilder<T, string> rule,
        string what,
        string reserved = ""
    ) =>
        rule.Must(name => name.Length is > 0 and <= MostCharacters)
            .WithMessage($"{what} must have from 1 to {MostCharacters} characters")
            .Must(name => name == name.Trim())
            .WithMessage($"{what} must not start or end with a space")
            .Must(name => !name.Any(char.IsControl))
            .WithMessage($"{what} must not contain control characters")
            .Must(name => !name.Any(reserved.Contains))
            .WithMessage($"{what} must not contain {string.Join(" or ", reserved.Select(c => $"'{c}'"))}");
}
