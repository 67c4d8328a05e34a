using FeatureHistory.Topology.Merging;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// Masuda's lift, as a primitive: all that some polygons, polylines and points pass through as they move.
/// </summary>
public static class Sweep
{
    /// <summary>
    /// A polygon gives a solid, a polyline a sheet and a point a wire. The faces are numbered in that order: for each
    /// polygon its start, its end and its sides, and then one for each segment of a polyline.
    /// </summary>
    public static Shape Lift(
        IReadOnlyList<IReadOnlyList<Point>> polygons,
        IReadOnlyList<IReadOnlyList<Point>> wires,
        IReadOnlyList<Point> points,
        (Rational X, Rational Y, Rational Z) by
    )
    {
        if (by == default)
            throw new ShapeException("it is lifted by [0, 0, 0], which is no distance");
        var move = AffineMap.Translation(by.X, by.Y, by.Z);
        var parts = new List<Shape>();
        var faces = 0;
        foreach (var (number, polygon) in polygons.Index())
        {
            parts.Add(Prism(Polygons.WithoutRepeats(polygon), move, faces, $"polygon {number}"));
            faces += parts[^1].Facets.Length;
        }

        foreach (var (number, wire) in wires.Index())
        {
            foreach (var (from, to) in Thin.Segments(wire, $"wire {number}"))
            {
                if (Plane.Through(from, to, move.Apply(to)) is null)
                    throw new ShapeException($"wire {number} is lifted along itself between {from} and {to}");
                parts.Add(Thin.Polygon([from, to, move.Apply(to), move.Apply(from)], faces++, $"wire {number}"));
            }
        }

        parts.AddRange(points.Select(point => Thin.Segment(point, move.Apply(point))));
        return parts.Count > 0
            ? Compound.Of(parts)
            : throw new ShapeException("it has no polygon, wire or point to lift");
    }

    private static Shape Prism(Point[] start, AffineMap move, int firstFace, string name)
    {
        var plane = Polygons.RequirePolygon(start, name);
        var side = plane.Side(move.Apply(start[0]));
        if (side == 0)
            throw new ShapeException($"{name} is lifted within its own plane");
        var count = start.Length;
        var rim = Enumerable.Range(0, start.Length).ToArray();
        IndexedFacet[] facets =
        [
            new(firstFace, Solids.Reversed(rim)),
            new(firstFace + 1, Array.ConvertAll(rim, i => i + count)),
            .. rim.Select(i => new IndexedFacet(
                firstFace + 2 + i,
                [i, (i + 1) % count, (i + 1) % count + count, i + count]
            )),
        ];
        var isFacingTheLift = plane.RunsCounterClockwise(start) == side > 0;
        return new Shape([.. start, .. start.Select(move.Apply)], facets, isMirrored: !isFacingTheLift);
    }
}
