using FeatureHistory.Features.Derivation;
using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>A profile of radius and height, turned about z; or a sketch, turned about a line in its plane.</summary>
internal sealed class RevolveKind()
    : ShapeKind(
        "revolve",
        Sketched.OwnProfile,
        Sketched.Sketch,
        Sketched.Regions,
        Sketched.Unite,
        TurningAxis.Line,
        TurningAxis.Datum,
        Profile.EvenOdd,
        Angle,
        Segments,
        Reach.Symmetric,
        Reach.Reversed
    ),
        IDerivingKind
{
    public static Field Angle { get; } = new("angle", Form.Positive, Value.Of(360));

    public override IEnumerable<Alternatives> Alternatives =>
        [
            new(IsRequired: true, Sketched.OwnProfile, Sketched.Sketch),
            new(IsRequired: false, TurningAxis.Line, TurningAxis.Datum),
        ];

    /// <summary>The true surfaces of a polygon that is turned about z.</summary>
    public static Func<int, TrueSurface> SurfacesOf(List<(Rational X, Rational Y)> polygon, int segments) =>
        number =>
            number >= 2 && TrueSurface.IsRound(segments)
                ? new ProfileSide(polygon[number - 2], polygon[(number - 1) % polygon.Count], 0).Turned()
                : TrueSurface.Plane;

    public override bool Derives(Definition feature) => Sketched.Is(feature);

    public override IEnumerable<string> FaultsOf(Definition feature)
    {
        var hasAxis = (feature.Optional(TurningAxis.Line) ?? feature.Optional(TurningAxis.Datum)) is not null;
        if (hasAxis == Sketched.Is(feature))
            return Sketched.FaultsOf(feature);
        return
        [
            hasAxis
                ? "a profile turns about z, so it has no axis"
                : "axis is missing; expected a line of the sketch, x or y, or else about",
        ];
    }

    public Plan Read(Definition feature, Surroundings around)
    {
        var sketch = around.Sketch(feature[Sketched.Sketch].AsText);
        var axis = TurningAxis.Of(feature, around, sketch);
        var segments = Faceting.AboutAxis(feature, axis.Widest);
        Faceting.RequireFew([segments]);
        Limits.RequireFewFacets(segments * axis.Profiles.Sum(profile => profile.EdgeCount));
        return new Plan(
            [sketch.Fingerprint, Outcome.Write(axis.Frame), feature.Deviation, .. OwnFields.Select(feature.Optional)],
            () => Derived.Union(axis.Profiles.ConvertAll(Turned)).Mapped(axis.Frame) with { Frame = axis.Frame }
        );

        Derived Turned(Profile profile) =>
            Derived.Of(
                Build(feature, profile, segments),
                profile.FaceNames("start", "end"),
                SurfacesOf(feature, profile, segments)
            );
    }

    public override long CountFacets(Definition feature)
    {
        var profile = ProfileOf(feature);
        var part = Math.Min(1, feature[Angle].AsNumber.ToDouble() / 360);
        return profile.EdgeCount * (long)Math.Max(1, part * SegmentsOf(feature, profile));
    }

    public override Shape Build(Definition feature)
    {
        var profile = ProfileOf(feature);
        return Build(feature, profile, SegmentsOf(feature, profile));
    }

    public override Func<int, string> FaceNames(Definition feature) => ProfileOf(feature).FaceNames("start", "end");

    public override IEnumerable<int> Divisions(Definition feature)
    {
        var profile = ProfileOf(feature);
        return profile.Divisions.Append(SegmentsOf(feature, profile));
    }

    public override Func<int, TrueSurface> Surfaces(Definition feature)
    {
        var profile = ProfileOf(feature);
        return SurfacesOf(feature, profile, SegmentsOf(feature, profile));
    }

    private static Shape Build(Definition feature, Profile profile, int segments)
    {
        var angle = feature[Angle].AsNumber;
        var shape = Lofts.Revolution(profile.Loops, angle, segments, feature[Profile.EvenOdd].AsFlag);
        if (angle < 360 && feature[Reach.Symmetric].AsFlag)
            shape = shape.Mapped(AffineMap.Rotation(0, 0, -angle / 2));
        return angle < 360 && feature[Reach.Reversed].AsFlag
            ? shape.Mapped(new AffineMap(1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0))
            : shape;
    }

    private static Func<int, TrueSurface> SurfacesOf(Definition feature, Profile profile, int segments) =>
        feature[Profile.EvenOdd].AsFlag || !TrueSurface.IsRound(segments)
            ? FlatEndsAnd(TrueSurface.FreeForm, segments)
            : profile.ByFace(TrueSurface.Plane, TrueSurface.Plane, profile.Sides.Select(side => side.Turned()));

    private static Profile ProfileOf(Definition feature) =>
        new(feature[Profile.Field], radius => Faceting.OfSection(feature, Segments, radius));

    // The widest circle decides. An arc is taken at 16 points, since it may have more than can be made.
    private static int SegmentsOf(Definition feature, Profile profile)
    {
        var corners = profile
            .Sides.Where(side => side.IsSound)
            .SelectMany(side => (side with { Segments = 16 }).Points());
        return Faceting.AboutAxis(feature, corners.Select(corner => corner.X).DefaultIfEmpty().Max());
    }
}
