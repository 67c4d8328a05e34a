using Segment = (FeatureHistory.Topology.Geometry.Point From, FeatureHistory.Topology.Geometry.Point To);

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// An exact area of the plane z = 0. Every operation draws loops into one large face, and keeps pieces by their
/// winding.
/// </summary>
public sealed class Figure
{
    private Figure(Point[][][] faces) => Pieces = faces;

    public static Figure Empty { get; } = new([]);

    /// <summary>
    /// Its connected pieces, each an outline counter-clockwise and then any holes clockwise. A loop may touch itself,
    /// and has no point in line with its neighbours.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<Point>>> Faces => Pieces;

    public IEnumerable<IReadOnlyList<Point>> Loops => Pieces.SelectMany(face => face);

    public bool IsEmpty => Pieces.Length == 0;

    internal Point[][][] Pieces { get; }

    /// <summary>
    /// Where some loops, which may cross and overlap, wind counter-clockwise more often than clockwise.
    /// </summary>
    public static Figure Within(IEnumerable<IReadOnlyList<Point>> loops) =>
        Of(loops.SelectMany(Polygons.EdgesOf), turns => turns > 0);

    /// <summary>Where a way in from outside crosses the loops an odd number of times.</summary>
    public static Figure EvenOdd(IEnumerable<IReadOnlyList<Point>> loops) =>
        Of(loops.SelectMany(Polygons.EdgesOf), turns => turns % 2 != 0);

    public static Figure HullOf(IEnumerable<Point> points) =>
        Hull.Outline(Solids.Ground, 1, points) is { Length: >= 3 } outline
            ? new Figure([
                [outline],
            ])
            : Empty;

    public static Figure Union(IEnumerable<Figure> figures) =>
        figures.Where(figure => !figure.IsEmpty).ToList() switch
        {
            [var only] => only,
            var all => Within(all.SelectMany(figure => figure.Loops)),
        };

    /// <summary>A solid as seen along z.</summary>
    public static Figure ShadowOf(Shape solid) =>
        Within(
            solid
                .Facets.Where(facet => facet.Encloses && solid.NormalOf(facet).Z.Sign > 0)
                .SelectMany(solid.LoopsOf)
                .Select(loop => Array.ConvertAll(loop, point => new Point(point.X, point.Y, 0, point.W)))
        );

    /// <summary>Where a solid meets the plane z = 0, with any face that lies in it.</summary>
    public static Figure SectionOf(Shape solid)
    {
        return Of(Rim(1).Concat(Rim(-1).Select(edge => (edge.To, edge.From))), turns => turns > 0);

        // Where the surface on one side ends.
        IEnumerable<Segment> Rim(int side) =>
            solid
                .Facets.Where(facet => facet.Encloses)
                .Select(solid.LoopsOf)
                .Where(loops => Array.Exists(loops[0], point => point.Z.Sign == side))
                .SelectMany(loops =>
                    loops.SelectMany(loop => Polygons.EdgesOf(Polygons.Clip(loop, Solids.Ground, side)))
                )
                .Where(edge => edge.From.Z.IsZero && edge.To.Z.IsZero);
    }

    public Figure Minus(Figure other) =>
        other.IsEmpty ? this : Within(Loops.Concat(other.Loops.Select(loop => loop.Reverse().ToArray())));

    public Figure Intersection(Figure other) =>
        Of(Loops.Concat(other.Loops).SelectMany(Polygons.EdgesOf), turns => turns == 2);

    /// <param name="map">It must keep the plane z = 0, and which side of it is up.</param>
    public Figure Mapped(AffineMap map)
    {
        var handedness = map.Handedness;
        return handedness == 0 ? Empty : new(Array.ConvertAll(Pieces, face => Array.ConvertAll(face, MappedLoop)));

        Point[] MappedLoop(Point[] loop) => [.. (handedness > 0 ? loop : Enumerable.Reverse(loop)).Select(map.Apply)];
    }

    public IEnumerable<Meshing.Triangle> Triangulate() =>
        Pieces.SelectMany(face => Triangulation.Of(Solids.Ground, Shared(face)));

    private static Point[][] Shared(Point[][] face)
    {
        var points = face.SelectMany(loop => loop).Distinct().ToDictionary(point => point);
        return Array.ConvertAll(face, loop => Array.ConvertAll(loop, point => points[point]));
    }

    private static Figure Of(IEnumerable<Segment> edges, Func<int, bool> isInside)
    {
        // Each stretch once, from its lesser end, with the turns that it adds to its left.
        var stretches = edges
            .Where(edge => !edge.From.Equals(edge.To))
            .Select(edge =>
                Point.Compare(edge.From, edge.To) < 0
                    ? (Edge: edge, Step: 1)
                    : (Edge: (From: edge.To, To: edge.From), Step: -1)
            )
            .AggregateBy(use => use.Edge, 0, (sum, use) => sum + use.Step)
            .Where(stretch => stretch.Value != 0)
            .ToList();
        if (stretches.Count == 0)
            return Empty;
        var ends = stretches.SelectMany(stretch => (Point[])[stretch.Key.From, stretch.Key.To]);
        var farthest = ends.Max(point => Math.Max(Math.Abs(point[0]), Math.Abs(point[1])));
        var reach = 2 + (long)Math.Min(Point.Limit, farthest);
        Point[] frame =
        [
            Point.At(-reach, -reach, 0),
            Point.At(reach, -reach, 0),
            Point.At(reach, reach, 0),
            Point.At(-reach, reach, 0),
        ];
        var store = Compound.Merged([
            Thin.Polygon(frame, 0, "it"),
            .. stretches.Select(line => Thin.Segment(line.Key.From, line.Key.To)),
        ]);

        // From the piece at the frame, which nothing winds around, each edge that is crossed adds its stretches' turns.
        var corner = store.AllVertices.First(vertex => store[vertex].Point.Equals(frame[0]));
        var outermost = store.FaceOf(store.CoedgesLeaving(corner)[0]);
        var turns = new Dictionary<FaceId, int> { [outermost] = 0 };
        var pending = new Stack<FaceId>([outermost]);
        while (pending.TryPop(out var face))
        {
            foreach (var use in store.CoedgesOf(face))
            {
                var beyond = store.FaceOf(store[use].RadialNext);
                if (turns.ContainsKey(beyond))
                    continue;
                var step = store[store[use].Edge]
                    .Label.Origins.ToArray()
                    .Where(origin => origin.Primitive > 0)
                    .Sum(origin => stretches[origin.Primitive - 1].Value);
                turns[beyond] = turns[face] + (store[use].Forward ? -step : step);
                pending.Push(beyond);
            }
        }

        var inside = turns.Where(piece => isInside(piece.Value)).Select(piece => new Side(piece.Key, true));
        return new Boundary<int>(store, inside, _ => 0, (_, _) => true).ToSolid()?.Shape is { } sheet
            ? new Figure(Array.ConvertAll(sheet.Facets, sheet.LoopsOf))
            : Empty;
    }
}
