using FeatureHistory.Features.History;
using FluentValidation;

namespace FeatureHistory.Features.Commands;

internal sealed record ReorderFeature(DesignName Design, Attribution By, string Id, Place Place) : Command(Design, By);

internal sealed class ReorderFeatureRules : CommandRules<ReorderFeature>
{
    public ReorderFeatureRules()
    {
        RuleFor(command => command.Id).IsName("the id");
        RuleFor(command => command.Place.Given).LessThanOrEqualTo(1).WithMessage(Place.Ambiguous);
        RuleFor(command => command.Place)
            .Must((command, place) => place.Before != command.Id && place.After != command.Id)
            .WithMessage(command => $"feature '{command.Id}' cannot be placed beside itself");
    }
}

internal sealed class ReorderFeatureHandler(IDesignStore store, IReporter reporter)
    : EditHandler<ReorderFeature>(store, reporter, Verb.Reorder)
{
    /// <summary>The edit that moves a feature, or none if it is there already.</summary>
    public static IReadOnlyList<Edit> Decide(Design design, Feature feature, Position to)
    {
        var from = design.PositionOf(feature.Key);
        if (to == from || to.Before == feature.Key)
            return [];
        if (to.Group != from.Group)
        {
            if (design.Lineage(to.Group).Any(group => group.Key == feature.Key))
                throw new ConflictException($"group '{feature.Id}' cannot move into itself");
            var deeper = design.Lineage(to.Group).Count() - design.Lineage(from.Group).Count();
            foreach (var moved in design.Within(feature.Key))
                Additions.RequireDepth(design.Lineage(moved.Key).Count() - 1 + deeper, moved.Id);
        }

        return [new FeatureMoved(feature.Key, feature.Id, from, to)];
    }

    protected override IReadOnlyList<Edit> Decide(Design design, ReorderFeature command) =>
        Decide(design, design.Named(command.Id), command.Place.In(design));
}
