namespace FeatureHistory.Topology.Spatial;

/// <summary>
/// Locates points in space by exact rays. A ray that grazes an edge or ends in a face's plane is given up for the next
/// of a fixed series. Their ends lie on a twisted cubic, so each obstacle can spoil only three.
/// </summary>
internal sealed class RayCaster(Store store, SpatialIndex index, FaceLocator locator)
{
    // Rays run almost along x, so that their boxes are thin.
    private const int Run = 1 << 20;

    /// <summary>The region that contains a point which lies on no face, edge or vertex.</summary>
    public RegionId RegionAt(Point point)
    {
        if (!index.Bounds.Overlaps(Box.Around(point)))
            return RegionId.Outside;
        // The nearest face tells, so the ray starts short and grows eightfold until it hits one or leaves the model.
        var whole = ExponentToLeave(index.Bounds, point);
        var exponent = whole - 9;
        for (var attempt = 1; ; attempt++)
        {
            var end = End(point, attempt, exponent);
            var faces = index
                .Near(Box.Around(point, end))
                .Where(cell => cell.Kind == CellKind.Face)
                .Select(cell => cell.Face);
            if (Hits(point, end, faces) is not { } hits)
                continue;
            if (hits.Count > 0)
            {
                var face = hits.Aggregate((a, b) => Point.Compare(a.At, b.At) <= 0 ? a : b).Face;
                return store.RegionAt(new Side(face, store[face].Plane.Side(point) > 0));
            }

            if (exponent >= whole)
                return RegionId.Outside;
            exponent += 3;
        }
    }

    /// <summary>
    /// Whether a closed surface surrounds a point that is not on it. A face that is listed twice counts as absent.
    /// </summary>
    public bool Surrounds(IReadOnlyList<FaceId> surface, Box bounds, Point point) =>
        bounds.Overlaps(Box.Around(point)) && CastOut(surface, bounds, point).Odd;

    /// <summary>Whether a closed surface surrounds the space beside one of its own faces.</summary>
    public bool Surrounds(IReadOnlyList<FaceId> surface, Box bounds, Side side)
    {
        var (odd, end) = CastOut(surface, bounds, locator.InteriorPoint(side.Face));
        var leftByFront = store[side.Face].Plane.Side(end) > 0;
        var leftByThatSide = leftByFront == side.IsFront;
        return odd == leftByThatSide;
    }

    private (bool Odd, Point End) CastOut(IReadOnlyList<FaceId> surface, Box bounds, Point point)
    {
        for (var attempt = 1; ; attempt++)
        {
            var end = End(point, attempt, ExponentToLeave(bounds, point));
            var ray = Box.Around(point, end);
            if (Hits(point, end, surface.Where(face => index.BoxOf(face).Overlaps(ray))) is { } hits)
                return (hits.Count % 2 == 1, end);
        }
    }

    // The faces that a segment passes through, or null if it is not in general position.
    private List<(FaceId Face, Point At)>? Hits(Point start, Point end, IEnumerable<FaceId> faces)
    {
        var hits = new List<(FaceId, Point)>();
        foreach (var face in faces)
        {
            var plane = store[face].Plane;
            var before = plane.Side(start);
            var after = plane.Side(end);
            if (after == 0)
                return null;
            if (before != -after || !plane.CrossingBounds(start, end).Overlaps(index.BoxOf(face)))
                continue;
            var at = plane.Crossing(start, end);
            var containment = locator.Locate(face, at);
            if (containment == Containment.OnBoundary)
                return null;
            if (containment == Containment.Inside)
                hits.Add((face, at));
        }

        return hits;
    }

    // A run of 2 to this power takes a ray beyond the box, whatever rounding did to it.
    private static int ExponentToLeave(Box bounds, Point point)
    {
        var reach = bounds.High[0] - point[0] + Math.Abs(point[0]) / Run + Math.Abs(bounds.High[0]) / Run;
        return Math.ILogB(reach + float.Epsilon) + 2;
    }

    private static Point End(Point start, int attempt, int exponent)
    {
        var direction = new Direction(Run + attempt, BigInteger.Pow(attempt, 2) + 61, BigInteger.Pow(attempt, 3) + 37);
        return exponent >= 0
            ? start.Moved((BigInteger.One << exponent) * direction, Run)
            : start.Moved(direction, (BigInteger)Run << -exponent);
    }
}
