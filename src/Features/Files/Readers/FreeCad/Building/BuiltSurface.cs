namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>A triangle of our material's boundary.</summary>
/// <param name="Names">Of the faces that it lies in, in the design's order.</param>
internal sealed record BuiltFacet(Xyz A, Xyz B, Xyz C, Sequence<string> Names)
{
    /// <summary>Outwards, and as long as the facet's area.</summary>
    public Xyz Area => (B - A).Cross(C - A) / 2;

    public Xyz Middle => (A + B + C) / 3;

    public (Xyz From, Xyz To)[] Sides => [(A, B), (B, C), (C, A)];

    public bool IsOver(Xyz point)
    {
        var normal = Area;
        return IsLeftOf(A, B) && IsLeftOf(B, C) && IsLeftOf(C, A);

        bool IsLeftOf(Xyz from, Xyz to) => (to - from).Cross(point - from).Dot(normal) > 0;
    }

    public double DistanceTo(Xyz point) =>
        IsOver(point)
            ? Math.Abs(Area.Unit.Dot(point - A))
            : Math.Min(
                point.DistanceToSegment(A, B),
                Math.Min(point.DistanceToSegment(B, C), point.DistanceToSegment(C, A))
            );
}

/// <summary>A straight piece of the edge between two of our faces.</summary>
internal sealed record BuiltSeam(Xyz From, Xyz To, BuiltFacet Left, BuiltFacet Right);

/// <summary>
/// The boundary of a group's material at one step of an import, in a tree of boxes for finding facets by place.
/// </summary>
internal sealed class BuiltSurface
{
    private const int FacetsInLeaf = 8;

    private readonly BuiltFacet[] facets;

    // Of the stretch of facets that each node has: node 1 has all, and the halves of node n are 2n and 2n + 1.
    private readonly Dictionary<int, (Xyz Low, Xyz High)> boxes = [];

    public BuiltSurface(IEnumerable<BuiltFacet> all)
    {
        facets = [.. all];
        if (facets.Length > 0)
            Divide(1, 0, facets.Length);
    }

    public IReadOnlyList<BuiltFacet> Facets => facets;

    public double Area => facets.Sum(facet => facet.Area.Length);

    public double Volume => facets.Sum(facet => facet.Area.Dot(facet.A - facets[0].A)) / 3;

    public List<BuiltSeam> Seams => field ??= SeamsAmong(facets);

    /// <summary>Those within a distance of a point, in no order.</summary>
    public IEnumerable<BuiltFacet> Near(Xyz point, double within)
    {
        var pending = new Stack<(int Node, int Start, int End)>(facets.Length > 0 ? [(1, 0, facets.Length)] : []);
        while (pending.TryPop(out var next))
        {
            var (node, start, end) = next;
            var (low, high) = boxes[node];
            if (!(Xyz.Max(low, Xyz.Min(high, point)).DistanceTo(point) <= within))
                continue;
            if (end - start > FacetsInLeaf)
            {
                pending.Push((2 * node, start, (start + end) / 2));
                pending.Push((2 * node + 1, (start + end) / 2, end));
                continue;
            }

            for (var i = start; i < end; i++)
                if (facets[i].DistanceTo(point) <= within)
                    yield return facets[i];
        }
    }

    public List<BuiltSeam> SeamsNear(Xyz point, double within) =>
        SeamsAmong([.. Near(point, within)]).FindAll(seam => point.DistanceToSegment(seam.From, seam.To) <= within);

    private static List<BuiltSeam> SeamsAmong(BuiltFacet[] some)
    {
        var open = new Dictionary<(Xyz, Xyz), BuiltFacet>();
        var seams = new List<BuiltSeam>();
        foreach (var facet in some)
        {
            foreach (var (from, to) in facet.Sides)
            {
                if (!open.Remove((to, from), out var other))
                    open[(from, to)] = facet;
                else if (!ReferenceEquals(other.Names, facet.Names) && !other.Names.Equals(facet.Names))
                    seams.Add(new BuiltSeam(from, to, facet, other));
            }
        }

        return seams;
    }

    private void Divide(int node, int start, int end)
    {
        var low = facets[start].A;
        var high = low;
        foreach (var facet in facets.AsSpan(start..end))
        {
            low = Xyz.Min(Xyz.Min(low, facet.A), Xyz.Min(facet.B, facet.C));
            high = Xyz.Max(Xyz.Max(high, facet.A), Xyz.Max(facet.B, facet.C));
        }

        boxes[node] = (low, high);
        if (end - start <= FacetsInLeaf)
            return;
        var axis = Enumerable.Range(0, 3).MaxBy(i => high[i] - low[i]);
        var places = Array.ConvertAll(facets[start..end], facet => facet.A[axis] + facet.B[axis] + facet.C[axis]);
        places.AsSpan().Sort(facets.AsSpan(start..end));
        Divide(2 * node, start, (start + end) / 2);
        Divide(2 * node + 1, (start + end) / 2, end);
    }
}
