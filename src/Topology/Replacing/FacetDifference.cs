using FeatureHistory.Topology.Merging;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Replacing;

/// <summary>A facet whose outline stays as it is.</summary>
/// <param name="Piece">One of its faces in the model.</param>
/// <param name="Number">Its number in the new shape.</param>
/// <param name="Closed">The rings that it loses.</param>
/// <param name="Opened">The rings that it gains.</param>
internal sealed record KeptFacet(FaceId Piece, bool FrontIsOutside, int Number, Point[][] Closed, Point[][] Opened)
{
    public bool HasOtherRings => Closed.Length + Opened.Length > 0;
}

/// <summary>
/// How a solid differs from a primitive that is in a model, facet by facet and ring by ring. Loops are compared by
/// their points, in their direction as seen from outside, so hardly any geometry is evaluated.
/// </summary>
internal sealed class FacetDifference
{
    // Below this many uses of edges that stay, merging the whole shape costs no more.
    private const int FewestKept = 200;

    // As in Likeness.
    private const int KeptForEachRemoved = 2;

    private readonly Store store;
    private readonly WholeFaces own;
    private readonly Shape shape;
    private readonly Dictionary<Point, int> indices;

    // For each vertex of the primitive that the shape has too, its index there.
    private readonly IndexMap corners = new();

    // The shape's loops, by the least of their edges.
    private readonly Dictionary<(int From, int To), (int Facet, int Loop)> loops;
    private readonly HashSet<int> keptEdges;
    private readonly bool[] isKept;
    private int keptUses;
    private int allUses;

    private FacetDifference(Store store, int primitive, Shape shape)
    {
        this.store = store;
        this.shape = shape;
        own = new WholeFaces(store, primitive);
        indices = new Dictionary<Point, int>(shape.Points.Length);
        loops = new Dictionary<(int, int), (int, int)>(shape.Facets.Length);
        keptEdges = new HashSet<int>(shape.Points.Length + shape.Facets.Length);
        isKept = new bool[shape.Facets.Length];
    }

    public Shape Shape => shape;

    public List<KeptFacet> Kept { get; } = [];

    /// <summary>A piece of each facet that goes.</summary>
    public List<FaceId> Removed { get; } = [];

    public IEnumerable<IndexedFacet> Added => shape.Facets.Where((_, facet) => !isKept[facet]);

    /// <summary>No vertex or edge of the primitive has this number, or a greater one.</summary>
    public int FreeNumber { get; private set; }

    public bool IsSmall => keptUses >= FewestKept && keptUses > KeptForEachRemoved * (allUses - keptUses);

    public static bool MayBeSmall(Shape shape) => shape.Facets.Sum(facet => facet.Loops[0].Length) >= FewestKept;

    /// <summary>Null unless both are solids and nothing else, with no ring of one vertex, and no fill leans on it.</summary>
    public static FacetDifference? Of(Store store, int primitive, Shape shape)
    {
        var difference = new FacetDifference(store, primitive, shape);
        return difference.ReadShape() && difference.ReadPrimitive(primitive) ? difference : null;
    }

    /// <summary>Whether a cell lies in a vertex or an edge of the primitive that the shape keeps.</summary>
    public bool Survives(Cell cell) =>
        own.PartOf(cell) switch
        {
            { Kind: CellKind.Vertex } => corners[cell.Number] >= 0,
            { Kind: CellKind.Edge } edge => keptEdges.Contains(edge.Number),
            _ => false,
        };

    private static (int From, int To) KeyOf(ReadOnlySpan<int> loop, int start) =>
        (loop[start], loop[(start + 1) % loop.Length]);

    private static bool AreSimple(Point[][] rings) => rings.All(ring => ring.Distinct().Count() == ring.Length);

    private bool ReadShape()
    {
        if (shape.Wires.Length > 0)
            return false;
        var isUsed = new bool[shape.Points.Length];
        for (var facet = 0; facet < shape.Facets.Length; facet++)
        {
            var all = shape.Facets[facet].Loops;
            for (var i = 0; i < all.Length; i++)
            {
                if (all[i].Length < 3 || !shape.Facets[facet].Encloses)
                    return false;
                loops.TryAdd(KeyOf(all[i], Polygons.StartOfLeastEdge(all[i])), (facet, i));
                foreach (var corner in all[i])
                    isUsed[corner] = true;
            }
        }

        foreach (var point in shape.Points)
            indices.Add(point, indices.Count);
        return !isUsed.Contains(false);
    }

