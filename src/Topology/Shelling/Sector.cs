using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// The facets at a vertex that are one smooth surface and move equally far. Their common corner moves along the true
/// normal, and by a formula that keeps it on the grid of their axis, so that planar facets stay planar.
/// </summary>
internal sealed class Sector
{
    // Lengths that differ by less than this part count as equal.
    private const double Alike = 1e-7;

    private readonly IReadOnlyList<MovingFacet> facets;

    /// <param name="weld">Gives an earlier point in place of one that all but equals it.</param>
    public Sector(Point vertex, IReadOnlyList<MovingFacet> facets, Func<Point, Point> weld)
    {
        this.facets = facets;
        Vertex = vertex;
        Leader = facets.MinBy(facet => Rank(facet.Flank.Surface.Kind))!;
        Guide = facets
            .Select(facet => facet.Flank.Surface)
            .Where(surface => surface.HasAxis)
            .MinBy(surface => Rank(surface.Kind));
        var step = UnitStep();
        Normal = step.Unit;
        Image = Distance == 0 ? vertex : Settle(OnOwnPlanes(Moved(step)), weld);
    }

    public Point Vertex { get; }

    /// <summary>The way that it moves.</summary>
    public Double3 Normal { get; }

    public Point Image { get; private set; }

    public double Distance => facets[0].Distance.ToDouble();

    public bool IsFlat => facets.All(facet => facet.Flank.IsFlat);

    /// <summary>The moved planes of its flat facets.</summary>
    public IEnumerable<MovedPlane> Planes => facets.Where(facet => facet.Flank.IsFlat).Select(facet => facet.Plane);

    /// <summary>The one of its surfaces whose axis it follows, if any has one.</summary>
    public TrueSurface? Guide { get; }

    /// <summary>The moved surface, near the image.</summary>
    public Support Support
    {
        get
        {
            var image = Double3.Of(Image);
            if (!IsAtFocus)
                return new Support(Leader.Flank.Surface, image, Normal).ThroughAnchor();

            // A cone that has shrunk to its axis goes on along that.
            var normal = Guide!.Kind == SurfaceKind.Cone ? Normal.Without(Guide.NearAxis).Unit : Normal;
            return new Support(TrueSurface.Plane, image, normal);
        }
    }

    private bool IsAtFocus => facets.Any(facet => facet.IsAtFocus);

    // The facet whose surface is best known.
    private MovingFacet Leader { get; }

    /// <summary>
    /// A point moved by a step. One within the point's meridian plane is made exactly so, and alike all round the axis.
    /// </summary>
    public static Point Stepped(Point point, Double3 step, TrueSurface? guide)
    {
        var size = step.Length;
        if (guide is not null && SpokeTo(point, guide) is var spoke && Double3.Of(spoke) is { Length: > 0 } near)
        {
            var outwards = step.Dot(near.Unit);
            var upwards = step.Dot(guide.NearAxis);
            if (Math.Abs(step.Dot(guide.NearAxis.Cross(near.Unit))) < Alike * size && near.Length > Alike * size)
                return point
                    + (
                        Snapping.Snap(outwards, size) / Snapping.Snap(near.Length) * spoke
                        + Snapping.Snap(upwards, size) * guide.ExactAxis
                    );
        }

        return point + step.Snapped(size);
    }

    /// <summary>
    /// The nearest point on up to three moved planes. Those that are all but parallel to an earlier one are left out.
    /// </summary>
    public static Point OnPlanes(Point point, Point vertex, IEnumerable<MovedPlane> planes)
    {
        const double LeastAngle = 1e-5;
        var rows = new List<(Vector Normal, Rational Miss)>();
        var kept = new List<Double3>();
        foreach (var plane in planes)
        {
            var fresh = kept.Aggregate(Double3.Along(plane.Normal), (rest, unit) => rest.Without(unit));
            if (fresh.Length < LeastAngle)
                continue;
            kept.Add(fresh.Unit);
            rows.Add((plane.Normal, plane.Height - Vector.Between(vertex, point).Dot(plane.Normal)));
        }

        if (rows.TrueForAll(row => row.Miss.Sign == 0))
            return point;
        if (rows is [var (only, miss)])
            return point + miss / only.Dot(only) * only;
        if (rows.Count == 2)
            rows.Add((rows[0].Normal.Cross(rows[1].Normal), 0));
        var (a, b, c) = (rows[0].Normal, rows[1].Normal, rows[2].Normal);
        return point
            + 1
                / a.Dot(b.Cross(c))
                * (rows[0].Miss * b.Cross(c) + rows[1].Miss * c.Cross(a) + rows[2].Miss * a.Cross(b));
    }

    public void DrawBackTo(Point image) => Image = image;

    /// <summary>The nearest point of the moved surface, by way of its axis.</summary>
    public Point Reach(Double3 target) => OnOwnPlanes(Stepped(Image, target - Double3.Of(Image), Guide));

    private static int Rank(SurfaceKind kind) =>
        kind == SurfaceKind.Torus ? (int)SurfaceKind.Sphere
        : kind == SurfaceKind.Sphere ? (int)SurfaceKind.Torus
        : (int)kind;

    private static Vector SpokeTo(Point point, TrueSurface surface)
    {
        var way = Vector.Between(surface.Origin, point);
        return way - way.Dot(surface.ExactAxis) / surface.ExactAxis.Dot(surface.ExactAxis) * surface.ExactAxis;
    }

    private Point OnOwnPlanes(Point point) => OnPlanes(point, Vertex, Planes);

    // The step that moves the surface by 1. With no true normal, it moves the facets by 1 on average.
    private Double3 UnitStep()
    {
        var place = Double3.Of(Vertex);
        var surface = Leader.Flank.Surface;
        var isApex =
            surface.Kind is SurfaceKind.Cone or SurfaceKind.Torus
            && (place - surface.NearOrigin).Without(surface.NearAxis).Length <= Alike * Distance;
        if (surface.Kind != SurfaceKind.FreeForm && !isApex)
            return Leader.Flank.NormalAt(place);
        var sum = facets.Aggregate(default(Double3), (total, facet) => total + facet.Angle * facet.Flank.Normal);
        var mean = sum.Unit;
        return facets.Sum(facet => facet.Angle) / sum.Length * mean;
    }

    // A cylinder or a sphere is scaled, which also keeps planar the facets that other faces have cut.
    private Point Moved(Double3 step)
    {
        if (IsFlat)
            return Vertex;
        if (Guide is not { Kind: SurfaceKind.Cylinder or SurfaceKind.Sphere })
            return Stepped(Vertex, Distance * step, Guide);
        var spoke = Guide.Kind == SurfaceKind.Sphere ? Vector.Between(Guide.Origin, Vertex) : SpokeTo(Vertex, Guide);
        var sign = Math.Sign(Double3.Of(spoke).Dot(step));
        return Vertex + sign * facets[0].Distance / Snapping.Snap(Guide.Radius) * spoke;
    }

    // Where a surface has shrunk to a line or a point, rounding must leave no crumbs.
    private Point Settle(Point image, Func<Point, Point> weld) => IsAtFocus ? OnOwnPlanes(weld(image)) : image;
}

/// <summary>A facet at one of its corners.</summary>
/// <param name="Flank">It faces the way that it moves.</param>
/// <param name="Plane">Where it comes to lie if it is flat.</param>
/// <param name="Angle">That of the corner.</param>
internal sealed record MovingFacet(Flank Flank, Rational Distance, MovedPlane Plane, double Angle, bool IsAtFocus);
