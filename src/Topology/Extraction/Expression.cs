namespace FeatureHistory.Topology.Extraction;

/// <summary>How a term combines with the terms before it in its group.</summary>
public enum BooleanOp
{
    /// <summary>Masuda's ⊕.</summary>
    Add,

    /// <summary>Masuda's ⊖.</summary>
    Cut,

    /// <summary>Masuda's ⊗⁻: an intersection that drops mere contact.</summary>
    Intersect,

    Xor,

    /// <summary>Masuda's ⊗⁺: an intersection that keeps faces, edges and points of contact.</summary>
    Touch,

    /// <summary>Divides the material along the term's sheets and boundary, and adds nothing.</summary>
    Split,
}

/// <summary>
/// The Boolean expression that selects the result: a tree of terms, each group folded from first to last, starting from
/// nothing. A term stands for the primitive with its id, if the model has one; then it must have none of the term's
/// members. Changing it runs no operator.
/// </summary>
public sealed class Expression
{
    /// <summary>The id of the outermost group. As a position, it means the end of a group.</summary>
    public const int Root = 0;

    private readonly Dictionary<int, Term> terms = new() { [Root] = new Term(Root, BooleanOp.Add) };
    private readonly HashSet<Term> changed = [];

    public int ParentOf(int id) => terms[id].Parent!.Id;

    /// <summary>The term after this one in its group, or <see cref="Root"/> if it is the last.</summary>
    public int After(int id) => terms[id].Parent!.Members.ElementAtOrDefault(terms[id].Position + 1)?.Id ?? Root;

    public IEnumerable<int> MembersOf(int id) => terms[id].Members.Select(member => member.Id);

    /// <summary>Whether a term is, or lies within, one of those before another in that other's group.</summary>
    public bool Precedes(int id, int other)
    {
        for (var term = terms[id]; term is not null; term = term.Parent)
            if (term.Parent == terms[other].Parent)
                return term.Position < terms[other].Position;
        return false;
    }

    /// <summary>Orders terms depth first, a group before its members.</summary>
    public int Compare(int id, int other)
    {
        // Climb from both until they are in one group.
        var a = terms[id];
        var b = terms[other];
        var deeper = a.Depth - b.Depth;
        for (var i = 0; i < deeper; i++)
            a = a.Parent!;
        for (var i = 0; i > deeper; i--)
            b = b.Parent!;
        while (a.Parent != b.Parent)
        {
            a = a.Parent!;
            b = b.Parent!;
        }
        return a == b ? deeper : a.Position - b.Position;
    }

    public void Insert(int id, BooleanOp op, int group = Root, int before = Root)
    {
        RequirePlace(group, before);
        terms.Add(id, new Term(id, op));
        Attach(terms[id], group, before);
    }

    /// <summary>Removes a term that has no members.</summary>
    public void Remove(int id)
    {
        if (id == Root || terms[id].Members.Count > 0)
            throw new InvalidOperationException($"Term {id} still has members, or is the root.");
        Detach(terms[id]);
        terms.Remove(id);
    }

    public void Move(int id, int group, int before)
    {
        RequirePlace(group, before);
        for (var outer = terms[group]; outer is not null; outer = outer.Parent)
            if (outer.Id == id || before == id)
                throw new InvalidOperationException($"Term {id} cannot move into or before itself.");
        Detach(terms[id]);
        Attach(terms[id], group, before);
    }

    /// <summary>Sets a term's operation, and whether it counts. One that does not is as if it were not there.</summary>
    public void Set(int id, BooleanOp op, bool counts)
    {
        var term = terms[id];
        if (term.Op == op && term.Counts == counts)
            return;
        Touch(term);
        term.Op = op;
        term.Counts = counts;
        Touch(term);
    }

    /// <summary>The primitives in whose cells the value may have changed since the last call.</summary>
    internal List<int> TakeChanged()
    {
        var primitives = new List<int>();
        var pending = new Stack<Term>(changed);
        while (pending.TryPop(out var term))
        {
            primitives.Add(term.Id);
            foreach (var member in term.Members)
                if (!changed.Contains(member))
                    pending.Push(member);
        }

        changed.Clear();
        changed.TrimExcess();
        return primitives;
    }

