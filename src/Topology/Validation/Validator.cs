using FeatureHistory.Topology.Queries;

namespace FeatureHistory.Topology.Validation;

/// <summary>
/// Checks a store in stages. Each runs only if those before it found nothing, since it relies on them.
/// </summary>
internal static class Validator
{
    private const int MostFaults = 20;

    public static List<string> Run(Store store)
    {
        Func<Store, IEnumerable<string>>[] stages = store.IsPlaced
            ? [LinkChecks.Of, GeometryChecks.Of, CountChecks.Of]
            : [LinkChecks.Of, Formulas];
        foreach (var stage in stages)
        {
            var faults = stage(store).Take(MostFaults).ToList();
            if (faults.Count > 0)
                return faults;
        }

        return [];
    }

    private static IEnumerable<string> Formulas(Store store)
    {
        var surfaces = new Surfaces(store, store.AllFaces);
        foreach (var fault in ShellChecks.Of(surfaces))
            yield return fault;
        if (ThinWall.Of(surfaces, [.. store.AllLoose]) is { SatisfyInvariant: false } walls)
            yield return $"Shpitalni and Lipson's invariant fails for {walls}";
        if (UnplacedCounts.Of(surfaces) is { SatisfyFormula: false } cells)
            yield return $"Masuda's formula (3) fails for {cells}";
    }
}
