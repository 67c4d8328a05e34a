using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>A profile that is cut downwards from z = 0.</summary>
internal sealed class PocketKind() : ShapeKind("pocket", Profile.Field, Depth, ExtrudeKind.Taper, Segments)
{
    public override BooleanOp DefaultOp => BooleanOp.Cut;

    /// <summary>Its face 0 is the opening, and face 1 the floor.</summary>
    public static Shape Sunk(Profile profile, Rational depth, Rational taper) =>
        Lofts
            .Extrusion(profile.Loops, new Rise(depth) { Taper = taper })
            .Mapped(new AffineMap(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0));

    public override long CountFacets(Definition feature) => Profile.CountEdges(feature);

    public override Shape Build(Definition feature) =>
        Sunk(Profile.Of(feature), DepthOf(feature), feature[ExtrudeKind.Taper].AsNumber);

    public override Func<int, string> FaceNames(Definition feature) => Profile.Of(feature).FaceNames("top", "bottom");
}
