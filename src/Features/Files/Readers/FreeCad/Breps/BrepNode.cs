namespace FeatureHistory.Features.Files.Readers.FreeCad;

internal enum NodeKind
{
    Compound,
    CompoundSolid,
    Solid,
    Shell,
    Face,
    Wire,
    Edge,
    Vertex,
}

/// <summary>
/// A product of powers of a file's matrices, with the first to be applied first. Open CASCADE takes two of them as the
/// same only if their factors are, and the numbers of edges and faces depend on that.
/// </summary>
internal sealed record BrepLocation(Sequence<(int Matrix, int Power)> Factors, Pose Pose)
{
    private const int MostFactors = 1000;

    public static BrepLocation None { get; } = new([], Pose.Identity);

    public BrepLocation Inverse =>
        new([.. Factors.Reverse().Select(factor => (factor.Matrix, -factor.Power))], Pose.Inverse);

    public BrepLocation Then(BrepLocation next)
    {
        if (Factors.Count == 0 || next.Factors.Count == 0)
            return Factors.Count == 0 ? next : this;
        Limits.RequireAtMost(Factors.Count + next.Factors.Count, MostFactors, "factors in a location");
        var product = new Stack<(int Matrix, int Power)>(Factors);
        foreach (var (matrix, power) in next.Factors)
        {
            var sum = product.TryPeek(out var last) && last.Matrix == matrix ? product.Pop().Power + power : power;
            if (sum != 0)
                product.Push((matrix, sum));
        }

        return new BrepLocation([.. product.Reverse()], Pose.Then(next.Pose));
    }
}

/// <summary>A curve of an edge between two parameters: in space, or on a surface.</summary>
/// <param name="Back">On a seam, the curve that is used where the edge runs backwards.</param>
internal sealed record EdgeCourse(
    BrepCurve Curve,
    BrepCurve? Back,
    BrepSurface? Surface,
    BrepLocation Location,
    double First,
    double Last
);

/// <summary>An entry in a file's table of shapes. Several others may use it, each in another place.</summary>
internal sealed class BrepNode(NodeKind kind)
{
    public NodeKind Kind => kind;

    public List<NodeUse> Children { get; } = [];

    public Xyz Point { get; set; }

    public List<EdgeCourse> Courses { get; } = [];

    public BrepSurface? Surface { get; set; }

    public BrepLocation SurfaceLocation { get; set; } = BrepLocation.None;
}

/// <param name="Sense">
/// 1 forwards, −1 reversed, and 0 for what lies inside or outside its parent and bounds nothing.
/// </param>
internal sealed record NodeUse(BrepNode Node, BrepLocation Location, int Sense)
{
    public IEnumerable<NodeUse> Children =>
        Node.Children.Select(child => new NodeUse(child.Node, child.Location.Then(Location), child.Sense * Sense));

    /// <summary>Equal for two uses of the same edge or face, whichever way they run.</summary>
    public (BrepNode, Sequence<(int, int)>) Identity => (Node, Location.Factors);

    /// <summary>
    /// All of one kind in it, each once, depth first. That is the order in which FreeCAD numbers them.
    /// </summary>
    public List<NodeUse> Find(NodeKind kind)
    {
        var found = new List<NodeUse>();
        var seen = new HashSet<(BrepNode, Sequence<(int, int)>)>();
        var pending = new Stack<NodeUse>([this]);
        while (pending.TryPop(out var use))
        {
            Budget.Check();
            if (use.Node.Kind > kind || !seen.Add(use.Identity))
                continue;
            Limits.RequireAtMost(seen.Count, Limits.MostNodes, "elements in a shape");
            if (use.Node.Kind == kind)
                found.Add(use);
            else
                foreach (var child in use.Children.Reverse())
                    pending.Push(child);
        }

        return found;
    }
}
