using FeatureHistory.Topology.Queries;

namespace FeatureHistory.Topology.Validation;

/// <summary>Checks a store in stages. Each runs only if those before it found nothing, since it relies on them.</summary>
internal static class Validator
{
    private const int MostFaults = 20;

    public static List<string> Run(Store store)
    {
        Func<Store, IEnumerable<string>>[] stages = store.IsPlaced
            ? [LinkChecks.Of, GeometryChecks.Of, CountChecks.Of]
            : [LinkChecks.Of, Formulas];
        return stages.Select(stage => stage(store).Take(MostFaults).ToList()).FirstOrDefault(faults => faults.Count > 0)
            ?? [];
    }

    private static IEnumerable<string> Formulas(Store store)
    {
        var scene = new Scene(store);
        if (scene.CountShells() is { SatisfyFormula: false } shells)
            yield return $"Higashi's formula (3) fails for {shells}";
        if (scene.CountThinWall() is { SatisfyInvariant: false } walls)
            yield return $"Shpitalni and Lipson's invariant fails for {walls}";
        if (scene.CountCells() is { SatisfyFormula: false } cells)
            yield return $"Masuda's formula (3) fails for {cells}";
    }
}
