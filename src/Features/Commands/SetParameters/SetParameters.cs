using FeatureHistory.Features.History;
using FluentValidation;

namespace FeatureHistory.Features.Commands;

/// <param name="Changes">The new numbers or formulas by name. Null removes a parameter.</param>
/// <param name="MayCreate">Without it, a name that the design does not have is taken for a mistake.</param>
internal sealed record SetParameters(DesignName Design, Attribution By, Value.Map Changes, bool MayCreate = false)
    : Command(Design, By);

internal sealed class SetParametersRules : CommandRules<SetParameters>
{
    public SetParametersRules()
    {
        RuleFor(command => command.Changes.Entries).NotEmpty().WithMessage("name at least one parameter");
        RuleForEach(command => command.Changes.Entries)
            .Must((command, change) => command.Changes.Entries.Count(other => other.Name == change.Name) == 1)
            .WithMessage((_, change) => $"'{change.Name}' is given twice");
        RuleForParameters(command => command.Changes.Entries.Where(change => change.Value != Value.Null));
    }
}

internal sealed class SetParametersHandler(IDesignStore store, IReporter reporter)
    : EditHandler<SetParameters>(store, reporter, Verb.Set)
{
    protected override IReadOnlyList<Edit> Decide(Design design, SetParameters command)
    {
        var given = design.Parameters.Given;
        var changes = ChangesOf(design, command);
        if (changes.DistinctBy(change => change.Name).Count() < changes.Count)
            throw new InvalidInputException("the deviation is given twice");
        foreach (var (name, value) in changes.Where(change => change.Value != Value.Null))
            if (Parameters.FaultOf(name, value) is { } fault)
                throw new InvalidInputException(fault);
        var names = changes.Select(change => change.Name).Where(name => name != Parameters.DeviationKey);
        if (!command.MayCreate && names.FirstOrDefault(name => !given.ContainsKey(name)) is { } unknown)
        {
            var hint = Suggestion.For(unknown, given.Keys);
            throw new NotFoundException(
                $"there is no parameter '{unknown}'{(hint is "" ? "; --new makes one" : hint)}"
            );
        }

        return
        [
            .. changes
                .Select(change => new ParameterSet(
                    change.Name,
                    given.GetValueOrDefault(change.Name),
                    change.Value == Value.Null ? null : change.Value
                ))
                .Where(edit => edit.Before != edit.After),
        ];
    }

    protected override IEnumerable<Touch> Aims(Design design, SetParameters command) =>
        ChangesOf(design, command).Select(change => Touch.OfParameter(change.Name));

    // "deviation" is the design's, unless an author's parameter has that name.
    private static List<(string Name, Value Value)> ChangesOf(Design design, SetParameters command)
    {
        var isTaken = design.Parameters.Given.ContainsKey(Parameters.DeviationName) || command.MayCreate;
        return
        [
            .. command.Changes.Entries.Select(change =>
                change.Name == Parameters.DeviationName && !isTaken ? (Parameters.DeviationKey, change.Value) : change
            ),
        ];
    }
}
