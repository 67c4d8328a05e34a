namespace FeatureHistory.Topology.Shapes;

/// <summary>Coordinates on a flat face, in which z = 0 is exactly its plane.</summary>
public static class Frames
{
    // An axis of the owner that is this close to a wanted direction, in squared distance, stands in for it. Turns are
    // rounded, so only the owner's own axes run exactly along its edges.
    private static readonly Rational Close = new(1, BigInteger.Pow(10, 18));

    /// <summary>
    /// The frame of the faces with some numbers; null unless they lie in one plane and look one way. Its z points out
    /// of the shape or, if <paramref name="inwards"/>, into it. On a face across the owner's z, x is the owner's. On
    /// any other, y points up the owner's z and x to the right, and the origin is the face's lower left corner.
    /// </summary>
    /// <param name="owner">The map that placed the shape.</param>
    /// <param name="fromCorner">
    /// Whether a face across the owner's z has its origin at the corner too, or on the owner's z axis.
    /// </param>
    public static AffineMap? Of(Shape shape, Func<int, bool> isFace, AffineMap owner, bool inwards, bool fromCorner)
    {
        var facets = Array.FindAll(shape.Facets, facet => isFace(facet.Number));
        var points = facets
            .SelectMany(facet => facet.Loops[0])
            .Select(index => Vector.To(shape.Points[index]))
            .ToList();
        if (facets.Select(shape.NormalOf).Distinct().ToList() is not [var normal])
            return null;
        var heights = points.Select(normal.Dot);
        if (heights.Distinct().Count() > 1)
            return null;
        if (inwards)
            normal = -1 * normal;

        Vector[] axes =
        [
            .. Enumerable.Range(0, 3).Select(owner.Column).Select(axis => IsClose(axis, axis.Unit) ? axis : axis.Unit),
        ];
        var isLevel = normal.Dot(axes[0]).Sign == 0 && normal.Dot(axes[1]).Sign == 0;
        var up = axes[2].Cross(normal).IsZero ? axes[1] : axes[2];
        var x = isLevel ? axes[0] : Along(up.Cross(normal));
        var y = Along((isLevel ? owner.Handedness : 1) * normal.Cross(x));
        var z = Along(normal);
        var origin = owner.Column(3) + normal.Dot(points[0] - owner.Column(3)) / normal.Dot(z) * z;
        var frame = AffineMap.Of(x, y, z, origin);
        if (isLevel && !fromCorner)
            return frame;
        var inverse = frame.Inverse();
        var local = points.ConvertAll(point => Vector.To(inverse.Apply(point.Tip)));
        return AffineMap.Translation(local.Min(point => point.X), local.Min(point => point.Y), 0).Then(frame);

        Vector Along(Vector wanted) =>
            axes.SelectMany(axis => (Vector[])[axis, -1 * axis])
                .FirstOrDefault(
                    axis => IsClose(axis, wanted.Unit) && axis.Dot(normal).Sign == wanted.Dot(normal).Sign,
                    wanted.Unit
                );
    }

    private static bool IsClose(Vector a, Vector b) => (a - b).Dot(a - b) < Close;
}
