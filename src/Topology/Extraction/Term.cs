namespace FeatureHistory.Topology.Extraction;

/// <summary>A primitive or a group in an <see cref="Expression"/>.</summary>
internal sealed class Term(int id, BooleanOp op)
{
    private readonly List<Term> members = [];
    private Term[]? intersections;

    public int Id => id;

    public BooleanOp Op { get; set; } = op;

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

    /// <summary>The group's value when just these members are true.</summary>
    public bool Fold(IEnumerable<Term> holding)
    {
        // The last intersection with a false member empties everything before it.
        intersections ??= [.. members.Where(member => member is { Op: BooleanOp.Intersect, Counts: true })];
        var emptied = Array.FindLast(intersections, member => !holding.Contains(member))?.Position ?? -1;
        return holding.Where(member => member.Position > emptied)
            .OrderBy(member => member.Position)
            .Aggregate(false, (value, member) => member.Op switch
            {
                BooleanOp.Add => true,
                BooleanOp.Cut => false,
                BooleanOp.Xor => !value,
                _ => value,
            });
    }

    private void Renumber(int from)
    {
        for (var position = from; position < members.Count; position++) members[position].Position = position;
    }
}
