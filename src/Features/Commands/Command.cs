using FeatureHistory.Features.History;
using FluentValidation;
using MediatR;

namespace FeatureHistory.Features.Commands;

/// <summary>Who acts, and the reason that they give.</summary>
/// <param name="Seen">The revision that they were looking at, if what has changed since is to be protected.</param>
/// <param name="Request">Makes a repetition of the request harmless.</param>
internal sealed record Attribution(
    string Author,
    string? Message = null,
    int? Seen = null,
    RequestStamp? Request = null
)
{
    /// <summary>The commit of git that the change is taken from.</summary>
    public CommitClaim? Commit { get; init; }

    /// <summary>Revisions that the change must not follow directly.</summary>
    public IReadOnlyList<int> RuledOut { get; init; } = [];

    public Intent Intends(Verb verb, IEnumerable<Edit> edits) =>
        new(verb, Author, [.. edits], Message, Request: Request, Commit: Commit);
}

internal sealed class AttributionRules : AbstractValidator<Attribution>
{
    public const int LongestMessage = 10_000;

    public AttributionRules()
    {
        RuleFor(by => by.Author).IsName("the author");
        RuleFor(by => by.Commit!.Author).IsName("the commit's author").When(by => by.Commit is not null);
        RuleFor(by => by.Request!.Key).IsName("the idempotency key").When(by => by.Request is not null);
        RuleFor(by => by.Message)
            .MaximumLength(LongestMessage)
            .WithMessage($"the message must have at most {LongestMessage} characters")
            .Must(message => message?.Any(c => char.IsControl(c) && c is not ('\n' or '\r' or '\t')) != true)
            .WithMessage("the message must not contain control characters");
    }
}

/// <summary>A request to change a design. It is answered with the design as it was committed.</summary>
internal abstract record Command(DesignName Design, Attribution By) : BranchRequest(Design), IRequest<DesignState>;

/// <summary>The rules that every command has.</summary>
internal abstract class CommandRules<TCommand> : AbstractValidator<TCommand>
    where TCommand : Command
{
    protected CommandRules()
    {
        RuleFor(command => command.Design).SetValidator(new DesignNameRules());
        RuleFor(command => command.By).SetValidator(new AttributionRules());
    }

    protected void RuleForFeatures(Func<TCommand, IEnumerable<FeatureTree>> features) =>
        RuleFor(command => command)
            .Custom(
                (command, context) =>
                {
                    foreach (var fault in DefinitionRules.FaultsOf(features(command)))
                        context.AddFailure(fault);
                }
            );

    protected void RuleForParameters(Func<TCommand, IEnumerable<(string Name, Value Value)>> parameters) =>
        RuleFor(command => command)
            .Custom(
                (command, context) =>
                {
                    foreach (var (name, value) in parameters(command))
                        if (Parameters.FaultOf(name, value) is { } fault)
                            context.AddFailure(fault);
                }
            );
}