    private bool ReadPrimitive(int primitive)
    {
        foreach (var cell in store.Provenance.CellsOf(primitive))
        {
            var part = own.PartOf(cell)!.Value;
            if (cell.Kind == CellKind.Face && HasFill(cell.Face))
                return false;
            if (part.Kind != cell.Kind || part.Kind > CellKind.Edge)
                continue;
            if (cell.Kind == CellKind.Edge ? !IsOnOwnFace(cell.Edge) : !IsOnOwnEdge(cell.Vertex))
                return false;
            FreeNumber = Math.Max(FreeNumber, part.Number + 1);
            if (cell.Kind == CellKind.Vertex && indices.TryGetValue(store[cell.Vertex].Point, out var index))
                corners.Add(cell.Number, index);
        }

        // Numbers only rise, until a whole merge starts them again.
        return FreeNumber < 1 << 26 && own.FindAll().TrueForAll(Compare);
    }

    private bool HasFill(FaceId face)
    {
        foreach (var origin in store[face].Label.Origins)
            if (origin.Part == Origin.Material)
                return true;
        return false;
    }

    private bool IsOnOwnEdge(VertexId vertex)
    {
        foreach (var edge in store.EdgesAt(vertex))
            if (own.IsOwn(edge))
                return true;
        return false;
    }

    private bool IsOnOwnFace(EdgeId edge)
    {
        foreach (var use in store.CoedgesAround(edge))
            if (own.PartOf(store.FaceOf(use)) is not null)
                return true;
        return false;
    }

    private bool Compare(WholeFace face)
    {
        var piece = face.Pieces[0];
        var frontIsOutside = own.PartOf(store[piece].Back) is not null;
        var backIsOutside = own.PartOf(store[piece].Front) is not null;
        if (frontIsOutside == backIsOutside || face.Alone.Count > 0)
            return false;
        foreach (var loop in face.Loops)
            allUses += loop.Length;
        if (!TryKeep(face, frontIsOutside))
            Removed.Add(piece);
        return true;
    }

    private bool TryKeep(WholeFace face, bool frontIsOutside)
    {
        var piece = face.Pieces[0];
        var isReversed = frontIsOutside == shape.IsMirrored;
        var outline = face.Loops is [var only] ? only : OutlineOf(face);
        if (Find(outline, isReversed) is not (var facet, 0))
            return false;
        var all = shape.Facets[facet].Loops;
        var kept = new KeptFacet(piece, frontIsOutside, shape.Facets[facet].Number, [], []);
        var staying = face.Loops;
        if (all.Length > 1 || face.Loops.Count > 1)
        {
            var found = face.Loops.ToLookup(loop =>
                Find(loop, isReversed) is { } at && at.Facet == facet ? at.Loop : -1
            );
            staying = [.. face.Loops.Except(found[-1])];
            kept = kept with
            {
                Closed = [.. found[-1].Select(PointsOf)],
                Opened = [.. all.Where((_, i) => !found.Contains(i)).Select(PointsOf)],
            };
            if (!AreSimple(kept.Closed) || !AreSimple(kept.Opened))
                return false;
        }

        Kept.Add(kept);
        isKept[facet] = true;
        foreach (var loop in staying)
        {
            keptUses += loop.Length;
            foreach (var use in loop)
                keptEdges.Add(own.PartOf(store[use].Edge)!.Value.Number);
        }

        return true;
    }

    private CoedgeId[] OutlineOf(WholeFace face) =>
        face.Loops.Find(loop => store[face.Pieces[0]].Plane.RunsCounterClockwise(PointsOf(loop)))!;

    private Point[] PointsOf(CoedgeId[] loop) => Array.ConvertAll(loop, use => store[store.From(use)].Point);

    private Point[] PointsOf(int[] loop) => Array.ConvertAll(loop, corner => shape.Points[corner]);

    // The shape's loop that has the same points in the same order, if any.
    private (int Facet, int Loop)? Find(CoedgeId[] old, bool isReversed)
    {
        var loop = old.Length <= 64 ? stackalloc int[old.Length] : new int[old.Length];
        for (var i = 0; i < loop.Length; i++)
            loop[isReversed ? ^(i + 1) : i] = corners[store.From(old[i]).Value];
        var start = Polygons.StartOfLeastEdge(loop);
        if (!loops.TryGetValue(KeyOf(loop, start), out var found))
            return null;
        var other = shape.Facets[found.Facet].Loops[found.Loop];
        if (other.Length != loop.Length)
            return null;
        var otherStart = Polygons.StartOfLeastEdge(other);
        for (var i = 0; i < loop.Length; i++)
            if (loop[(start + i) % loop.Length] != other[(otherStart + i) % loop.Length])
                return null;
        return found;
    }
}
