using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>A profile that is cut downwards from z = 0.</summary>
internal sealed class PocketKind() : ShapeKind("pocket", Profile.Field, Depth, ExtrudeKind.Taper, Segments)
{
    public override BooleanOp DefaultOp => BooleanOp.Cut;

    private static AffineMap Downwards { get; } = new(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0);

    /// <summary>Its face 0 is the opening, and face 1 the floor.</summary>
    public static Shape Sunk(Profile profile, Rational depth, Rational taper) =>
        Lofts.Extrusion(profile.Loops, new Rise(depth) { Taper = taper }).Mapped(Downwards);

    /// <summary>The true surfaces of <see cref="Sunk"/>.</summary>
    public static Func<int, TrueSurface> SurfacesOf(Profile profile, Rational taper)
    {
        var lifted = profile.Lifted(taper);
        return number => lifted(number).Mapped(Downwards);
    }

    public override long CountFacets(Definition feature) => Profile.Of(feature).EdgeCount;

    public override Shape Build(Definition feature) =>
        Sunk(Profile.Of(feature), DepthOf(feature), feature[ExtrudeKind.Taper].AsNumber);

    public override Func<int, string> FaceNames(Definition feature) => Profile.Of(feature).FaceNames("top", "bottom");

    public override IEnumerable<int> Divisions(Definition feature) => Profile.Of(feature).Divisions;

    public override Func<int, TrueSurface> Surfaces(Definition feature) =>
        SurfacesOf(Profile.Of(feature), feature[ExtrudeKind.Taper].AsNumber);
}
