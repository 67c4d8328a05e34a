using FeatureHistory.Features.Branching;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Commands;

/// <summary>Fits an edit that was made for an earlier state to the present design, leaving later work alone.</summary>
internal static class Rebasing
{
    /// <summary>The edit as it must be now; none if others have done the same meanwhile.</summary>
    /// <exception cref="RefusalException">Later work stands in the way.</exception>
    public static IReadOnlyList<Edit> Onto(Design design, Edit edit)
    {
        if (edit is FeatureEvaluated)
            return [edit];
        if (edit is ParameterSet set)
        {
            var now = design.Parameters.Given.GetValueOrDefault(set.Id);
            if (now == set.After)
                return [];
            if (now == set.Before)
                return [set];
            var change = now is null ? "been removed" : $"become {now.Quote()}";
            throw new ConflictException($"the parameter '{set.Id}' has since {change}");
        }

        if (edit is FeatureAdded added)
        {
            if (design.Has(added.Id))
                throw new ConflictException($"another feature has the id '{added.Id}' now");
            return [added with { Position = Fit(design, added, added.Position) }];
        }

        if (!design.Has(edit.Key))
            throw new ConflictException($"feature '{edit.Id}' is gone");
        var feature = design[edit.Key];
        return edit switch
        {
            FeatureCancelled => feature.IsCancelled ? [] : [new FeatureCancelled(feature.Key, feature.Id)],
            FeatureRestored => feature.IsCancelled ? [new FeatureRestored(feature.Key, feature.Id)] : [],
            FeatureMoved moved => ReorderFeatureHandler.Decide(design, feature, Fit(design, moved, moved.To)),
            FeatureReworked reworked => Rework(design, feature, reworked),
            FeatureRemoved removed => [Remove(design, feature, removed)],
            _ => throw new ArgumentOutOfRangeException(nameof(edit)),
        };
    }

    private static IReadOnlyList<Edit> Rework(Design design, Feature feature, FeatureReworked edit)
    {
        var versions = new Three<Definition>(edit.Before, feature.Definition, edit.After);
        var parameters = design.Parameters.Given;
        if (versions.Select(version => SketchVersion.Of(version, parameters)) is not ({ } old, { } now, { } wanted))
            return ReworkParts(design, feature, edit);
        var guessed = edit with { After = DrawingMerge.WithOurGuesses(new(old, now, wanted)) };
        return ReworkParts(design, feature, guessed) is [FeatureReworked merged]
            ? [merged with { After = DrawingMerge.Aligned(new SketchVersion(merged.After, parameters), now, wanted) }]
            : [];
    }

    private static IReadOnlyList<Edit> ReworkParts(Design design, Feature feature, FeatureReworked edit)
    {
        var now = feature.Definition.ToValue();
        var merge = new ValueMerge(
            (path, sides) =>
                throw new ConflictException($"the {path} of '{feature.Id}' has since become {sides.Ours.Quote()}"),
            _ => null
        );
        var changes = edit
            .Before.Differences(edit.After)
            .Select(field =>
                (
                    field.Name,
                    There: merge.Of(
                        FieldPath.Of(edit.After.Kind, field.Name),
                        new(field.Here, now[field.Name] ?? Value.Null, field.There)
                    )
                )
            )
            .ToList();

        // A field that only the outgoing kind has goes with that kind.
        var kept = changes.Where(field =>
            field.There != Value.Null || edit.After.Kind.AllFields.Any(known => known.Name == field.Name)
        );
        return ReworkFeatureHandler.Decide(design, feature, new Value.Map([.. kept]));
    }

    private static FeatureRemoved Remove(Design design, Feature feature, FeatureRemoved edit)
    {
        if (feature.IsCancelled)
            throw new ConflictException($"feature '{feature.Id}' has since been cancelled");
        if (edit.Feature.Differences(feature.Definition).ToList() is [var (name, _, value), ..])
            throw new ConflictException($"the {name} of '{edit.Id}' has since become {value.Quote()}");
        if (design.Expression.MembersOf(feature.Key).ToList() is [var member, ..])
            throw new ConflictException($"group '{feature.Id}' has since got the member '{design[member].Id}'");
        return edit with { Position = design.PositionOf(feature.Key) };
    }

    private static Position Fit(Design design, Edit edit, Position position)
    {
        if (position.Group != Expression.Root && !design.Has(position.Group))
            throw new ConflictException($"the group of '{edit.Id}' is gone");
        var isLast = position.Before == Expression.Root;
        if (isLast || (design.Has(position.Before) && design.PositionOf(position.Before).Group == position.Group))
            return position;
        throw new ConflictException($"the feature that came after '{edit.Id}' is gone from there");
    }
}
