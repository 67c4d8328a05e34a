namespace FeatureHistory.Features.Branching;

/// <summary>
/// Settles which features a merge keeps, and the group of each, so that they form a tree. Each feature is first decided
/// by itself. That can leave members whose group has gone, and groups inside each other, which are mended until none is
/// left.
/// </summary>
internal sealed class GroupMerge(Three<DesignVersion> sides, Conflicts conflicts)
{
    private static readonly Value.Text Absent = new("absent");

    private readonly OrderedDictionary<string, string> groups = [];
    private readonly HashSet<string> dropped = [];
    private readonly HashSet<string> displaced = [];

    /// <summary>The group of each feature that stays.</summary>
    public OrderedDictionary<string, string> Run()
    {
        // A reference that only follows a new id is no change.
        var before = sides.Select(side => sides.Ancestor.WithIds(identity => side[identity]?.Id));
        foreach (var identity in sides.Ours.Members.Keys.Union(sides.Theirs.Members.Keys))
        {
            var (ancestor, ours, theirs) = sides.Select(side => side[identity]);
            if (ours is not null && theirs is not null)
            {
                groups[identity] = conflicts.Merge(
                    ours.Id,
                    "group",
                    sides.Select(side => side[identity]?.Group),
                    NameOf
                ) ?? ours.Group;
                continue;
            }

            var member = ours ?? theirs!;
            var isChanged =
                member.Id != ancestor?.Id || member != (ours is null ? before.Theirs : before.Ours)[identity];
            if (ancestor is null || (isChanged && Stays(identity, "changed")))
                groups[identity] = member.Group;
        }

        while (AdoptOrphans() || BreakCycle()) { }

        return groups;
    }

    private Value NameOf(string? group) =>
        group is null or DesignVersion.Top
            ? Value.Null
            : new Value.Text((sides.Ours[group] ?? sides.Theirs[group])!.Id);

    // One side lacks it, and the other has worked on it.
    private bool Stays(string identity, string work)
    {
        var states = sides.Select(side => side[identity] is null ? Absent : new Value.Text(work));
        var id = (sides.Ours[identity] ?? sides.Theirs[identity])!.Id;
        var stays = states[conflicts.Settle(new Conflict(id, "state", states.Ours, states.Theirs))] != Absent;
        if (!stays)
            dropped.Add(identity);
        return stays;
    }

    private bool AdoptOrphans()
    {
        var orphans = groups
            .Where(entry => entry.Value != DesignVersion.Top && !groups.ContainsKey(entry.Value))
            .ToList();
        foreach (var (identity, group) in orphans.Where(orphan => !groups.ContainsKey(orphan.Value)))
        {
            if (!dropped.Contains(group) && Stays(group, "given members"))
                groups[group] = (sides.Ours[group] ?? sides.Theirs[group])!.Group;
            else if (sides.Ours[identity] is { } ours && sides.Theirs[identity] is { } theirs)
                Displace(identity, ours.Group == group ? theirs : ours);
            else if (groups.Remove(identity))
                dropped.Add(identity);
        }

        return orphans.Count > 0;
    }

    // Each side may have moved a group into one that the other has moved into it.
    private bool BreakCycle()
    {
        var rooted = new HashSet<string> { DesignVersion.Top };
        foreach (var start in groups.Keys)
        {
            var path = new List<string>();
            for (var identity = start; !rooted.Contains(identity); identity = groups[identity])
            {
                var first = path.IndexOf(identity);
                if (first >= 0)
                    return Untangle(path[first..]);
                path.Add(identity);
            }

            rooted.UnionWith(path);
        }

        return false;
    }

    private bool Untangle(List<string> cycle)
    {
        var moved = cycle.FindAll(identity =>
            sides.Ours[identity] is { } ours && sides.Theirs[identity]?.Group is { } other && other != ours.Group
        );
        var ours = sides.Ours[moved[0]]!;
        var theirs = sides.Theirs[moved[0]]!;
        var choice = conflicts.Settle(new Conflict(ours.Id, "group", NameOf(ours.Group), NameOf(theirs.Group)));
        foreach (var identity in moved)
            Displace(identity, (choice == Choice.Theirs ? sides.Theirs : sides.Ours)[identity]!);
        return true;
    }

    // One that fits neither side's place goes to the top, so this ends.
    private void Displace(string identity, Member asIn) =>
        groups[identity] = displaced.Add(identity) ? asIn.Group : DesignVersion.Top;
}
