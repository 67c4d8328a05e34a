using Fragment = (
    FeatureHistory.Topology.Geometry.Plane Plane,
    int Outside,
    FeatureHistory.Topology.Geometry.Point[] Corners
);

namespace FeatureHistory.Topology.Shapes;

/// <summary>Cuts a solid into convex pieces along the planes of its faces, the largest first.</summary>
/// <remarks>
/// Start with the hull as one cell, which holds the faces as fragments. Cut a cell along the plane of its first
/// fragment, and hand the others to the halves. A half with no fragment left is a piece if it lies behind that plane,
/// and else empty.
/// </remarks>
internal static class ConvexPieces
{
    /// <summary>The corners of each. Pieces that are near in the list are near in space.</summary>
    public static IEnumerable<Point[]> Of(Shape solid)
    {
        var hull = Hull.Around(solid.Points);
        var faces = solid
            .Facets.Where(facet => facet.Encloses)
            .Select(facet => (Facet: facet, Lie: solid.PlaneOf(facet)))
            .ToList();
        var outer = hull.Facets.Select(hull.PlaneOf).ToHashSet();

        // The faces that lie in the hull's are borne out by every cell already.
        List<Fragment> inner =
        [
            .. faces
                .Where(face => !outer.Contains(face.Lie))
                .OrderByDescending(face => Box.Around(solid.LoopsOf(face.Facet)[0]).Girth)
                .SelectMany(face => Triangles(solid.LoopsOf(face.Facet), face.Lie.Plane, face.Lie.Outside)),
        ];
        var pending = new Stack<(List<Point[]> Cell, List<Fragment> Fragments)>();
        pending.Push(([.. hull.Facets.Select(facet => hull.LoopsOf(facet)[0])], inner));
        while (pending.TryPop(out var next))
        {
            Budget.Check();
            if (next.Fragments is not [var (plane, outside, _), ..])
            {
                yield return [.. next.Cell.SelectMany(face => face).Distinct()];
                continue;
            }

            if (Beyond(next.Fragments, plane, outside) is { Count: > 0 } ahead)
                pending.Push((Clip(next.Cell, plane, outside), ahead));
            pending.Push((Clip(next.Cell, plane, -outside), Beyond(next.Fragments, plane, -outside)));
        }
    }

    private static IEnumerable<Fragment> Triangles(Point[][] loops, Plane plane, int outside) =>
        Triangulation
            .Of(plane, outside > 0 ? loops : loops.Select(loop => Enumerable.Reverse(loop).ToArray()))
            .Select(triangle => (plane, outside, (Point[])[triangle.A, triangle.B, triangle.C]));

    private static List<Fragment> Beyond(List<Fragment> fragments, Plane plane, int side) =>
        [
            .. fragments
                .Where(fragment => Reaches(fragment.Corners, plane, side))
                .Select(fragment => fragment with { Corners = Polygons.Clip(fragment.Corners, plane, side) }),
        ];

    private static List<Point[]> Clip(List<Point[]> cell, Plane plane, int side)
    {
        List<Point[]> kept =
        [
            .. cell.Where(face => Reaches(face, plane, side)).Select(face => Polygons.Clip(face, plane, side)),
        ];
        return
        [
            .. kept,
            Hull.Outline(plane, 1, kept.SelectMany(face => face).Where(corner => plane.Side(corner) == 0)),
        ];
    }

    private static bool Reaches(Point[] corners, Plane plane, int side) =>
        Array.Exists(corners, corner => plane.Side(corner) == side);
}
