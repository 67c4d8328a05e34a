using FeatureHistory.Features.Sketches;
using FeatureHistory.Topology.Blending;

namespace FeatureHistory.Features.Derivation;

/// <summary>
/// Finds where the edges, vertices and other sketches that a sketch follows lie now, as seen along its z. Where there
/// are several, or a line could run either way, the one nearest to the entity's drawing counts.
/// </summary>
internal sealed class OutsideEntities(Surroundings around)
{
    // Millimetres within which a point lies on a line or a circle, and the part by which an axis may lean.
    private const double Near = 1e-6;
    private const double Upright = 1e-9;

    // So many times nearer to the drawing than any other, a place is surely the one that is meant.
    private const int Clearly = 4;

    private readonly AffineMap inwards = around.Map.Inverse();
    private readonly Dictionary<(string Face, string? After), MaterialEdges> edges = [];

    /// <summary>Where the material was read.</summary>
    public List<string> Reach { get; } = [];

    /// <summary>Warnings of entities that may have gone over to another edge or vertex.</summary>
    public List<string> Doubts { get; } = [];

    public Entity Find(Entity drawn)
    {
        try
        {
            var (faces, copy, _) = drawn.Source!;
            var candidates = copy is null ? OnMaterial(drawn, faces) : [Copied(drawn, copy)];
            var ranked = candidates.Select(AsDrawn).Distinct().OrderBy(Miss).Take(2).ToList();
            if (ranked.Count == 0)
                throw new FeatureFailure(
                    $"seen along the sketch's z, '{string.Join("' and '", faces)}' meet in no {drawn.KindName}"
                );
            if (ranked is [var best, var next] && Miss(next) < Clearly * Clearly * Miss(best))
                Doubts.Add(
                    $"'{drawn.Id}' could follow several places, and follows the nearest; draw it where it is meant"
                );
            return drawn with { Numbers = ranked[0] };
        }
        catch (FeatureFailure fault)
        {
            throw new FeatureFailure($"entity '{drawn.Id}': {fault.Message}", fault.IsWaiting);
        }

        Sequence<Rational> AsDrawn(Sequence<Rational> numbers) =>
            drawn.Kind == EntityKind.Line
                ? new[] { numbers, [numbers[2], numbers[3], numbers[0], numbers[1]] }.MinBy(Miss)!
                : numbers;

        Rational Miss(Sequence<Rational> numbers) =>
            numbers.Zip(drawn.Numbers, (a, b) => (a - b) * (a - b)).Aggregate((a, b) => a + b);
    }

    private static Sequence<Rational> NumbersOf(params IEnumerable<Point> points) =>
        [.. points.SelectMany(point => (Rational[])[point.Coordinate(0), point.Coordinate(1)])];

    private static Xy Flat(Point point) => new(point[0], point[1]);

    private static Rational Length(double length) => Decimals.Round(Decimals.Of(length), 10);

    private MaterialEdges EdgesOf(Entity drawn, int face) =>
        edges.GetOrAdd((drawn.Source!.Faces[face], drawn.Source.After), () =>
            new MaterialEdges(around, drawn.Source.Faces[face], drawn.Source.After)
        );

    private IEnumerable<Sequence<Rational>> OnMaterial(Entity drawn, Sequence<string> faces)
    {
        var own = EdgesOf(drawn, 0);
        var chains = own.Towards(faces[1]);
        Reach.Add(own.ReachWith(faces.Skip(1)));
        if (faces.Count == 3)
        {
            var corners = chains.SelectMany(CornersOf).Intersect(own.Towards(faces[2]).SelectMany(CornersOf));
            return corners.Select(corner => NumbersOf(Seen(corner)));
        }

        return drawn.Kind switch
        {
            EntityKind.Point => chains.SelectMany(PointsOf).Select(point => NumbersOf(point)),
            EntityKind.Line => chains.SelectMany(LinesOf),
            _ => chains.SelectMany(chain => CirclesOf(chain, drawn, faces, Seen)),
        };

        Point Seen(Point corner) => inwards.Apply(own.TrueCorner(corner));

        // Where it crosses the sketch's plane, and its ends.
        IEnumerable<Point> PointsOf(List<RimPiece> chain) =>
            chain.SelectMany(CrossingOf).Concat(IsClosed(chain) ? [] : [Seen(chain[0].From), Seen(chain[^1].To)]);

        // The whole chain if it looks straight, or else each of its pieces between two planes.
        IEnumerable<Sequence<Rational>> LinesOf(List<RimPiece> chain)
        {
            var points = CornersOf(chain).Select(Seen).ToList();
            var one = points.MaxBy(point => Flat(point).DistanceTo(Flat(points[0])))!;
            var other = points.MaxBy(point => Flat(point).DistanceTo(Flat(one)))!;
            if (Flat(one).DistanceTo(Flat(other)) <= Near)
                return [];
            if (points.TrueForAll(point => Flat(point).DistanceTo(Flat(one), Flat(other)) <= Near))
                return [NumbersOf(one, other)];
            var isCurved = SurfacesAt(drawn, faces).Any(surface => surface.Kind != SurfaceKind.Plane);
            return isCurved ? [] : chain.SelectMany(piece => LinesOf([piece]));
        }
    }

