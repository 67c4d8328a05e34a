namespace FeatureHistory.Topology.Shapes;

/// <summary>Coordinates on a face. On a flat one, z = 0 is exactly its plane.</summary>
public static class Frames
{
    // Unit normals whose sum across the axis is shorter than this go all round it.
    private const double AllRound = 1e-6;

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

    /// <summary>
    /// A frame that touches the cylinder, cone or sphere in which the faces with some numbers lie. Its y runs along the
    /// surface and up the owner's z, and its x and z are as for a flat face. Its origin is at the level of the face
    /// that is nearest to the owner's origin, or on a sphere's equator.
    /// </summary>
    /// <param name="around">
    /// Degrees about the axis, counter-clockwise: from the owner's x or, unless the face goes all round, from its
    /// middle.
    /// </param>
    public static AffineMap Touching(
        Shape shape,
        Func<int, bool> isFace,
        TrueSurface surface,
        AffineMap owner,
        Rational around,
        bool inwards
    )
    {
        var facets = Array.FindAll(shape.Facets, facet => isFace(facet.Number));
        var isUpright = surface.ExactAxis.Dot(owner.Column(2)).Sign >= 0;
        var axis = (isUpright ? 1 : -1) * surface.ExactAxis;
        var slope = (isUpright ? 1 : -1) * Snapping.Snap(surface.Slope);
        var centre = Vector.To(surface.Origin);
        var corner = Double3.Of(shape.Points[facets[0].Loops[0][0]]);
        var normals = facets
            .Select(shape.NormalOf)
            .Distinct()
            .Select(normal => Double3.Along(normal.Direction))
            .ToList();
        var outside = surface.Probe(corner).Normal.Dot(normals[0]) > 0 ? 1 : -1;

        var start = StartAbout(axis, owner, outside * normals.Aggregate((sum, normal) => sum + normal));
        var away = Trigonometry.Cos(around) * start + Trigonometry.Sin(around) * axis.Cross(start);
        var levels = facets
            .SelectMany(facet => facet.Loops[0])
            .Select(i => LevelOf(Vector.To(shape.Points[i])))
            .ToList();
        Rational[] bounded = [levels.Min(), LevelOf(owner.Column(3)), levels.Max()];
        var level = surface.Kind == SurfaceKind.Sphere ? 0 : bounded.Order().ElementAt(1);
        var radius = Snapping.Snap(surface.Radius) + slope * level;

        var y = slope.Sign == 0 ? axis : (axis + slope * away).Unit;
        var z = (inwards ? -outside : outside) * (slope.Sign == 0 ? away : (away - slope * axis).Unit);
        return AffineMap.Of(y.Cross(z), y, z, centre + level * axis + radius * away);

        Rational LevelOf(Vector point) => (point - centre).Dot(axis) / axis.Dot(axis);
    }

    /// <summary>A frame whose z is the axis of a surface that has one.</summary>
    public static AffineMap About(TrueSurface surface) => WithZ(surface.Origin, surface.ExactAxis);

    /// <summary>A frame whose z runs along some segments, from their least end; null unless they are in line.</summary>
    public static AffineMap? Along(IReadOnlyList<(Point From, Point To)> segments)
    {
        var ends = segments.SelectMany(segment => (Point[])[segment.From, segment.To]).Order(Point.ByPlace).ToList();
        var isStraight = ends.TrueForAll(end =>
            Vector.Between(ends[0], end).Cross(Vector.Between(ends[0], ends[^1])).IsZero
        );
        return isStraight ? WithZ(ends[0], Vector.Between(ends[0], ends[^1]).Unit) : null;
    }

    private static AffineMap WithZ(Point origin, Vector z)
    {
        var x = StartAbout(z, AffineMap.Identity, default);
        return AffineMap.Of(x, z.Cross(x), z, Vector.To(origin));
    }

    // The sum of a face's normals points to its middle, unless they cancel about the axis.
    private static Vector StartAbout(Vector axis, AffineMap owner, Double3 sum)
    {
        var middle = sum.Without(Double3.Of(axis).Unit);
        if (middle.Length > AllRound)
        {
            var unit = middle.Unit;
            return Across(new Vector(Snapping.Snap(unit.X, 1), Snapping.Snap(unit.Y, 1), Snapping.Snap(unit.Z, 1)));
        }

        var isAlongX = Math.Abs(Double3.Of(owner.Column(0)).Unit.Dot(Double3.Of(axis))) > 0.9;
        return Across(owner.Column(isAlongX ? 1 : 0));

        Vector Across(Vector way)
        {
            var square = way - way.Dot(axis) / axis.Dot(axis) * axis;
            return IsClose(square, square.Unit) ? square : square.Unit;
        }
    }

    private static bool IsClose(Vector a, Vector b) => (a - b).Dot(a - b) < Close;
}
