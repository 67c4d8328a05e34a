namespace FeatureHistory.Features.Kinds;

/// <summary>Refuses a design whose shapes would have too many facets, before any is built.</summary>
internal static class FacetLimit
{
    /// <summary>A formula that has no value is for the merge to report.</summary>
    public static void Require(DesignTree whole)
    {
        var design = whole.ToDesign();
        var counts = new Dictionary<string, long>();
        var facets = 0L;
        var trees = FeatureTree.Flatten(whole.Features);
        foreach (var feature in design.Features)
        {
            var isCounted = feature.Definition is { PlainKind: not null } or { Kind: CopyKind };
            if (!isCounted || Resolved(feature) is not { } resolved)
                continue;
            var own = resolved.Kind is CopyKind copying
                ? copying.CountFacets(resolved, counts.GetValueOrDefault)
                : ((ShapeKind)resolved.Kind).CountFacets(resolved);

            // Copies that had failed when the file was written fail again, and are then in no model.
            if (own > Limits.MostFacetsOfShape && resolved.Kind is CopyKind && trees[feature.Key - 1].MayFail)
                own = 0;
            counts[feature.Id] = own;
            InvalidInputException.Within($"feature '{feature.Id}'", () =>
                InvalidInputException.Shaping(() => Limits.RequireFewFacets(own))
            );
            facets += own;
            if (facets > Limits.MostFacetsOfFile)
                throw new InvalidInputException(
                    $"the shapes up to '{feature.Id}' have more than {Limits.MostFacetsOfFile:N0} facets in all"
                );
        }

        Definition? Resolved(Feature feature)
        {
            try
            {
                return design.Resolve(feature);
            }
            catch (InvalidInputException)
            {
                return null;
            }
        }
    }
}
