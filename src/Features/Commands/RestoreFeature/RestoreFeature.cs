using FeatureHistory.Features.History;

namespace FeatureHistory.Features.Commands;

internal sealed record RestoreFeature(DesignName Design, Attribution By, string Id) : Command(Design, By);

internal sealed class RestoreFeatureRules : CommandRules<RestoreFeature>
{
    public RestoreFeatureRules() => RuleFor(command => command.Id).IsName("the id");
}

internal sealed class RestoreFeatureHandler(IDesignStore store, IReporter reporter)
    : EditHandler<RestoreFeature>(store, reporter, Verb.Restore)
{
    protected override IReadOnlyList<Edit> Decide(Design design, RestoreFeature command)
    {
        var feature = design.Named(command.Id);
        if (feature.IsCancelled)
            return [new FeatureRestored(feature.Key, feature.Id)];
        throw new ConflictException(
            design.Lineage(feature.Key).FirstOrDefault(outer => outer.IsCancelled) is { } group
                ? $"feature '{feature.Id}' is out because the group '{group.Id}' is cancelled; restore that"
                : $"feature '{feature.Id}' is not cancelled"
        );
    }
}
