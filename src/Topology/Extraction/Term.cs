namespace FeatureHistory.Topology.Extraction;

/// <summary>A primitive or a group in an <see cref="Expression"/>.</summary>
internal sealed class Term(int id, BooleanOp op)
{
    private readonly List<Term> members = [];
    private Term[]? intersections;

    public int Id => id;

    public BooleanOp Op { get; set; } = op;

    public bool Intersects => Op is BooleanOp.Intersect or BooleanOp.Touch;

    public bool Counts { get; set; } = true;

    public Term? Parent { get; private set; }

    public int Position { get; private set; }

    public int Depth => Parent is null ? 0 : Parent.Depth + 1;

    public IReadOnlyList<Term> Members => members;

    public void Insert(Term member, int position)
    {
        members.Insert(position, member);
        member.Parent = this;
        Renumber(position);
    }

    public void Remove(Term member)
    {
        members.RemoveAt(member.Position);
        member.Parent = null;
        Renumber(member.Position);
    }

    public void ForgetIntersections() => intersections = null;

    /// <summary>The value of the members before a position, where just these members are present.</summary>
    public T Fold<T>(IEnumerable<(Term Term, T Value)> present, T nothing, int end, Func<T, BooleanOp, T, T> combine)
    {
        // The last intersection with an absent member empties everything before it.
        intersections ??= [.. members.Where(member => member is { Intersects: true, Counts: true })];
        var emptied = Array.FindLast(intersections, member =>
            member.Position < end && !present.Any(other => other.Term == member)
        );
        return present
            .Where(member => member.Term.Position > (emptied?.Position ?? -1) && member.Term.Position < end)
            .OrderBy(member => member.Term.Position)
            .Aggregate(nothing, (value, member) => combine(value, member.Term.Op, member.Value));
    }

    private void Renumber(int from)
    {
        for (var position = from; position < members.Count; position++)
            members[position].Position = position;
    }
}