    internal bool Has(int id) => id != Root && terms.ContainsKey(id);

    /// <summary>
    /// Whether the term, or a group around it, has an op that can make sheets, wires or points of solids.
    /// </summary>
    internal bool MayThin(int id)
    {
        for (var term = terms.GetValueOrDefault(id); term is not null; term = term.Parent)
            if (term.Op is BooleanOp.Touch or BooleanOp.Split)
                return true;
        return false;
    }

    /// <summary>The terms before one in its group.</summary>
    internal Scope Before(int id) => new(terms[id].Parent!.Id, terms[id].Position);

    /// <summary>The terms of a scope that count and all within them, any of which may have a primitive.</summary>
    internal IEnumerable<int> PrimitivesIn(Scope scope) =>
        terms[scope.Group]
            .Members.Take(scope.End)
            .Where(term => term.Counts)
            .SelectMany(term => PrimitivesIn(new Scope(term.Id)).Prepend(term.Id));

    /// <summary>Whether the inside of exactly the primitives of a label is material.</summary>
    internal bool Selects(Label label, Scope? scope = null)
    {
        var present = new (int, bool)[label.Origins.Length];
        for (var i = 0; i < present.Length; i++)
            present[i] = (label.Origins[i].Primitive, true);
        return Evaluate(present, false, scope, Combine);

        static bool Combine(bool value, BooleanOp op, bool operand) =>
            op switch
            {
                BooleanOp.Add => value | operand,
                BooleanOp.Cut => value & !operand,
                BooleanOp.Xor => value ^ operand,
                BooleanOp.Split => value,
                _ => value & operand,
            };
    }

    /// <summary>
    /// The value at a place where only some primitives are present; no other term is looked at. It is the value of
    /// the whole expression, unless a scope is given.
    /// </summary>
    internal T Evaluate<T>(
        IEnumerable<(int Primitive, T Value)> present,
        T nothing,
        Scope? only,
        Func<T, BooleanOp, T, T> combine
    )
    {
        var scope = terms[only?.Group ?? Root];
        var end = only?.End ?? int.MaxValue;
        var holding = new List<(int Depth, Term Term, T Value)>();
        foreach (var (primitive, value) in present)
            if (terms.TryGetValue(primitive, out var term) && term is { Counts: true, Parent: not null })
                holding.Add((term.Depth, term, value));

        // Fold the deepest groups first. Each takes the place of its members.
        while (holding.Count > 0)
        {
            var depth = holding.Max(entry => entry.Depth);
            if (depth == 0)
                break;
            var groups = holding
                .Where(entry => entry.Depth == depth)
                .ToLookup(entry => entry.Term.Parent!, entry => (entry.Term, entry.Value));
            if (groups.Contains(scope))
                return scope.Fold(groups[scope], nothing, end, combine);
            holding.RemoveAll(entry => entry.Depth == depth);
            foreach (var members in groups)
                if (members.Key.Counts)
                    holding.Add((depth - 1, members.Key, members.Key.Fold(members, nothing, int.MaxValue, combine)));
        }

        return nothing;
    }

    private void RequirePlace(int group, int before)
    {
        var parent = terms.GetValueOrDefault(group);
        var isPlace = parent is not null && (before == Root || terms.GetValueOrDefault(before)?.Parent == parent);
        if (!isPlace)
            throw new InvalidOperationException($"There is no place before term {before} in group {group}.");
    }

    private void Attach(Term term, int group, int before)
    {
        terms[group].Insert(term, before == Root ? terms[group].Members.Count : terms[before].Position);
        Touch(term);
    }

    private void Detach(Term term)
    {
        Touch(term);
        term.Parent!.Remove(term);
    }

    // Outside its own primitives a term is false, and that changes nothing unless it intersects.
    private void Touch(Term term)
    {
        if (term.Intersects)
            term.Parent!.ForgetIntersections();
        changed.Add(term.Intersects ? term.Parent! : term);
    }
}

/// <summary>The members of a group before a position.</summary>
internal readonly record struct Scope(int Group, int End = int.MaxValue);
