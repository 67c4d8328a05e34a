using FeatureHistory.Features.Derivation;
using FeatureHistory.Features.Sketches;

namespace FeatureHistory.Features.Kinds;

/// <summary>The islands of a sketch as radius and height about an axis in its plane.</summary>
/// <param name="Frame">Its z is the axis, and its x points to the islands.</param>
internal sealed record TurningAxis(List<Profile> Profiles, AffineMap Frame)
{
    // Millimetres within which a point lies on the axis, and the axis in the sketch's plane.
    private const double OnAxis = 1e-7;

    /// <summary>A line of the sketch, or its x or y.</summary>
    public static Field Line { get; } = new("axis", Form.Text, Value.Null);

    /// <summary>A datum axis.</summary>
    public static Field Datum { get; } = new("about", Form.Feature, Value.Null);

    public Rational Widest => Profiles.SelectMany(profile => profile.Loops[0]).Max(point => point.X);

    public static TurningAxis Of(Definition feature, Surroundings around, PlacedSketch sketch)
    {
        var profiles = Sketched.ProfilesOf(sketch, feature, Sketched.Swept(feature));
        var (start, run) = LineOf(feature, around, sketch);
        var length = (run.X * run.X + run.Y * run.Y).SquareRoot();
        var isLevel = run.X.Sign == 0 || run.Y.Sign == 0;
        var scale = isLevel ? 1 / length : Decimals.Round(1 / length, 18);
        var offsets = profiles
            .SelectMany(profile => profile.Loops[0])
            .Select(point =>
                (Point: Xy.Of(point), Right: (Xy.Of(point) - Xy.Of(start)).Cross(Xy.Of(run)) / length.ToDouble())
            )
            .ToList();
        var left = offsets.MinBy(offset => offset.Right);
        var right = offsets.MaxBy(offset => offset.Right);
        if (left.Right < -OnAxis && right.Right > OnAxis)
            throw new FeatureFailure($"its outline lies on both sides of the axis, at {left.Point} and {right.Point}");

        var side = right.Right > OnAxis ? 1 : -1;
        var x = scale * run.X;
        var y = scale * run.Y;
        var frame = new AffineMap(side * y, 0, x, start.X, -side * x, 0, y, start.Y, 0, -side, 0, 0);
        var inwards = frame.Inverse();
        return new TurningAxis(
            profiles.ConvertAll(profile => profile.Moved(Polar, turnsOver: side < 0)),
            frame.Then(sketch.Map)
        );

        (Rational X, Rational Y) Polar((Rational X, Rational Y) point)
        {
            var seen = inwards.Apply(Point.At(point.X, point.Y, 0));
            return (Math.Abs(seen[0]) <= OnAxis ? 0 : seen.Coordinate(0), seen.Coordinate(2));
        }
    }

    private static ((Rational X, Rational Y) Start, (Rational X, Rational Y) Run) LineOf(
        Definition feature,
        Surroundings around,
        PlacedSketch sketch
    )
    {
        if (feature.Optional(Datum)?.AsText is { } id)
        {
            var map = around.DatumAxis(id).Then(sketch.Map.Inverse());
            return Math.Abs(map[2, 2].ToDouble()) + Math.Abs(map[2, 3].ToDouble()) <= OnAxis
                ? ((map[0, 3], map[1, 3]), (map[0, 2], map[1, 2]))
                : throw new FeatureFailure($"the axis '{id}' does not lie in the plane of the sketch '{sketch.Id}'");
        }

        return sketch.Line(feature[Line].AsText);
    }
}
