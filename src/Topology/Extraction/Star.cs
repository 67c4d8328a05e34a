namespace FeatureHistory.Topology.Extraction;

/// <summary>
/// A cell with all the cells that it bounds, on which Masuda's operations can be evaluated as on closed sets. It is
/// unfolded into a tree: each use of a cell is a node of its own, after the node that it lies around.
/// </summary>
internal sealed class Star
{
    private readonly Store store;
    private readonly List<(Cell Cell, int Parent)> nodes = [];

    private Star(Store store, Cell centre)
    {
        this.store = store;
        Unfold(centre, -1);
    }

    /// <summary>The cell's place in the value of the expression, or of a scope.</summary>
    public static PlaceInSet Evaluate(Store store, Expression expression, Cell cell, Scope? scope = null)
    {
        var star = new Star(store, cell);
        var primitives = new HashSet<int>();
        foreach (var node in star.nodes)
        foreach (var origin in store.LabelOf(node.Cell).Origins)
            primitives.Add(origin.Primitive);
        var present = primitives.Select(id => (id, star.Of(id)));
        var nothing = new PlaceInSet[star.nodes.Count];
        var places = expression.Evaluate(present, nothing, scope, star.Combine);
        return places[0];
    }

    private void Unfold(Cell cell, int parent)
    {
        var at = nodes.Count;
        nodes.Add((cell, parent));
        if (cell.Kind == CellKind.Face)
        {
            Unfold(store[cell.Face].Front, at);
            Unfold(store[cell.Face].Back, at);
        }
        else if (cell.Kind == CellKind.Edge)
        {
            foreach (var coedge in store.CoedgesAround(cell.Edge))
                Unfold(store.FaceOf(coedge), at);
            if (store[cell.Edge].Region != default)
                Unfold(store[cell.Edge].Region, at);
        }
        else if (cell.Kind == CellKind.Vertex)
        {
            foreach (var edge in store.EdgesAt(cell.Vertex))
                Unfold(edge, at);
            if (store[cell.Vertex].Ring != default)
                Unfold(store.RingFaceOf(cell.Vertex), at);
            if (store[cell.Vertex].Region != default)
                Unfold(store[cell.Vertex].Region, at);
        }
    }

    private PlaceInSet[] Of(int primitive) =>
        Close(i => store.LabelOf(nodes[i].Cell).PartOf(primitive) is not null, _ => false);

    private PlaceInSet[] Combine(PlaceInSet[] a, BooleanOp op, PlaceInSet[] b) =>
        op switch
        {
            BooleanOp.Add => Close(i => a[i].IsIn || b[i].IsIn, i => a[i].IsSheet || b[i].IsSheet),
            BooleanOp.Cut => Close(i => a[i].IsIn && !b[i].IsIn, i => b[i].IsIn ? b[i].IsSheet : a[i].IsSheet),
            BooleanOp.Xor => Close(i => a[i].IsIn != b[i].IsIn, i => a[i].IsSheet != b[i].IsSheet),
            BooleanOp.Touch => Close(i => a[i].IsIn && b[i].IsIn, i => a[i].IsSheet || b[i].IsSheet),
            BooleanOp.Split => Close(
                i => a[i].IsIn,
                i => a[i].IsSheet || (a[i].Around == 2 && (b[i].IsSheet || b[i].IsOnBoundary))
            ),
            _ => Close(
                i => (a[i].IsTop && b[i].IsInterior) || (b[i].IsTop && a[i].IsInterior),
                i => a[i].IsSheet || b[i].IsSheet
            ),
        };

    // Adds the boundaries of the chosen nodes. Going backwards, each node is settled before the one that it lies
    // around.
    private PlaceInSet[] Close(Func<int, bool> isChosen, Func<int, bool> isSheet)
    {
        var set = new PlaceInSet[nodes.Count];
        for (var i = nodes.Count - 1; i >= 0; i--)
        {
            var (cell, parent) = nodes[i];
            ref var own = ref set[i];
            own.IsTop = !own.IsIn && isChosen(i);
            own.IsIn |= own.IsTop;
            own.IsSheet = cell.Kind == CellKind.Face && (own.IsTop || (own.IsIn && isSheet(i)));
            own.IsOnBoundary |= own.Around == 1 && own.TopAround == 1;
            if (parent < 0 || !own.IsIn)
                continue;
            set[parent].IsIn = true;
            set[parent].IsOnBoundary |= own.IsOnBoundary;
            if (cell.Kind != nodes[parent].Cell.Kind + 1)
                continue;
            set[parent].Around++;
            if (own.IsTop)
                set[parent].TopAround++;
        }

        return set;
    }
}

/// <summary>A cell's place in a closed set of cells.</summary>
internal struct PlaceInSet
{
    public bool IsIn;

    /// <summary>It is in the set and bounds no other cell of it: Masuda's Λ(A in).</summary>
    public bool IsTop;

    /// <summary>It is a face that was a sheet when it came into the set, though it may lie in material now.</summary>
    public bool IsSheet;

    /// <summary>It is on the surface of the material, on a free edge of a sheet, or a free end of a wire.</summary>
    public bool IsOnBoundary;

    /// <summary>
    /// How many uses of it there are by cells of the set with one dimension more, and by top cells among those.
    /// </summary>
    public int Around;
    public int TopAround;

    public readonly bool IsInterior => IsIn && !IsOnBoundary;
}
