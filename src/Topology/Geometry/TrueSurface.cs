using System.Globalization;

namespace FeatureHistory.Topology.Geometry;

public enum SurfaceKind
{
    Plane,
    Cylinder,
    Cone,
    Sphere,
    Torus,
    FreeForm,
}

/// <summary>
/// The surface that a face's facets stand for. A plane and a free-form surface have no data: their facets say all that
/// is known. The others turn about an axis, which is exact, so that what is built on them shares their vertices.
/// </summary>
public sealed class TrueSurface : IEquatable<TrueSurface>
{
    // Lengths and directions that differ by less than this part count as equal.
    private const double Alike = 1e-9;

    private const int MostSidesOfPolygon = 12;

    private readonly Double3 origin;
    private readonly Double3 axis;

    private TrueSurface(SurfaceKind kind, Point origin, Vector axis, double radius, double second = 0)
    {
        Kind = kind;
        Origin = origin;
        ExactAxis = axis;
        Radius = radius;
        TubeRadius = kind == SurfaceKind.Torus ? second : 0;
        Slope = kind == SurfaceKind.Cone ? second : 0;
        this.origin = Double3.Of(origin);
        this.axis = Double3.Of(axis).Unit;
    }

    /// <summary>Each facet is its own true surface.</summary>
    public static TrueSurface Plane { get; } = AboutZ(SurfaceKind.Plane, 0);

    /// <summary>The facets stand for some smooth surface of none of the other kinds.</summary>
    public static TrueSurface FreeForm { get; } = AboutZ(SurfaceKind.FreeForm, 0);

    public SurfaceKind Kind { get; }

    /// <summary>Whether it is a cylinder, a cone, a sphere or a torus.</summary>
    public bool HasAxis => Kind is not (SurfaceKind.Plane or SurfaceKind.FreeForm);

    /// <summary>A point of the axis: the centre of a sphere or a torus.</summary>
    public Point Origin { get; }

    /// <summary>The axis, as a unit vector.</summary>
    public (double X, double Y, double Z) Axis => (axis.X, axis.Y, axis.Z);

    /// <summary>Of a cone, the one at <see cref="Origin"/>. Of a torus, that of the tube's middle.</summary>
    public double Radius { get; }

    public double TubeRadius { get; }

    /// <summary>How much a cone's radius grows for each unit along the axis.</summary>
    public double Slope { get; }

    /// <summary>Of length 1 but for rounding.</summary>
    internal Vector ExactAxis { get; }

    internal Double3 NearOrigin => origin;

    internal Double3 NearAxis => axis;

    /// <summary>Whether a circle of so many edges stands for a circle. Up to twelve, it is meant as a polygon.</summary>
    public static bool IsRound(int segments) => segments > MostSidesOfPolygon;

    /// <summary>About z.</summary>
    public static TrueSurface Cylinder(Rational radius) => AboutZ(SurfaceKind.Cylinder, radius.ToDouble());

    /// <summary>About z, with a radius at z = 0. With no slope it is a cylinder.</summary>
    public static TrueSurface Cone(Rational radius, Rational slope) =>
        slope.Sign == 0 ? Cylinder(radius) : AboutZ(SurfaceKind.Cone, radius.ToDouble(), slope.ToDouble());

    /// <summary>About the origin.</summary>
    public static TrueSurface Sphere(Rational radius) => AboutZ(SurfaceKind.Sphere, radius.ToDouble());

    /// <summary>About z. With no radius it is a sphere.</summary>
    public static TrueSurface Torus(Rational radius, Rational tubeRadius) =>
        Turned(Point.At(0, 0, 0), new Vector(0, 0, 1), radius.ToDouble(), tubeRadius.ToDouble());

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    public static TrueSurface Parse(string text)
    {
        var words = text.Split(' ');
        var kind = Enum.Parse<SurfaceKind>(words[0]);
        if (words.Length == 1)
            return kind == SurfaceKind.Plane ? Plane : FreeForm;
        var exact = Array.ConvertAll(words[1..7], Fraction);
        var sizes = Array.ConvertAll(words[7..], word => double.Parse(word, CultureInfo.InvariantCulture));
        return new TrueSurface(
            kind,
            Point.At(exact[0], exact[1], exact[2]),
            new Vector(exact[3], exact[4], exact[5]),
            sizes[0],
            sizes[1]
        );

        static Rational Fraction(string word)
        {
            var parts = $"{word}/1".Split('/');
            return new Rational(
                BigInteger.Parse(parts[0], CultureInfo.InvariantCulture),
                BigInteger.Parse(parts[1], CultureInfo.InvariantCulture)
            );
        }
    }

