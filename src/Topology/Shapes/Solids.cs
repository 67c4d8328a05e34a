using FeatureHistory.Topology.Merging;

namespace FeatureHistory.Topology.Shapes;

/// <summary>The primitives. Each says how its faces are numbered, since labels refer to them by number.</summary>
public static class Solids
{
    // Unit circles by their number of segments. A race between threads costs a recomputation.
    private static readonly Point[]?[] Circles = new Point[257][];

    /// <summary>From the origin. Its faces are bottom, top, front, right, back and left.</summary>
    public static Shape Box(Rational x, Rational y, Rational z)
    {
        RequirePositive("size", x, y, z);
        return Stack([Level(0), Level(z)]);

        Point[] Level(Rational height) =>
            [Point.At(0, 0, height), Point.At(x, 0, height), Point.At(x, y, height), Point.At(0, y, height)];
    }

    /// <summary>
    /// A cylinder, cone or frustum along z, with a vertex on +x. Face 0 is the bottom and face 1 the top, unless that
    /// end is a point; the sides are numbered from 2, counter-clockwise.
    /// </summary>
    public static Shape Frustum(Rational bottomRadius, Rational topRadius, Rational height, int segments)
    {
        RequirePositive("height", height);
        if (bottomRadius.Sign < 0 || topRadius.Sign < 0 || bottomRadius.Sign + topRadius.Sign == 0)
            throw new ShapeException("one radius must be positive, and the other positive or 0");
        var circle = UnitCircle(segments);
        return Stack([Ring(circle, bottomRadius, 0), Ring(circle, topRadius, height)]);
    }

    /// <summary>
    /// About the origin, in rings as OpenSCAD lays them, with a flat cap at each pole. Faces 0 and 1 are the caps.
    /// </summary>
    public static Shape Sphere(Rational radius, int segments)
    {
        RequirePositive("radius", radius);
        var circle = UnitCircle(segments);
        var count = (segments + 1) / 2;
        return Stack([
            .. Enumerable
                .Range(0, count)
                .Select(ring => new Rational(90 * (2 * ring + 1), count))
                .Select(angle => Ring(circle, radius * Trigonometry.Sin(angle), -radius * Trigonometry.Cos(angle))),
        ]);
    }

    /// <summary>
    /// A profile in the plane z = 0, lifted. The first loop is its outline and the others are holes; each may run
    /// either way. Faces 0 and 1 are bottom and top; the sides follow in the order of the profile's edges.
    /// </summary>
    public static Shape Prism(IReadOnlyList<IReadOnlyList<(Rational X, Rational Y)>> profile, Rational height)
    {
        RequirePositive("height", height);
        var loops = Loops(profile);
        var bottom = loops.SelectMany(loop => loop).ToArray();
        var sides = new List<IndexedFacet>();
        var rims = new List<int[]>();
        var first = 0;
        foreach (var loop in loops)
        {
            var rim = Enumerable.Range(first, loop.Length).ToArray();
            var reversed = Ground.RunsCounterClockwise(loop) != (first == 0);
            for (var i = 0; i < rim.Length; i++)
            {
                var (a, b) = reversed ? (rim[(i + 1) % rim.Length], rim[i]) : (rim[i], rim[(i + 1) % rim.Length]);
                sides.Add(new IndexedFacet(2 + sides.Count, [a, b, b + bottom.Length, a + bottom.Length]));
            }

            rims.Add(reversed ? Reversed(rim) : rim);
            first += loop.Length;
        }

        var top = new IndexedFacet(1, [.. rims.Select(rim => Array.ConvertAll(rim, index => index + bottom.Length))]);
        return new Shape(
            [.. bottom, .. bottom.Select(AffineMap.Translation(0, 0, height).Apply)],
            [new(0, [.. rims.Select(Reversed)]), top, .. sides]
        );
    }

    /// <summary>
    /// The solid that some planar faces enclose. They keep their numbers. Points that coincide are one point, and a
    /// surface that is inside out is turned.
    /// </summary>
    public static Shape Enclosed(IReadOnlyList<Point> points, IReadOnlyList<IReadOnlyList<int>> faces) =>
        Enclosure.Of(points, faces);

    internal static Plane Ground { get; } = new(0, 0, 1, 0);

    /// <summary>A profile's loops in the plane z = 0, if they are an outline with holes.</summary>
    internal static Point[][] Loops(IReadOnlyList<IReadOnlyList<(Rational X, Rational Y)>> profile)
    {
        var loops = profile
            .Select(loop => Polygons.WithoutRepeats(loop.Select(corner => Point.At(corner.X, corner.Y, 0))))
            .ToArray();
        Polygons.RequireSimple(Ground, loops, loop => loop == 0 ? "the outline" : $"loop {loop}");
        return loops;
    }

    internal static int[] Reversed(int[] loop) => [.. Enumerable.Reverse(loop)];

    private static Point[] UnitCircle(int segments)
    {
        if (segments < 3)
            throw new ShapeException("it needs 3 segments or more");
        if (segments >= Circles.Length)
            return NewCircle(segments);
        Circles[segments] ??= NewCircle(segments);
        return Circles[segments]!;
    }

    private static Point[] NewCircle(int segments) =>
        [
            .. Enumerable
                .Range(0, segments)
                .Select(i => new Rational(360L * i, segments))
                .Select(angle => Point.At(Trigonometry.Cos(angle), Trigonometry.Sin(angle), 0)),
        ];

    private static Point[] Ring(Point[] circle, Rational radius, Rational z)
    {
        if (radius.Sign == 0)
            return [Point.At(0, 0, z)];
        var map = new AffineMap(radius, 0, 0, 0, 0, radius, 0, 0, 0, 0, 1, z);
        return Array.ConvertAll(circle, map.Apply);
    }

    // Similar counter-clockwise rings, from the bottom up. The first or the last may be a single point.
    private static Shape Stack(Point[][] rings)
    {
        var corners = rings.Max(ring => ring.Length);
        var indices = new int[rings.Length][];
        var count = 0;
        for (var level = 0; level < rings.Length; level++)
        {
            indices[level] = [.. Enumerable.Range(count, rings[level].Length)];
            count += rings[level].Length;
        }

        var facets = new List<IndexedFacet>();
        if (indices[0].Length > 1)
            facets.Add(new IndexedFacet(0, Reversed(indices[0])));
        if (indices[^1].Length > 1)
            facets.Add(new IndexedFacet(1, indices[^1]));
        for (var level = 0; level + 1 < rings.Length; level++)
        {
            for (var i = 0; i < corners; i++)
            {
                int[] quad = [At(level, i), At(level, i + 1), At(level + 1, i + 1), At(level + 1, i)];
                facets.Add(new IndexedFacet(2 + level * corners + i, WithoutDoubleApex(quad)));
            }
        }

        return new Shape([.. rings.SelectMany(ring => ring)], [.. facets]);

        static int[] WithoutDoubleApex(int[] quad) =>
            quad[0] == quad[1] ? quad[1..]
            : quad[2] == quad[3] ? quad[..3]
            : quad;

        int At(int level, int corner) => indices[level][corner % indices[level].Length];
    }

    private static void RequirePositive(string name, params ReadOnlySpan<Rational> values)
    {
        foreach (var value in values)
            if (value.Sign <= 0)
                throw new ShapeException($"its {name} must be positive");
    }
}
