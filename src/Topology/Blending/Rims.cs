using FeatureHistory.Topology.Extraction;

namespace FeatureHistory.Topology.Blending;

/// <summary>A straight piece of a face's boundary. Seen from outside, the face lies to its left.</summary>
/// <param name="Beyond">The faces of primitives that the material's face on its other side lies in.</param>
public sealed record RimPiece(Point From, Point To, IReadOnlyList<Origin> Beyond);

/// <summary>Reads where a face of some material ends. It looks only at the cells of that face's primitive.</summary>
/// <param name="surfaceOf">The true surface of a piece that lies in some faces of primitives.</param>
public sealed class Rims(Material material, Func<IReadOnlyList<Origin>, TrueSurface> surfaceOf)
{
    // Millimetres by which a corner may miss a true surface, and the most steps that are taken towards it.
    private const double OnSurface = 1e-10;
    private const int MostSteps = 200;

    private readonly Store store = material.Editor.Store;
    private readonly Dictionary<Point, VertexId> corners = [];

    /// <summary>
    /// The whole boundary of some faces, in the order of its points. It has no corner where only primitives outside the
    /// material divide it.
    /// </summary>
    public IReadOnlyList<RimPiece> Of(FaceSet set)
    {
        var faces = store
            .Provenance.CellsOf(set.Primitive)
            .Where(cell => cell.Kind == CellKind.Face && material.IsBoundedBy(cell.Face))
            .Select(cell => cell.Face)
            .Where(face =>
                Array.Exists(material.OriginsOf(face), origin =>
                    origin.Primitive == set.Primitive && set.Contains(origin.Part.Number)
                )
            )
            .ToHashSet();
        var pieces = faces.SelectMany(store.CoedgesOf).Select(use => PieceAt(use, faces)).OfType<RimPiece>().ToList();
        var leaving = pieces.ToLookup(piece => piece.From);
        var continuing = pieces.Select(Continuation).OfType<RimPiece>().ToHashSet();
        var whole = pieces.Where(piece => !continuing.Contains(piece)).Select(Whole);
        return [.. whole.OrderBy(piece => piece.From, Point.ByPlace).ThenBy(piece => piece.To, Point.ByPlace)];

        RimPiece? Continuation(RimPiece piece) =>
            leaving[piece.To]
                .FirstOrDefault(next =>
                    next.Beyond.SequenceEqual(piece.Beyond) && Linear.SegmentContains(piece.From, next.To, piece.To)
                );

        RimPiece Whole(RimPiece first)
        {
            var last = first;
            while (Continuation(last) is { } next)
                last = next;
            return first with { To = last.To };
        }
    }

    /// <summary>A box around all that some faces have in common, whether it is on the material or hidden.</summary>
    public Vicinity Around(params IEnumerable<FaceSet> sets) => sets.Select(VicinityOf).Aggregate(Shared);

    /// <summary>Where the true surfaces meet whose facets meet in the end of a piece that was read.</summary>
    public Point TrueCorner(Point corner)
    {
        var faces = store
            .CoedgesLeaving(corners[corner])
            .Select(store.FaceOf)
            .Where(material.IsBoundedBy)
            .Select(face =>
                (Surface: surfaceOf(material.OriginsOf(face)), Normal: Double3.Along(store[face].Plane.Normal))
            )
            .Where(face => face.Surface.Kind != SurfaceKind.FreeForm)
            .OrderBy(face => (face.Normal.X, face.Normal.Y, face.Normal.Z))
            .ToList();
        var start = Double3.Of(corner);
        var point = start;
        for (var step = 0; step < MostSteps; step++)
        {
            var probes = faces.ConvertAll(face =>
                face.Surface.HasAxis
                    ? face.Surface.Probe(point)
                    : (Distance: (point - start).Dot(face.Normal), face.Normal)
            );
            if (probes.TrueForAll(probe => Math.Abs(probe.Distance) <= OnSurface))
                return step == 0 ? corner : Point.At(Coordinate(0), Coordinate(1), Coordinate(2));
            point -= StepOnto(probes);
        }

        return corner;

        Rational Coordinate(int axis) =>
            Math.Abs(point[axis] - start[axis]) <= OnSurface
                ? corner.Coordinate(axis)
                : Snapping.Snap(point[axis], 0.01);
    }

    private static Vicinity Shared(Vicinity a, Vicinity b) =>
        new(
            Math.Max(a.Left, b.Left),
            Math.Max(a.Front, b.Front),
            Math.Max(a.Bottom, b.Bottom),
            Math.Min(a.Right, b.Right),
            Math.Min(a.Back, b.Back),
            Math.Min(a.Top, b.Top)
        );

    // The shortest step onto some planes, found one plane at a time along what the earlier ones leave free.
    private static Double3 StepOnto(List<(double Distance, Double3 Normal)> planes)
    {
        var step = default(Double3);
        var used = new List<Double3>();
        foreach (var (distance, normal) in planes)
        {
            var free = used.Aggregate(normal, (rest, unit) => rest.Without(unit));
            if (free.Length < 1e-3)
                continue;
            step += ((distance - step.Dot(normal)) / free.Dot(normal)) * free;
            used.Add(free.Unit);
        }

        return step;
    }

    private Vicinity VicinityOf(FaceSet set) =>
        Vicinity.Around(
            from cell in store.Provenance.CellsOf(set.Primitive)
            where cell.Kind == CellKind.Face
            where
                store[cell.Face].Label.PartOf(set.Primitive) is { Kind: CellKind.Face } part
                && set.Contains(part.Number)
            from use in store.CoedgesOf(cell.Face)
            select store[store.From(use)].Point
        );

    private RimPiece? PieceAt(CoedgeId use, HashSet<FaceId> faces)
    {
        var others = store
            .CoedgesAround(store[use].Edge)
            .ToList()
            .Where(other => other != use)
            .Select(store.FaceOf)
            .Where(material.IsBoundedBy)
            .ToList();
        if (others.Count == 0 || others.TrueForAll(faces.Contains))
            return null;
        var looksForwards = material.Fills(store[store.FaceOf(use)].Back);
        var from = looksForwards ? store.From(use) : store.To(use);
        var to = looksForwards ? store.To(use) : store.From(use);
        corners[store[from].Point] = from;
        corners[store[to].Point] = to;
        return new RimPiece(store[from].Point, store[to].Point, [.. others.SelectMany(material.OriginsOf)]);
    }
}
