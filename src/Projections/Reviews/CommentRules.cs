using System.Text.RegularExpressions;
using FeatureHistory.Features.Commands;
using FeatureHistory.Projections.Log;
using FluentValidation;

namespace FeatureHistory.Projections.Reviews;

/// <summary>What every stored event of a discussion meets, whether it was made here or has arrived.</summary>
internal sealed partial class CommentRules : AbstractValidator<CommentEvent>
{
    public const int IdDigits = 10;

    public CommentRules()
    {
        RuleFor(said => new Attribution(said.Author, said.Message, null, null))
            .SetValidator(new AttributionRules())
            .OverridePropertyName("by");
        RuleFor(said => said.Id).Matches(Id()).WithMessage($"a comment's id must be {IdDigits} hexadecimal digits");
        RuleFor(said => TextOf(said))
            .Must(text => text is null || !string.IsNullOrWhiteSpace(text))
            .WithMessage("the comment is empty")
            .MaximumLength(AttributionRules.LongestMessage)
            .WithMessage($"a comment may have at most {AttributionRules.LongestMessage:N0} characters")
            .Must(text => text?.Any(IsForbidden) != true)
            .WithMessage("a comment must not contain control characters")
            .OverridePropertyName("text");
        RuleFor(said => said)
            .Must(said => said is not CommentMade { Pin: { } pin } || IsSound(pin))
            .WithMessage("a comment's pin is damaged");
    }

    /// <exception cref="InvalidInputException">It names the first fault.</exception>
    public static void Require(CommentEvent said)
    {
        if (new CommentRules().Validate(said).Errors is [var fault, ..])
            throw new InvalidInputException(fault.ErrorMessage);
    }

    private static string? TextOf(CommentEvent said) => (said as CommentMade)?.Text ?? (said as CommentAnswered)?.Text;

    private static bool IsForbidden(char letter) => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t');

    private static bool IsSound(CommentPin pin) =>
        !$"{pin}{pin.Identity}".Any(char.IsControl)
        && (
            pin.Spot is not { } spot || (spot.Count == 3 && spot.All(share => !double.IsNegative(share) && share <= 1))
        );

    [GeneratedRegex(@"^[0-9a-f]{10}\z")]
    private static partial Regex Id();
}
