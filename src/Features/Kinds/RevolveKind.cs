using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>A profile of radius and height, turned about z.</summary>
internal sealed class RevolveKind() : ShapeKind("revolve", Profile.Field, Profile.EvenOdd, Angle, Segments)
{
    public static Field Angle { get; } = new("angle", Form.Positive, Value.Of(360));

    /// <summary>The true surfaces of a polygon that is turned about z.</summary>
    public static Func<int, TrueSurface> SurfacesOf(List<(Rational X, Rational Y)> polygon, int segments) =>
        number =>
            number >= 2 && TrueSurface.IsRound(segments)
                ? new ProfileSide(polygon[number - 2], polygon[(number - 1) % polygon.Count], 0).Turned()
                : TrueSurface.Plane;

    public override long CountFacets(Definition feature)
    {
        var profile = ProfileOf(feature);
        var part = Math.Min(1, feature[Angle].AsNumber.ToDouble() / 360);
        return profile.EdgeCount * (long)Math.Max(1, part * SegmentsOf(feature, profile));
    }

    public override Shape Build(Definition feature)
    {
        var profile = ProfileOf(feature);
        return Lofts.Revolution(
            profile.Loops,
            feature[Angle].AsNumber,
            SegmentsOf(feature, profile),
            feature[Profile.EvenOdd].AsFlag
        );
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
        var segments = SegmentsOf(feature, profile);
        return feature[Profile.EvenOdd].AsFlag || !TrueSurface.IsRound(segments)
            ? FlatEndsAnd(TrueSurface.FreeForm, segments)
            : profile.ByFace(TrueSurface.Plane, TrueSurface.Plane, profile.Sides.Select(side => side.Turned()));
    }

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
