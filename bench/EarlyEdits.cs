namespace FeatureHistory.Bench;

/// <summary>The time to cancel and to restore a feature, as medians over the first bosses and ribs on the plate.</summary>
internal sealed record EarlyEdits(double Cancel, double Restore, double Operators)
{
    private const int Features = 40, Rounds = 60;

    /// <summary>The two parts take turns, so that whatever else the machine does slows both.</summary>
    public static (EarlyEdits Small, EarlyEdits Large) Compare(Part small, Part large)
    {
        Part[] parts = [small, large];
        var digests = Array.ConvertAll(parts, part => part.Model.Digest);
        var rounds = Enumerable.Range(0, 2 * Rounds).Select(_ => Array.ConvertAll(parts, Round)).ToList()[Rounds..];
        if (!parts.Select(part => part.Model.Digest).SequenceEqual(digests))
            throw new InvalidOperationException("The edits changed a part.");
        return (MedianOf([.. rounds.SelectMany(round => round[0])]), MedianOf([.. rounds.SelectMany(round => round[1])]));
    }

    public override string ToString() => $"early cancel {1000 * Cancel:F3} ms ({Operators} operators), restore {1000 * Restore:F3} ms";

    private static List<EarlyEdits> Round(Part part) =>
        part.Design.Features.Where(feature => !feature.Definition.IsGroup).Skip(1).Take(Features).ToList().ConvertAll(feature =>
        {
            var (edit, operators) = (new FeatureCancelled(feature.Key, feature.Id), 0);
            var cancel = Timing.Seconds(() => operators = Workload.Run(part, edit));
            return new EarlyEdits(cancel, Timing.Seconds(() => Workload.Run(part, edit.Inverse())), operators);
        });

    private static EarlyEdits MedianOf(List<EarlyEdits> all) =>
        new(all.Select(one => one.Cancel).Median(), all.Select(one => one.Restore).Median(), all.Select(one => one.Operators).Median());
}
