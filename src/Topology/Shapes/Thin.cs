using FeatureHistory.Topology.Merging;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// The primitives that have no volume. Where their own pieces cross or touch, they are divided and joined.
/// </summary>
public static class Thin
{
    /// <summary>Planar polygons, each a face with its number in the list.</summary>
    public static Shape Sheet(params IReadOnlyList<IReadOnlyList<Point>> polygons) =>
        polygons.Count == 0
            ? throw new ShapeException("it has no polygon")
            : Compound.Of([.. polygons.Select((polygon, number) => Polygon(polygon, number, $"polygon {number}"))]);

    /// <summary>A polyline. It is closed if it ends where it starts.</summary>
    public static Shape Wire(params IReadOnlyList<Point> points) =>
        Compound.Of([.. Segments(points, "the wire").Select(segment => Segment(segment.From, segment.To))]);

    public static Shape Vertex(Point at) => new([at], []);

    internal static Shape Segment(Point from, Point to) => new([from, to], [], [(0, 1)]);

    /// <summary>A planar face whose loops are as a model's would be, the outer one first. It is not checked.</summary>
    internal static Shape Face(int number, Point[][] loops)
    {
        var indices = new OrderedDictionary<Point, int>();
        foreach (var point in loops.SelectMany(loop => loop))
            indices.TryAdd(point, indices.Count);
        int[][] rims = [.. loops.Select(loop => Array.ConvertAll(loop, point => indices[point]))];
        return new Shape([.. indices.Keys], [new IndexedFacet(number, rims) { Encloses = false }]);
    }

    internal static Shape Polygon(IEnumerable<Point> loop, int number, string name)
    {
        var corners = Polygons.WithoutRepeats(loop);
        Polygons.RequirePolygon(corners, name);
        return new Shape(
            corners,
            [new IndexedFacet(number, [.. Enumerable.Range(0, corners.Length)]) { Encloses = false }]
        );
    }

    internal static List<(Point From, Point To)> Segments(IReadOnlyList<Point> points, string name) =>
        points.Zip(points.Skip(1)).Where(ends => !ends.First.Equals(ends.Second)).ToList() is { Count: > 0 } segments
            ? segments
            : throw new ShapeException($"{name} has no length: it needs two different points");
}
