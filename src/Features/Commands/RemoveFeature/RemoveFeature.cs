using FeatureHistory.Features.History;

namespace FeatureHistory.Features.Commands;

/// <summary>Takes a feature that was a mistake out of the list, with its members, and frees its id.</summary>
internal sealed record RemoveFeature(DesignName Design, Attribution By, string Id) : Command(Design, By);

internal sealed class RemoveFeatureRules : CommandRules<RemoveFeature>
{
    public RemoveFeatureRules() => RuleFor(command => command.Id).IsName("the id");
}

internal sealed class RemoveFeatureHandler(IDesignStore store, IReporter reporter)
    : EditHandler<RemoveFeature>(store, reporter, Verb.Remove)
{
    // Members go first, from the last, so each is then at the end of its group.
    protected override IReadOnlyList<Edit> Decide(Design design, RemoveFeature command)
    {
        var top = design.Named(command.Id);
        var all = design.Within(top.Key).Reverse().ToList();
        RequireUnused(design, all);
        var edits = new List<Edit>();
        foreach (var feature in all)
        {
            var position = design.PositionOf(feature.Key);
            if (feature.Key != top.Key)
                position = position with { Before = Expression.Root };
            if (feature.IsCancelled)
                edits.Add(new FeatureRestored(feature.Key, feature.Id));
            edits.Add(new FeatureRemoved(feature.Key, feature.Id, position, feature.Definition, feature.Birth));
        }

        return edits;
    }

    // A reference to a free id would go to whatever feature takes that next.
    private static void RequireUnused(Design design, List<Feature> all)
    {
        var keys = all.Select(feature => feature.Key).ToHashSet();
        foreach (var feature in all)
        {
            var users = design.Dependencies.ReferrersTo(feature.Id).Except(keys).Order().Select(key => design[key].Id);
            if (users.FirstOrDefault() is { } user)
                throw new ConflictException(
                    $"'{user}' refers to '{feature.Id}'; rework or remove it first, or cancel instead"
                );
        }
    }
}
