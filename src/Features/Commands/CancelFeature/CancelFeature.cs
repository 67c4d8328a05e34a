using FeatureHistory.Features.History;
using FluentValidation;

namespace FeatureHistory.Features.Commands;

internal sealed record CancelFeature(DesignName Design, Attribution By, string Id, Strategy Strategy = Strategy.Cancel)
    : Command(Design, By);

internal sealed class CancelFeatureRules : CommandRules<CancelFeature>
{
    public CancelFeatureRules()
    {
        RuleFor(command => command.Id).IsName("the id");
        RuleFor(command => command.Strategy).IsInEnum();
    }
}

internal sealed class CancelFeatureHandler(IDesignStore store, IReporter reporter)
    : EditHandler<CancelFeature>(store, reporter, Verb.Cancel)
{
    protected override IReadOnlyList<Edit> Decide(Design design, CancelFeature command) =>
        design.Named(command.Id) is { IsCancelled: false } feature
            ? [new FeatureCancelled(feature.Key, feature.Id)]
            : throw new ConflictException($"feature '{command.Id}' is cancelled already");

    protected override Strategy StrategyOf(CancelFeature command) => command.Strategy;
}
