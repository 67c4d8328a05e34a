using FeatureHistory.Features.History;
using FluentValidation;

namespace FeatureHistory.Features.Commands;

internal sealed record AddFeature(DesignName Design, Attribution By, FeatureTree Feature, Place Place)
    : Command(Design, By);

internal sealed class AddFeatureRules : CommandRules<AddFeature>
{
    public AddFeatureRules()
    {
        RuleFor(command => command.Place.Given).LessThanOrEqualTo(1).WithMessage(Place.Ambiguous);
        RuleForFeatures(command => [command.Feature]);
    }
}

internal sealed class AddFeatureHandler(IDesignStore store, IReporter reporter)
    : EditHandler<AddFeature>(store, reporter, Verb.Add)
{
    protected override IReadOnlyList<Edit> Decide(Design design, AddFeature command) =>
        [.. Additions.Of(design, [command.Feature], command.Place.In(design)).SelectMany(step => step.Edits)];

    protected override IEnumerable<int> MustBuild(AddFeature command, IReadOnlyList<Edit> edits) =>
        edits
            .OfType<FeatureAdded>()
            .Zip(FeatureTree.Flatten([command.Feature]))
            .Where(added => !added.Second.MayFail)
            .Select(added => added.First.Key);
}
