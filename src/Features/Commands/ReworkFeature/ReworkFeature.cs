using FeatureHistory.Features.History;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.Sketches;
using FeatureHistory.Features.Updating;
using FluentValidation;

namespace FeatureHistory.Features.Commands;

/// <param name="Changes">
/// The new values by field or <see cref="FieldPath"/>. Null puts a field back to its default.
/// </param>
internal sealed record ReworkFeature(
    DesignName Design,
    Attribution By,
    string Id,
    Value.Map Changes,
    Strategy Strategy = Strategy.Cancel
) : Command(Design, By);

internal sealed class ReworkFeatureRules : CommandRules<ReworkFeature>
{
    public ReworkFeatureRules()
    {
        RuleFor(command => command.Id).IsName("the id");
        RuleFor(command => command.Strategy).IsInEnum();
        RuleFor(command => command.Changes.Entries).NotEmpty().WithMessage("name at least one field to change");
        RuleForEach(command => command.Changes.Entries)
            .Must(
                (command, change) =>
                    command.Changes.Entries.Count(other =>
                        other.Name.Equals(change.Name, StringComparison.OrdinalIgnoreCase)
                    ) == 1
            )
            .WithMessage((_, change) => $"'{change.Name}' is given twice");
        RuleFor(command => command.Changes)
            .Must(changes => changes["features"] is null)
            .WithMessage("'features' cannot be reworked; add, cancel or rework the group's members");
    }
}

internal sealed class ReworkFeatureHandler(IDesignStore store, IReporter reporter)
    : EditHandler<ReworkFeature>(store, reporter, Verb.Rework)
{
    /// <summary>The edit that changes some fields, or none if they have those values already.</summary>
    public static IReadOnlyList<Edit> Decide(Design design, Feature feature, Value.Map changes)
    {
        var before = feature.Definition;
        var name = $"feature '{feature.Id}'";
        var after = InvalidInputException.Within(name, () => before.With(changes));
        if (after.Id == "")
            throw new InvalidInputException($"{name}: the id must not be empty");
        if (after.IsGroup != before.IsGroup)
            throw new InvalidInputException($"{name}: its kind cannot change to or from group");
        if (DefinitionRules.FaultsOf(after).ToList() is { Count: > 0 } faults)
            throw new InvalidInputException(string.Join('\n', faults));
        if (after.Id != before.Id && design.Has(after.Id))
            throw new ConflictException($"there is a feature '{after.Id}' already");
        return after == before ? [] : [new FeatureReworked(feature.Key, feature.Id, before, after)];
    }

    protected override IReadOnlyList<Edit> Decide(Design design, ReworkFeature command)
    {
        var feature = design.Named(command.Id);
        if (Decide(design, feature, command.Changes) is not [FeatureReworked edit])
            return [];
        var followed = EntityChanges.Followed(edit.After, command.Changes);
        var redrawn = edit with { After = Redrawing.Of(design, feature, followed, command.Changes) };
        return [.. OwnParameters.Divert(design, redrawn), .. Renaming.Following(design, edit)];
    }

    protected override IEnumerable<int> MustBuild(ReworkFeature command, IReadOnlyList<Edit> edits) =>
        edits[0] is FeatureReworked edit ? [edit.Key] : [];

    protected override Strategy StrategyOf(ReworkFeature command) => command.Strategy;

    protected override IEnumerable<Touch> Aims(Design design, ReworkFeature command) =>
        command.Changes.Entries.Select(change => new Touch(design.Named(command.Id).Key, command.Id, change.Name));
}
