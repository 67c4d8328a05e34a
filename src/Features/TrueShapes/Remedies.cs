namespace FeatureHistory.Features.TrueShapes;

/// <summary>What can be done about flaws before the next attempt. Each says whether it has changed anything.</summary>
internal static class Remedies
{
    public static void KeepAll(IEnumerable<SkinFacet> facets)
    {
        foreach (var facet in facets.Where(facet => facet.Carrier is not FlatCarrier && !facet.IsAbsorbed))
            facet.Excuse = "the true faces do not close up";
    }

    // A sliver is a patch that is no wider than its neighbours' facets are off their surfaces, or that lies that near
    // to a neighbour's surface and is no wider than a facet.
    public static bool Absorb(List<Flaw> flaws)
    {
        var changed = new HashSet<FacetPatch>();
        foreach (var flaw in flaws.Where(flaw => !flaw.Patches.Any(changed.Contains)))
        {
            var slivers = flaw.Patches.Where(patch =>
                !patch.Facets.Exists(facet => facet.IsAbsorbed || facet.Excuse is not null)
            );
            foreach (var sliver in slivers.OrderBy(patch => patch.Area))
            {
                if (HostOf(sliver) is not { } host || changed.Contains(host))
                    continue;
                foreach (var facet in sliver.Facets)
                {
                    facet.Carrier = host.Carrier;
                    facet.IsAbsorbed = true;
                }

                changed.Add(sliver);
                break;
            }
        }

        return changed.Count > 0;
    }

    private static FacetPatch? HostOf(FacetPatch sliver)
    {
        var around = sliver.Neighbours.Keys;
        var sag = 2 * around.Append(sliver).Max(patch => patch.Sag) + 10 * Accuracy.Length;
        var width = 2 * sliver.Area / sliver.Perimeter;
        if (!(width < sag))
            return null;
        return around
            .Where(host =>
                host.Area > sliver.Area && sliver.Facets.TrueForAll(facet => facet.SagFrom(host.Carrier) < sag)
            )
            .MaxBy(host => sliver.Neighbours[host]);
    }

    public static bool KeepFacets(List<Flaw> flaws)
    {
        var kept = new HashSet<FacetPatch>();
        foreach (var flaw in flaws.Where(flaw => !flaw.Patches.Any(kept.Contains)))
        {
            var beside = flaw.Patches.SelectMany(patch => patch.Neighbours.Keys);
            var suspects = flaw.Patches.Any(IsChanged) ? flaw.Patches : beside;
            if (suspects.Where(IsChanged).MinBy(patch => patch.Area) is not { } smallest || !kept.Add(smallest))
                continue;
            var isForced = flaw.Patches.Any(patch => patch.Facets.Exists(facet => facet.Excuse is not null));
            foreach (var facet in smallest.Facets.Where(facet => !ReferenceEquals(facet.Carrier, facet.Plane)))
            {
                facet.Carrier = facet.Plane;
                facet.Excuse = isForced ? "they adjoin faces that keep theirs" : $"near {flaw.Place}, {flaw.Reason}";
            }
        }

        return kept.Count > 0;

        static bool IsChanged(FacetPatch patch) =>
            patch.Facets.Exists(facet => !ReferenceEquals(facet.Carrier, facet.Plane));
    }
}
