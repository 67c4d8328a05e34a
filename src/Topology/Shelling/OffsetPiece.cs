using FeatureHistory.Topology.Merging;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Shelling;

/// <summary>How one facet of a piece moves.</summary>
internal readonly record struct FacetMove(Rational Distance, TrueSurface Surface, bool IsOfCore);

/// <summary>What an island adds to the offset of the core.</summary>
/// <param name="Points">The new ones. Loops count them on from those of the core's offset.</param>
/// <param name="Rings">Each with the index of a facet of the core's offset.</param>
/// <param name="Facets">Their numbers are indices of tags.</param>
/// <param name="Tags">Their faces are those of the piece.</param>
/// <param name="Reach">All that it adds, and all the space that the island's faces pass through.</param>
internal sealed record Addition(
    Point[] Points,
    List<(int Host, int[] Ring)> Rings,
    List<IndexedFacet> Facets,
    IReadOnlyList<(int Face, TrueSurface Surface)> Tags,
    Box Reach
);

/// <summary>
/// The core of a solid with one island or none, as a solid of its own whose facets are numbered from 0. It is equal to
/// another if all that its offset depends on is, and keeps what has been worked out for it.
/// </summary>
internal sealed class OffsetPiece : IEquatable<OffsetPiece>
{
    private readonly Shape solid;
    private readonly FacetMove[] moves;
    private readonly bool inwards;
    private readonly int? roundEdges;
    private readonly int hash;
    private readonly Dictionary<bool, (TaggedSolid<(int Face, TrueSurface Surface)>?, int)> offsets = [];
    private readonly Dictionary<bool, Addition?> additions = [];
    private bool? canMoveFacets;

    public OffsetPiece(Shape solid, FacetMove[] moves, OffsetRequest request)
    {
        this.solid = solid;
        this.moves = moves;
        inwards = request.Inwards;
        roundEdges = request.RoundEdges;
        var code = default(HashCode);
        foreach (var point in solid.Points)
            code.Add(point);
        hash = code.ToHashCode();
    }

    public bool CanMoveFacets => canMoveFacets ??= Request.CanMoveFacets(solid);

    private OffsetRequest Request =>
        new(face => moves[face].Distance, face => moves[face].Surface, inwards) { RoundEdges = roundEdges };

    /// <summary>The solid is null if nothing is left, or if it cannot be made.</summary>
    /// <returns>Also how many facets had to be merged for it.</returns>
    public (TaggedSolid<(int Face, TrueSurface Surface)>? Solid, int Work) Offset(bool byFacets)
    {
        if (offsets.TryGetValue(byFacets, out var known))
            return known;
        var soup = new Soup();
        var moved = TryOffset(byFacets, soup, out _);
        return offsets[byFacets] = (moved, soup.Parts.Sum(part => part.FacetCount));
    }

    /// <summary>Null unless its offset is that of its core with more rings and facets.</summary>
    public Addition? AdditionTo(TaggedSolid<(int Face, TrueSurface Surface)> core, bool byFacets)
    {
        if (!additions.TryGetValue(byFacets, out var known))
            additions[byFacets] = known = FindAddition(core, byFacets);
        return known;
    }

    public bool Equals(OffsetPiece? other)
    {
        var isAlike =
            other is not null
            && (inwards, roundEdges, solid.IsMirrored) == (other.inwards, other.roundEdges, other.solid.IsMirrored)
            && solid.Points.AsSpan().SequenceEqual(other.solid.Points)
            && moves.AsSpan().SequenceEqual(other.moves);
        for (var facet = 0; isAlike && facet < moves.Length; facet++)
            isAlike = AreEqual(solid.Facets[facet].Loops, other!.solid.Facets[facet].Loops);
        return isAlike;
    }

    public override bool Equals(object? obj) => Equals(obj as OffsetPiece);

    public override int GetHashCode() => hash;

    private static bool AreEqual(int[][] loops, int[][] others)
    {
        var areEqual = loops.Length == others.Length;
        for (var i = 0; areEqual && i < loops.Length; i++)
            areEqual = loops[i].AsSpan().SequenceEqual(others[i]);
        return areEqual;
    }

    private TaggedSolid<(int Face, TrueSurface Surface)>? TryOffset(
        bool byFacets,
        Soup soup,
        out Func<int, int> sourceOf
    )
    {
        var faces = new OffsetFaces(solid, Request);
        sourceOf = byFacets ? face => face : faces.SourceOf;
        try
        {
            return Request.Move(solid, byFacets, faces, soup);
        }
        catch (ShapeException)
        {
            // The whole solid may fare better, and else says why not.
            return null;
        }
    }

    private Addition? FindAddition(TaggedSolid<(int Face, TrueSurface Surface)> core, bool byFacets)
    {
        var soup = new Soup();
        if (TryOffset(byFacets, soup, out var sourceOf) is not var (moved, tags))
            return null;
        var indices = new OrderedDictionary<Point, int>();
        foreach (var point in core.Shape.Points.Concat(moved.Points))
            indices.TryAdd(point, indices.Count);
        Point[] points = [.. indices.Keys.Skip(core.Shape.Points.Length)];
        var swept = soup.Parts.Where(part => !moves[sourceOf(part.Facets[0].Number)].IsOfCore);
        var reach = swept.Aggregate(Box.Around(points), (box, part) => box.With(Box.Around(part.Points)));
        var addition = new Addition(points, [], [], tags, reach);

        int[] ofCore = [.. Enumerable.Range(0, moves.Length).Where(face => moves[face].IsOfCore)];
        var unmatched = core.Shape.Facets.Index().ToDictionary(old => Cycle(old.Item.Loops[0]), old => old.Index);
        foreach (var facet in moved.Facets)
        {
            var loops = Array.ConvertAll(facet.Loops, loop => Array.ConvertAll(loop, at => indices[moved.Points[at]]));
            if (!unmatched.Remove(Cycle(loops[0]), out var host))
            {
                addition.Facets.Add(new IndexedFacet(facet.Number, loops));
                continue;
            }

            var old = core.Shape.Facets[host];
            var (face, surface) = core.Tags[old.Number];
            var rings = loops.ExceptBy(old.Loops.Select(Cycle), Cycle).ToList();
            if (tags[facet.Number] != (ofCore[face], surface) || loops.Length - rings.Count != old.Loops.Length)
                return null;
            addition.Rings.AddRange(rings.Select(ring => (host, ring)));
        }

        return unmatched.Count == 0 ? addition : null;

        static Sequence<int> Cycle(int[] loop) => [.. Polygons.FromLeastEdge(loop)];
    }
}
