namespace FeatureHistory.Features.Updating;

/// <summary>Tells which items of a reordered list have stayed in place: the most whose old ranks still rise.</summary>
internal static class Ranks
{
    /// <summary>The keys of one longest rise.</summary>
    public static HashSet<int> LongestRise(List<(int Key, int Rank)> items)
    {
        var lengths = LengthsTo(items.Select(item => item.Rank));
        var rise = new HashSet<int>();
        var wanted = lengths.DefaultIfEmpty().Max();
        for (var i = items.Count - 1; wanted > 0; i--)
        {
            if (lengths[i] != wanted)
                continue;
            rise.Add(items[i].Key);
            wanted--;
        }

        return rise;
    }

    /// <summary>
    /// The ranks that some longest rise leaves out. Of two neighbours that have changed places, either may have moved.
    /// </summary>
    public static HashSet<int> Movable(int[] ranks)
    {
        var to = LengthsTo(ranks);
        var from = LengthsTo(Enumerable.Reverse(ranks).Select(rank => -rank));
        var longest = to.DefaultIfEmpty().Max();
        var certain = Enumerable
            .Range(0, ranks.Length)
            .Where(i => to[i] + from[^(i + 1)] - 1 == longest)
            .GroupBy(i => to[i], i => ranks[i])
            .Where(rivals => rivals.Count() == 1);
        return [.. ranks.Except(certain.Select(only => only.First()))];
    }

    // For each, the length of the longest rise that ends with it. Of all rises of one length, only the lowest end
    // matters.
    private static List<int> LengthsTo(IEnumerable<int> ranks)
    {
        var lowestEnds = new List<int>();
        var lengths = new List<int>();
        foreach (var rank in ranks)
        {
            var shorter = ~lowestEnds.BinarySearch(rank);
            if (shorter == lowestEnds.Count)
                lowestEnds.Add(rank);
            lowestEnds[shorter] = rank;
            lengths.Add(shorter + 1);
        }

        return lengths;
    }
}
