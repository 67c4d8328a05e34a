namespace FeatureHistory.Topology.Validation;

/// <summary>Checks a store in three stages. Each runs only if those before it found nothing, since it relies on them.</summary>
internal static class Validator
{
    private const int MostFaults = 20;

    public static List<string> Run(Store store)
    {
        Func<Store, IEnumerable<string>>[] stages = [LinkChecks.Of, GeometryChecks.Of, CountChecks.Of];
        return stages.Select(stage => stage(store).Take(MostFaults).ToList()).FirstOrDefault(faults => faults.Count > 0) ?? [];
    }
}
