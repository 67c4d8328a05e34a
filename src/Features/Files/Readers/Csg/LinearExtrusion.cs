using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Files.Readers.Csg;

/// <summary>
/// The arguments of a <c>linear_extrude</c>. Versions of OpenSCAD after 2021.01 divide the edges of a profile whose
/// sides bend, which can change the volume by half.
/// </summary>
internal sealed class LinearExtrusion
{
    private const int UsualHeight = 100;

    // A unit vector is written to six digits. One whose square is this near to 1 is taken as it is written.
    private static readonly Rational Rounding = new(1, 100_000);

    private readonly CsgArguments given;
    private readonly bool isCurrent;

    public LinearExtrusion(CsgNode node, OpenScadVersion version)
    {
        Node = node;
        isCurrent = version == OpenScadVersion.Current;
        given = node.Bind("height", "center", "convexity", "twist", "slices", "scale", "segments", "v");
        Twist = given.Signed("twist");
        Scale = Array.ConvertAll(given.Sizes("scale", 2), factor => factor.Sign < 0 ? 0 : factor);
        var (x, y, z) = ReadRise();
        Height = Decimals.Writable(z);
        var shear = z.Sign > 0 ? new AffineMap(1, 0, x / z, 0, 0, 1, y / z, 0, 0, 0, 1, 0) : AffineMap.Identity;
        Placement = given.Centring(0, 0, Height).Then(shear);
    }

    public CsgNode Node { get; }

    /// <summary>Along z.</summary>
    public Rational Height { get; }

    /// <summary>Clockwise.</summary>
    public Rational Twist { get; }

    public Rational[] Scale { get; }

    /// <summary>Centres an upright extrusion, and leans it along <c>v</c>.</summary>
    public AffineMap Placement { get; }

    public bool IsPrism => Twist.Sign == 0 && Scale[0] == 1 && Scale[1] == 1;

    /// <summary>Whether its top is a line.</summary>
    public bool HasRidge => Scale.Count(factor => factor.Sign == 0) == 1;

    public bool HasBentSides => Twist.Sign != 0 || Scale[0] != Scale[1];

    /// <summary>
    /// Its layers, which follow from the longest way that a point of its profile goes unless they are given.
    /// </summary>
    public int CountSlices(IReadOnlyList<Point> points)
    {
        var asked = given.Signed("slices");
        var slices = asked >= 1 ? new Rational(asked.Floor(), 1) : SlicesByResolution(points);
        return given.Require("slices", ExtrudeKind.Slices.Form, Value.Of(slices)).AsInteger;
    }

    /// <summary>Null if the edges of its profile stay whole.</summary>
    public EdgeDivision? DivisionFor(int slices)
    {
        var segments =
            given["segments"] == Value.Null
                ? default(int?)
                : given.Require("segments", Form.Whole(0, Limits.MostFacetsOfShape), given["segments"]).AsInteger;
        if (!isCurrent || !HasBentSides || segments == 0)
            return null;
        return new EdgeDivision(given.Resolution, segments, Stretches(slices));
    }

    // Only scaling that differs between the axes makes an edge's length depend on how far it has turned.
    private List<AffineMap> Stretches(int slices)
    {
        if (Scale[0] == Scale[1])
            return [AffineMap.Identity, SectionAt(1, turn: 0)];
        return
        [
            .. Enumerable
                .Range(0, slices + 1)
                .Select(i => new Rational(i, slices))
                .Select(part => SectionAt(part, -part * Twist)),
        ];

        AffineMap SectionAt(Rational part, Rational turn) =>
            AffineMap
                .Rotation(0, 0, turn)
                .Then(
                    new AffineMap(1 + part * (Scale[0] - 1), 0, 0, 0, 0, 1 + part * (Scale[1] - 1), 0, 0, 0, 0, 1, 0)
                );
    }

    private long SlicesByResolution(IReadOnlyList<Point> points)
    {
        var height = Height.ToDouble();
        var scaleX = Scale[0].ToDouble();
        var scaleY = Scale[1].ToDouble();
        var drift = points.Max(point => Resolution.Length(point[0] * (scaleX - 1), point[1] * (scaleY - 1)));
        var stretched = given.Resolution.StretchedSlices(drift, height);
        if (Twist.Sign == 0)
            return stretched;
        var radius = points.Max(point => Resolution.Length(point[0], point[1]));
        var isEven = scaleX == scaleY;
        var twisted = given.Resolution.TwistedSlices(radius, height, Math.Abs(Twist.ToDouble()), isEven ? scaleX : 1);
        return isCurrent && !isEven ? Math.Max(twisted, stretched) : twisted;
    }

    // From the bottom to the top. With a height, v gives only the direction.
    private (Rational X, Rational Y, Rational Z) ReadRise()
    {
        var height = given.Number("height");
        if (given["v"] == Value.Null)
            return (0, 0, height ?? UsualHeight);
        var (x, y, z) = given.Require("v", Form.Vector, given["v"]).AsVector();
        var square = x * x + y * y + z * z;
        if (height is not { } length || square.Sign == 0)
            return (x, y, z);
        if (length.Sign <= 0)
            return default;
        var isUnit = square > 1 - Rounding && square < 1 + Rounding;
        var factor = isUnit ? length : length / square.SquareRoot();
        return (factor * x, factor * y, factor * z);
    }
}
