using FeatureHistory.Features.Updating;

namespace FeatureHistory.Features.Branching;

/// <summary>
/// Merges the order of one group. Of each two members, the one comes first that a side has put first. It is a conflict
/// if that gives a cycle, or if both sides have moved one member to different places.
/// </summary>
/// <param name="lists">Each side's members, as far as they stay in the group.</param>
/// <param name="ids">By identity.</param>
internal sealed class OrderMerge(
    Three<List<string>> lists,
    IReadOnlyDictionary<string, string> ids,
    Conflicts conflicts
)
{
    // Those whose place is taken from one side alone.
    private readonly Dictionary<string, Choice> settled = [];

    public List<string> Run()
    {
        var common = lists.Ancestor.Intersect(lists.Ours).Intersect(lists.Theirs).ToList();
        var orders = Only(common);
        var order = orders.Changer() is { } only
            ? [.. orders[only]]
            : MergePairs(Only(WithoutRivalMoves(common, orders)));
        foreach (var side in (Choice[])[Choice.Ours, Choice.Theirs])
        {
            var placedBySide = lists[side]
                .FindAll(member => settled.GetValueOrDefault(member, side) == side || order.Contains(member));
            Weave(order, placedBySide);
        }

        return order;
    }

    // Puts each run of missing members where the fewest are on the wrong side of it, and of such places in the last.
    private static void Weave(List<string> order, List<string> side)
    {
        var placed = order.ToHashSet();
        var ranks = RanksOf(side);
        for (var start = 0; start < side.Count; start++)
        {
            if (placed.Contains(side[start]))
                continue;
            List<string> run = [.. side.Skip(start).TakeWhile(member => !placed.Contains(member))];
            var best = 0;
            var gain = 0;
            var mostGain = 0;
            foreach (var (i, member) in order.Index())
            {
                if (ranks.TryGetValue(member, out var rank))
                    gain += rank < start ? 1 : -1;
                if (gain >= mostGain)
                {
                    best = i + 1;
                    mostGain = gain;
                }
            }

            order.InsertRange(best, run);
            start += run.Count;
        }
    }

    private static Dictionary<string, int> RanksOf(IEnumerable<string> members) =>
        members.Index().ToDictionary(member => member.Item, member => member.Index);

    private Three<Sequence<string>> Only(List<string> members) =>
        lists.Select<Sequence<string>>(list => [.. list.Intersect(members)]);

    private List<string> WithoutRivalMoves(List<string> common, Three<Sequence<string>> orders)
    {
        var ranks = RanksOf(common);
        var moved = orders.Select(order => Ranks.Movable([.. order.Select(member => ranks[member])]));
        var anchors = common.Where((_, rank) => !moved.Ours.Contains(rank) && !moved.Theirs.Contains(rank)).ToHashSet();
        foreach (var member in common.Where((_, rank) => moved.Ours.Contains(rank) && moved.Theirs.Contains(rank)))
        {
            var onward = orders.Select(order => order.SkipWhile(other => other != member).Skip(1).ToList());
            if (onward.Ours.Find(anchors.Contains) == onward.Theirs.Find(anchors.Contains))
                continue;
            var places = onward.Select<Value>(later => new Value.Text(
                later is [var next, ..] ? $"before {ids[next]}" : "last"
            ));
            var choice = conflicts.Settle(Conflict.Over(ids[member], "order", places));
            if (choice != Choice.Ancestor)
                settled[member] = choice;
        }

        return common.FindAll(member => !settled.ContainsKey(member));
    }

    // Sorted by how many come before each, the first k are free of cycles with the rest just if those numbers add up
    // to k(k − 1)/2. This is Landau's theorem on tournaments.
    private List<string> MergePairs(Three<Sequence<string>> orders)
    {
        var members = orders.Ancestor;
        var ranks = orders.Select(RanksOf);
        var (_, ours, theirs) = ranks.Select(rank => members.Select(member => rank[member]).ToArray());
        var earlier = new int[members.Count];
        for (var i = 0; i < members.Count; i++)
        for (var j = i + 1; j < members.Count; j++)
            earlier[ours[i] > ours[j] || theirs[i] > theirs[j] ? i : j]++;

        var order = new List<string>();
        var knot = new List<string>();
        var excess = 0L;
        foreach (var (place, i) in Enumerable.Range(0, members.Count).OrderBy(i => earlier[i]).Index())
        {
            knot.Add(members[i]);
            excess += earlier[i] - place;
            if (excess > 0)
                continue;
            order.AddRange(
                knot.Count == 1 ? knot : Untie(ranks.Select(rank => knot.OrderBy(member => rank[member]).ToList()))
            );
            knot = [];
        }

        return order;
    }

    private List<string> Untie(Three<List<string>> knot)
    {
        var shown = knot.Select<Value>(order => Value.Of(order.Select(member => new Value.Text(ids[member]))));
        return knot[conflicts.Settle(Conflict.Over(ids[knot.Ours[0]], "order", shown))];
    }
}