    private static bool IsClosed(List<RimPiece> chain) => chain[0].From.Equals(chain[^1].To);

    private static IEnumerable<Point> CornersOf(List<RimPiece> chain) =>
        chain.Select(piece => piece.From).Append(chain[^1].To);

    private IEnumerable<Point> CrossingOf(RimPiece piece)
    {
        var from = inwards.Apply(piece.From);
        var to = inwards.Apply(piece.To);
        if (from.Z.Sign * to.Z.Sign > 0 || from.Z.Sign == to.Z.Sign)
            yield break;
        var part = from.Coordinate(2) / (from.Coordinate(2) - to.Coordinate(2));
        yield return Point.At(Between(0), Between(1), 0);

        Rational Between(int axis) => from.Coordinate(axis) + part * (to.Coordinate(axis) - from.Coordinate(axis));
    }

    // Those on both sides of the edges between two faces.
    private IEnumerable<TrueSurface> SurfacesAt(Entity drawn, Sequence<string> faces) =>
        EdgesOf(drawn, 0)
            .Towards(faces[1])
            .Concat(EdgesOf(drawn, 1).Towards(faces[0]))
            .SelectMany(chain => chain)
            .Select(piece => around.SurfaceOf(piece.Beyond))
            .Distinct();

    private IEnumerable<Sequence<Rational>> CirclesOf(
        List<RimPiece> chain,
        Entity drawn,
        Sequence<string> faces,
        Func<Point, Point> see
    )
    {
        var points = CornersOf(chain).Select(see).ToList();
        if (drawn.Kind == EntityKind.Arc && IsClosed(chain))
            yield break;
        foreach (var surface in SurfacesAt(drawn, faces).Select(surface => surface.Mapped(inwards)).Where(IsAboutZ))
        {
            var centre = Flat(surface.Origin);
            var spokes = points.ConvertAll(point => Flat(point) - centre);
            var radius = surface.Kind == SurfaceKind.Cylinder ? surface.Radius : spokes[0].Length;
            if (spokes.Exists(spoke => Math.Abs(spoke.Length - radius) > Near))
                continue;
            Point[] ends = spokes[0].Cross(spokes[1]) > 0 ? [points[0], points[^1]] : [points[^1], points[0]];
            yield return [.. NumbersOf([surface.Origin, .. drawn.Kind == EntityKind.Arc ? ends : []]), Length(radius)];
        }

        static bool IsAboutZ(TrueSurface surface) =>
            surface.Kind == SurfaceKind.Sphere
            || (surface.HasAxis && Math.Abs(surface.Axis.X) + Math.Abs(surface.Axis.Y) < Upright);
    }

    private Sequence<Rational> Copied(Entity drawn, string reference)
    {
        var parts = reference.Split('/', 2);
        var other = around.Sketch(parts[0]);
        var (source, place, _) = FeatureFailure.OfInput(() => other.Solved.Find(parts[1]));
        var map = other.Map.Then(inwards);
        var points = Enumerable
            .Range(0, source.PointCount)
            .Select(source.ExactPoint)
            .Select(point => map.Apply(Point.At(point.X, point.Y, 0)))
            .ToList();
        if (place is { } only && drawn.Kind == EntityKind.Point)
            return NumbersOf(points[only]);
        var isOfArc = (drawn.Kind, source.Kind) is (EntityKind.Circle, EntityKind.Arc);
        if (place is not null || (!isOfArc && (drawn.Kind, drawn.PointCount) != (source.Kind, source.PointCount)))
            throw new FeatureFailure($"'{reference}' is no {drawn.KindName} like it");
        if (!source.HasRadius)
            return NumbersOf(points);

        var x = Xy.Of((map[0, 0], map[1, 0]));
        var y = Xy.Of((map[0, 1], map[1, 1]));
        if (Math.Abs(x.Dot(y)) + Math.Abs(x.Length - y.Length) > Upright)
            throw new FeatureFailure(
                $"'{reference}' does not lie parallel to the sketch, so it is no {drawn.KindName} there"
            );
        if (x.Cross(y) < 0 && source.Ends is var (from, to))
            (points[from], points[to]) = (points[to], points[from]);
        return [.. NumbersOf(points.Take(drawn.PointCount)), Length(x.Length) * source.Radius];
    }
}
