namespace FeatureHistory.Topology.Spatial;

/// <summary>A tree of boxes that takes insertions and removals, and stays good by rotating as it goes.</summary>
internal sealed class BoxTree
{
    private const int None = 0;

    private readonly Stack<int> free = [];
    private Node[] nodes = new Node[16];
    private int[] leafOfItem = [];
    private int[] pending = new int[64];
    private int used = 1;
    private int root;

    /// <summary>
    /// Builds the tree by halving, which is faster and better than inserting one by one. Reorders its argument.
    /// </summary>
    public BoxTree(Span<(int Item, Box Box)> items)
    {
        if (!items.IsEmpty)
            root = Build(items, new float[items.Length]);
    }

    public Box Bounds => root == None ? Box.Empty : nodes[root].Box;

    public Box BoxOf(int item) => nodes[leafOfItem[item]].Box;

    /// <summary>Enters an item, or moves it to a new box.</summary>
    public void Set(int item, Box box)
    {
        var old = LeafOf(item);
        if (old != None && nodes[old].Box == box)
            return;
        Remove(item);
        var leaf = NewLeaf(item, box);
        if (root == None)
        {
            root = leaf;
            return;
        }

        var sibling = BestSibling(box);
        var above = nodes[sibling].Parent;
        Replace(above, sibling, NewBranch(sibling, leaf));
        Refit(above, rotate: true);
    }

    public void Remove(int item)
    {
        var leaf = LeafOf(item);
        if (leaf == None)
            return;
        leafOfItem[item] = None;
        free.Push(leaf);
        if (leaf == root)
        {
            root = None;
            return;
        }

        var parent = nodes[leaf].Parent;
        var above = nodes[parent].Parent;
        Replace(above, parent, nodes[parent].Left == leaf ? nodes[parent].Right : nodes[parent].Left);
        free.Push(parent);
        Refit(above, rotate: false);
    }

    /// <summary>Adds to <paramref name="found"/> every item whose box overlaps this one, or lies inside it.</summary>
    public void Find(Box box, List<int> found, bool onlyInside = false)
    {
        if (root == None)
            return;
        if (pending.Length < nodes[root].Height + 2)
            pending = new int[2 * nodes[root].Height + 2];
        pending[0] = root;
        var count = 1;
        while (count > 0)
        {
            count--;
            ref var node = ref nodes[pending[count]];
            if (!node.Box.Overlaps(box))
                continue;
            if (node.Height > 0)
            {
                pending[count] = node.Left;
                pending[count + 1] = node.Right;
                count += 2;
            }
            else if (!onlyInside || box.Contains(node.Box))
            {
                found.Add(node.Left);
            }
        }
    }

    private int LeafOf(int item) => item < leafOfItem.Length ? leafOfItem[item] : None;

    private int Build(Span<(int Item, Box Box)> items, Span<float> keys)
    {
        if (items.Length == 1)
            return NewLeaf(items[0].Item, items[0].Box);
        var centres = Box.Empty;
        foreach (var (_, box) in items)
            centres = centres.With(new Box(box.Low + box.High, box.Low + box.High));
        var spread = centres.High - centres.Low;
        var axis =
            spread[0] >= spread[1] && spread[0] >= spread[2] ? 0
            : spread[1] >= spread[2] ? 1
            : 2;
        for (var i = 0; i < items.Length; i++)
            keys[i] = items[i].Box.Low[axis] + items[i].Box.High[axis];
        keys.Sort(items);
        var half = items.Length / 2;
        return NewBranch(Build(items[..half], keys[..half]), Build(items[half..], keys[half..]));
    }

    // Goes down while that promises less growth of boxes than pairing the new box with the node at hand.
    private int BestSibling(Box box)
    {
        var at = root;
        var best = root;
        var least = float.PositiveInfinity;
        var inherited = 0f;
        while (true)
        {
            ref var node = ref nodes[at];
            var joint = node.Box.With(box).Girth;
            if (inherited + joint <= least)
            {
                best = at;
                least = inherited + joint;
            }
            inherited += joint - node.Box.Girth;
            if (node.Height == 0 || inherited + box.Girth > least)
                return best;
            at = Attraction(node.Left, box).CompareTo(Attraction(node.Right, box)) <= 0 ? node.Left : node.Right;
        }
    }

    // Least growth first; of two that need none, the smaller; of equal boxes, the lower, which keeps piles of them
    // balanced.
    private (float Growth, float Girth, int Height) Attraction(int id, Box box)
    {
        ref var node = ref nodes[id];
        var joint = node.Box.With(box).Girth;
        return (node.Height == 0 ? joint - box.Girth : joint - node.Box.Girth, joint, node.Height);
    }

    private void Refit(int at, bool rotate)
    {
        for (; at != None; at = nodes[at].Parent)
        {
            if (rotate)
                Rotate(at);
            Fit(at);
        }
    }

    // Swaps a child with a grandchild on the other side, if that makes the box between them smaller.
    private void Rotate(int at)
    {
        var gain = 0f;
        var uncle = None;
        var nephew = None;
        Consider(nodes[at].Left, nodes[at].Right);
        Consider(nodes[at].Right, nodes[at].Left);
        if (uncle == None)
            return;
        var between = nodes[nephew].Parent;
        Replace(at, uncle, nephew);
        Replace(between, nephew, uncle);
        Fit(between);

        void Consider(int child, int other)
        {
            ref var branch = ref nodes[other];
            if (branch.Height == 0)
                return;
            ConsiderSwap(child, rising: branch.Left, staying: branch.Right, branch.Box.Girth);
            ConsiderSwap(child, rising: branch.Right, staying: branch.Left, branch.Box.Girth);
        }

        void ConsiderSwap(int sinking, int rising, int staying, float girth)
        {
            var saved = girth - nodes[sinking].Box.With(nodes[staying].Box).Girth;
            if (saved > gain)
            {
                gain = saved;
                uncle = sinking;
                nephew = rising;
            }
        }
    }

    private void Fit(int at)
    {
        ref var node = ref nodes[at];
        node.Box = nodes[node.Left].Box.With(nodes[node.Right].Box);
        node.Height = 1 + Math.Max(nodes[node.Left].Height, nodes[node.Right].Height);
    }

    private void Replace(int parent, int child, int replacement)
    {
        nodes[replacement].Parent = parent;
        if (parent == None)
            root = replacement;
        else if (nodes[parent].Left == child)
            nodes[parent].Left = replacement;
        else
            nodes[parent].Right = replacement;
    }

    private int NewLeaf(int item, Box box)
    {
        if (item >= leafOfItem.Length)
            Array.Resize(ref leafOfItem, Math.Max(2 * item, 64));
        var leaf = New(new Node { Box = box, Left = item });
        leafOfItem[item] = leaf;
        return leaf;
    }

    private int NewBranch(int left, int right)
    {
        var branch = New(new Node { Left = left, Right = right });
        nodes[left].Parent = branch;
        nodes[right].Parent = branch;
        Fit(branch);
        return branch;
    }

    private int New(Node node)
    {
        if (!free.TryPop(out var id))
            id = used++;
        if (id == nodes.Length)
            Array.Resize(ref nodes, 2 * id);
        nodes[id] = node;
        return id;
    }

    // A leaf has height 0, and keeps its item in Left.
    private struct Node
    {
        public Box Box;
        public int Parent,
            Left,
            Right,
            Height;
    }
}