    /// <summary>The same surface elsewhere. One that the map makes oval or askew is free-form.</summary>
    public TrueSurface Mapped(AffineMap map)
    {
        if (!HasAxis)
            return this;
        Double3[] columns = [.. Enumerable.Range(0, 3).Select(column => Double3.Of(map.Column(column)))];
        var x = Image(axis.Across);
        var y = Image(axis.Cross(axis.Across));
        var z = Image(axis);
        var widening = x.Length;
        var stretching = z.Length;
        var isSquare = new[] { x.Unit.Dot(y.Unit), y.Unit.Dot(z.Unit), z.Unit.Dot(x.Unit) }.Max(Math.Abs) < Alike;
        var mayStretch = Kind is SurfaceKind.Cylinder or SurfaceKind.Cone;
        if (!isSquare || !AreAlike(widening, y.Length) || !(mayStretch || AreAlike(widening, stretching)))
            return FreeForm;

        var image = ExactAxis.X * map.Column(0) + ExactAxis.Y * map.Column(1) + ExactAxis.Z * map.Column(2);
        widening = AreAlike(widening, 1) ? 1 : widening;
        stretching = AreAlike(stretching, 1) ? 1 : stretching;
        return new TrueSurface(
            Kind,
            map.Apply(Origin),
            stretching == 1 ? image : (1 / Snapping.Snap(stretching)) * image,
            widening * Radius,
            widening * (TubeRadius + Slope / stretching)
        );

        Double3 Image(Double3 way) => way.X * columns[0] + way.Y * columns[1] + way.Z * columns[2];

        static bool AreAlike(double a, double b) => Math.Abs(a - b) <= Alike * b;
    }

    /// <summary>
    /// For a surface with an axis: its unit normal near a point, away from its axis, its centre or its tube's middle.
    /// </summary>
    public (double X, double Y, double Z) NormalAt(double x, double y, double z)
    {
        var (_, normal) = Probe(new Double3(x, y, z));
        return (normal.X, normal.Y, normal.Z);
    }

    public bool Equals(TrueSurface? other) =>
        other is not null
        && (Kind, Radius, TubeRadius, Slope) == (other.Kind, other.Radius, other.TubeRadius, other.Slope)
        && Origin.Equals(other.Origin)
        && ExactAxis == other.ExactAxis;

    public override bool Equals(object? obj) => Equals(obj as TrueSurface);

    public override int GetHashCode() => HashCode.Combine(Kind, Radius, Origin);

    /// <summary>All its data, exactly. Stored designs hold this text.</summary>
    public override string ToString()
    {
        if (!HasAxis)
            return $"{Kind}";
        var (x, y, z) = Vector.To(Origin);
        return FormattableString.Invariant(
            $"{Kind} {x} {y} {z} {ExactAxis.X} {ExactAxis.Y} {ExactAxis.Z} {Radius:R} {TubeRadius + Slope:R}"
        );
    }

    /// <summary>What a line turns into: it has a radius at the origin, and a slope.</summary>
    internal static TrueSurface Ruled(Point origin, Vector axis, double radius, double slope = 0) =>
        Math.Abs(slope) < Alike
            ? new TrueSurface(SurfaceKind.Cylinder, origin, axis, radius)
            : new TrueSurface(SurfaceKind.Cone, origin, axis, radius, slope);

    /// <summary>What a circle turns into, whose centre lies at a radius from the origin.</summary>
    internal static TrueSurface Turned(Point origin, Vector axis, double radius, double tubeRadius) =>
        Math.Abs(radius) < 100 * Alike * tubeRadius
            ? new TrueSurface(SurfaceKind.Sphere, origin, axis, tubeRadius)
            : new TrueSurface(SurfaceKind.Torus, origin, axis, radius, tubeRadius);

    /// <summary>The signed distance of a point, and the normal along which it grows.</summary>
    /// <param name="outwards">
    /// The unit vector from the axis into the half plane in which to measure, for a point that may have crossed the axis.
    /// </param>
    internal (double Distance, Double3 Normal) Probe(Double3 point, Double3? outwards = null)
    {
        var height = (point - origin).Dot(axis);
        var radial = (point - origin).Without(axis);
        var away = outwards ?? (radial.Length > 0 ? radial.Unit : axis.Across);
        var radius = radial.Dot(away);
        if (Kind is SurfaceKind.Cylinder or SurfaceKind.Cone)
        {
            var slant = Math.Sqrt(1 + Slope * Slope);
            return ((radius - Radius - Slope * height) / slant, (1 / slant) * (away - Slope * axis));
        }

        var isTorus = Kind == SurfaceKind.Torus;
        var fromMiddle = (isTorus ? radius - Radius : radius) * away + height * axis;
        return (fromMiddle.Length - (isTorus ? TubeRadius : Radius), fromMiddle.Length > 0 ? fromMiddle.Unit : away);
    }

    /// <summary>The surface at a signed distance from this one.</summary>
    internal TrueSurface Offset(double distance) =>
        Kind switch
        {
            SurfaceKind.Cylinder or SurfaceKind.Cone => Ruled(
                Origin,
                ExactAxis,
                Radius + distance * Math.Sqrt(1 + Slope * Slope),
                Slope
            ),
            SurfaceKind.Sphere => new TrueSurface(Kind, Origin, ExactAxis, Radius + distance),
            SurfaceKind.Torus => new TrueSurface(Kind, Origin, ExactAxis, Radius, TubeRadius + distance),
            _ => this,
        };

    private static TrueSurface AboutZ(SurfaceKind kind, double radius, double second = 0) =>
        new(kind, Point.At(0, 0, 0), new Vector(0, 0, 1), radius, second);
}
