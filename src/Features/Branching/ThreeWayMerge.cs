using FeatureHistory.Features.References;

namespace FeatureHistory.Features.Branching;

/// <summary>
/// Merges two versions of a design against their ancestor. It settles in turn which features are the same, which stay
/// and in what group, their ids, their fields, and their order.
/// </summary>
internal sealed class ThreeWayMerge
{
    private readonly Conflicts conflicts;

    // For features that both sides have added: whose version counts.
    private readonly Dictionary<string, Choice> twins = [];

    // For each of their features that is taken for one of ours: our identity.
    private readonly Dictionary<string, string> others = [];

    // Their new features that stay beside one of ours with the same id.
    private readonly HashSet<string> guests = [];
    private Three<DesignVersion> sides;

    private ThreeWayMerge(Three<DesignVersion> sides, Conflicts conflicts)
    {
        this.sides = sides;
        this.conflicts = conflicts;
    }

    /// <remarks>
    /// A trial gives the merged profiles, whose sides all three versions then name by the same numbers.
    /// </remarks>
    public static DesignVersion Of(Three<DesignVersion> sides, Conflicts conflicts)
    {
        var members = sides.Ours.Members.Values.Concat(sides.Theirs.Members.Values);
        if (!members.Any(member => Renumbering.NumberedIn(member.Definition).Count > 0))
            return new ThreeWayMerge(sides, conflicts).Run();
        var trial = new ThreeWayMerge(sides, conflicts.ForTrial());
        var merged = trial.Run();
        return new ThreeWayMerge(sides.Select(side => side.NumberedAs(merged, trial.others)), conflicts).Run();
    }

    private DesignVersion Run()
    {
        PairTwins();
        var groups = new GroupMerge(sides, conflicts).Run();
        var ids = MergeIds(groups.Keys);
        sides = sides.Select(side => side.WithIds(ids.GetValueOrDefault));

        var orders = sides.Select(side => side.ByGroup());
        var members = new OrderedDictionary<string, Member>();
        var merged = groups.Keys.ToDictionary(
            identity => identity,
            identity => MergeMember(identity) with { Group = groups[identity] }
        );
        foreach (var group in groups.ToLookup(entry => entry.Value, entry => entry.Key))
        {
            var lists = orders.Select(order =>
                order[group.Key].Where(identity => groups.GetValueOrDefault(identity) == group.Key).ToList()
            );
            foreach (var identity in new OrderMerge(lists, ids, conflicts).Run().Union(group))
                members.Add(identity, merged[identity]);
        }

        return SketchMerge.Solvable(new DesignVersion(members, MergeParameters()), sides, conflicts);
    }

    // Two features that have or had one id, of which each side has only its own, are one feature.
    private void PairTwins()
    {
        var (ancestor, ours, theirs) = sides;
        var own = ours
            .Members.Where(entry => theirs[entry.Key] is null)
            .ToDictionary(entry => entry.Value.Id, entry => entry.Key);
        foreach (var (identity, member) in theirs.Members.Where(entry => ours[entry.Key] is null))
        {
            if (!own.Remove(member.Id, out var twin) && !own.Remove(ancestor[identity]?.Id ?? "", out twin))
                continue;
            if (ours[twin]!.Definition.IsGroup != member.Definition.IsGroup)
                continue;
            if (ancestor[identity] is not null && ancestor[twin] is not null)
                continue;
            if ((ancestor[identity] ?? ancestor[twin]) is null && ours[twin]!.Definition != member.Definition)
                twins[twin] = conflicts.Settle(
                    new Conflict(member.Id, Conflict.Whole, Brief(ours[twin]!), Brief(member))
                );
            if (twins.GetValueOrDefault(twin) == Choice.Both)
                guests.Add(identity);
            else
                others[identity] = twin;
        }

        sides = new(ancestor.WithIdentities(others), ours, theirs.WithIdentities(others));

        static Value.Map Brief(Member member) => new([.. member.Definition.ToValue().Entries.Skip(1)]);
    }

    private Dictionary<string, string> MergeIds(IEnumerable<string> identities)
    {
        var ids = identities.ToDictionary(identity => identity, MergeId);
        var taken = ids.Values.ToHashSet();
        var contested = ids.GroupBy(entry => entry.Value, entry => entry.Key)
            .Where(rivals => rivals.Count() > 1)
            .ToList();
        foreach (var rivals in contested)
        {
            var ordered = rivals.OrderBy(identity => sides.Ours[identity]?.Id != rivals.Key).ToList();
            var yields =
                !guests.Contains(ordered[1])
                && conflicts.Settle(new Conflict(rivals.Key, "name", Bearer(ordered[0]), Bearer(ordered[1])))
                    == Choice.Theirs;
            ordered.RemoveAt(yields ? 1 : 0);
            foreach (var loser in ordered)
                ids[loser] = Enumerable.Range(2, ids.Count).Select(number => $"{rivals.Key}-{number}").First(taken.Add);
        }

        return ids;

        Value.Text Bearer(string identity) =>
            new(
                sides.Ancestor[identity] is { } old
                    ? $"the former {old.Id}"
                    : $"a new {(sides.Ours[identity] ?? sides.Theirs[identity])!.Definition.Kind.Name}"
            );
    }

    private string MergeId(string identity)
    {
        var ids = sides.Select(side => side[identity]?.Id);
        if (ids.Ours is null || ids.Theirs is null)
            return ids.Ours ?? ids.Theirs!;
        return conflicts.Merge(ids.Ours, "id", ids, id => id is null ? Value.Null : new Value.Text(id)) ?? ids.Ours;
    }

    private Member MergeMember(string identity)
    {
        var (ancestor, ours, theirs) = sides.Select(side => side[identity]);
        if (ours is null || theirs is null)
            return ours ?? theirs!;
        if (twins.TryGetValue(identity, out var choice))
            return choice == Choice.Theirs ? theirs : ours;

        // A feature that a cherry-pick brought has no ancestor, and started out active.
        var isCancelled = new Three<bool>(ancestor?.IsCancelled ?? false, ours.IsCancelled, theirs.IsCancelled);
        var redrawn = SketchMerge.WithOurGuesses(sides, identity);
        var definition = FieldMerge.Of(new(ancestor?.Definition, ours.Definition, redrawn), conflicts);
        return ours with { Definition = definition, IsCancelled = isCancelled[isCancelled.Changer() ?? Choice.Ours] };
    }

    private Dictionary<string, Value> MergeParameters()
    {
        var merged = new Dictionary<string, Value>();
        foreach (var name in sides.Ours.Parameters.Keys.Union(sides.Theirs.Parameters.Keys))
        {
            var values = sides.Select(side => side.Parameters.GetValueOrDefault(name, Value.Null));
            var value = conflicts.Merge(null, name.TrimStart('$'), values, given => given);
            if (value != Value.Null)
                merged[name] = value;
        }

        return merged;
    }
}
