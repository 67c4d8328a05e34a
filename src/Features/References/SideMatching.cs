namespace FeatureHistory.Features.References;

/// <summary>
/// Finds what has become of each side of a profile in another version of it. The sides that surely correspond are
/// paired first: those in the same place, then those along one line, then the only ones that run some way. The others
/// lie in the gaps between those, and are paired in order where both gaps hold as many. A side that is left over,
/// as one is that was divided or joined to another, has no counterpart: a guess could move a feature in silence.
/// </summary>
internal sealed class SideMatching
{
    // Beyond this many pairs, sides are not compared each with each.
    private const long MostComparisons = 4_000_000;

    private readonly List<SideCourse> was;
    private readonly List<SideCourse> now;

    // By their indices in the two loops.
    private readonly SortedDictionary<int, int> pairs = [];

    private SideMatching(List<SideCourse> was, List<SideCourse> now)
    {
        this.was = was;
        this.now = now;
    }

    /// <summary>The new name for each old one that has a counterpart.</summary>
    public static Dictionary<string, string> Of(List<List<SideCourse>> was, List<List<SideCourse>> now)
    {
        var before = was.SelectMany(loop => loop).ToList();
        var after = now.SelectMany(loop => loop).ToList();
        var sides = IsMovedAsOne(before, after)
            ? before.Zip(after)
            : PairLoops(was, now).SelectMany(loops => new SideMatching(loops.Was, loops.Now).Run());
        return sides.ToDictionary(pair => pair.Item1.Name, pair => pair.Item2.Name);
    }

    private static bool IsMovedAsOne(List<SideCourse> before, List<SideCourse> after)
    {
        if (before.Count != after.Count || !before.Zip(after).All(pair => pair.First.IsCongruentTo(pair.Second)))
            return false;
        var moves = before.Zip(after, (old, side) => (side.From.X - old.From.X, side.From.Y - old.From.Y));
        return moves.Select(move => (Math.Round(move.Item1, 6), Math.Round(move.Item2, 6))).Distinct().Count() == 1;
    }

    // The outlines correspond. Holes do if they share a corner, and the rest in order if as many are left.
    private static List<(List<SideCourse> Was, List<SideCourse> Now)> PairLoops(
        List<List<SideCourse>> was,
        List<List<SideCourse>> now
    )
    {
        List<(List<SideCourse>, List<SideCourse>)> paired = [(was[0], now[0])];
        var owners = now.Skip(1)
            .SelectMany(loop => loop, (loop, side) => (side.From, loop))
            .ToLookup(at => at.From, at => at.loop);
        var free = now.Skip(1).ToList();
        var left = new List<List<SideCourse>>();
        foreach (var hole in was.Skip(1))
        {
            var met = hole.SelectMany(side => owners[side.From]).Distinct().ToList();
            if (met is [var only] && free.Remove(only))
                paired.Add((hole, only));
            else
                left.Add(hole);
        }

        return left.Count == free.Count ? [.. paired, .. left.Zip(free)] : paired;
    }

    private IEnumerable<(SideCourse, SideCourse)> Run()
    {
        List<int> olds = [.. Enumerable.Range(0, was.Count)];
        List<int> news = [.. Enumerable.Range(0, now.Count)];
        PairUnique(olds, news, side => side.Place);
        var isOnlyResized = RunAlike(shift: 0) && pairs.All(pair => pair.Key == pair.Value);
        if (!isOnlyResized)
            PairOverlapping();
        if (!isOnlyResized && pairs.Count == 0)
            PairUnique(olds, news, side => side.Heading);

        if (isOnlyResized || (pairs.Count == 0 && !MayStartElsewhere()))
            PairInOrder(olds, news);
        else
            FillGaps();
        return pairs.Select(pair => (was[pair.Key], now[pair.Value]));
    }

    private bool RunAlike(int shift) =>
        was.Count == now.Count
        && was.Index().All(old => old.Item.Heading == now[(old.Index + shift) % now.Count].Heading);

    private bool MayStartElsewhere() => Enumerable.Range(0, now.Count).Any(RunAlike);

    private void PairUnique<TKey>(List<int> olds, List<int> news, Func<SideCourse, TKey> keyOf)
    {
        var candidates = news.ToLookup(index => keyOf(now[index]));
        foreach (var alike in olds.GroupBy(index => keyOf(was[index])))
            if (alike.Count() == 1 && candidates[alike.Key].ToList() is [var only])
                pairs[alike.First()] = only;
    }

    private void PairOverlapping()
    {
        var olds = Enumerable.Range(0, was.Count).Except(pairs.Keys).ToList();
        var news = Enumerable.Range(0, now.Count).Except(pairs.Values).ToList();
        if ((long)olds.Count * news.Count > MostComparisons)
            return;
        var met = olds.SelectMany(old => news.Where(one => was[old].Overlaps(now[one])).Select(one => (old, one)))
            .ToList();
        var byOld = met.ToLookup(pair => pair.old);
        var byNew = met.ToLookup(pair => pair.one);
        foreach (var (old, one) in met.Where(pair => byOld[pair.old].Count() == 1 && byNew[pair.one].Count() == 1))
            pairs[old] = one;
    }

    private void PairInOrder(List<int> olds, List<int> news)
    {
        if (olds.Count != news.Count)
            return;
        foreach (var (old, one) in olds.Zip(news))
            pairs[old] = one;
    }

    private void FillGaps()
    {
        foreach (var (olds, news) in Gaps())
            if (!olds.Select(old => was[old].Heading).SequenceEqual(news.Select(one => now[one].Heading)))
                PairUnique(olds, news, side => side.Heading);
        foreach (var (olds, news) in Gaps())
            PairInOrder(olds, news);
    }

    // The sides after each paired one, where the next paired ones in both loops are a pair too.
    private List<(List<int> Olds, List<int> News)> Gaps()
    {
        var taken = pairs.Values.ToHashSet();
        return
        [
            .. from pair in pairs
            let olds = After(pair.Key, was.Count, pairs.ContainsKey)
            let news = After(pair.Value, now.Count, taken.Contains)
            where pairs[(pair.Key + olds.Count + 1) % was.Count] == (pair.Value + news.Count + 1) % now.Count
            select (olds, news),
        ];

        static List<int> After(int start, int count, Func<int, bool> isPaired) =>
            [.. Enumerable.Range(start + 1, count).Select(index => index % count).TakeWhile(index => !isPaired(index))];
    }
}
