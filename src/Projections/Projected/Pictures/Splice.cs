namespace FeatureHistory.Projections.Projected.Pictures;

/// <summary>A list as a change to one that the reader has.</summary>
/// <param name="Runs">
/// In pairs: where in the old list a run starts, or −1 to take the next new items, and its length.
/// </param>
internal sealed record Splice<T>(List<int> Runs, List<T> Fresh);

internal static class Splice
{
    public static Splice<T> Between<T>(IReadOnlyList<T> old, IReadOnlyList<T> now)
        where T : notnull
    {
        var places = new Dictionary<T, int>(old.Count);
        for (var i = 0; i < old.Count; i++)
            places.TryAdd(old[i], i);
        var runs = new List<int>();
        var fresh = new List<T>();
        foreach (var item in now)
        {
            var place = places.GetValueOrDefault(item, -1);
            if (place < 0)
                fresh.Add(item);
            if (runs is [.., var start, var length] && place == (start < 0 ? -1 : start + length))
                runs[^1]++;
            else
                runs.AddRange([place, 1]);
        }

        return new Splice<T>(runs, fresh);
    }
}
