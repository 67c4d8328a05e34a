using static FeatureHistory.Features.Definitions.CommonFields;

namespace FeatureHistory.Features.Kinds;

/// <summary>A profile of radius and height, turned about z.</summary>
internal sealed class RevolveKind() : ShapeKind("revolve", Profile.Field, Profile.EvenOdd, Angle, Segments)
{
    public static Field Angle { get; } = new("angle", Form.Positive, Value.Of(360));

    public override long CountFacets(Definition feature) =>
        Profile.CountEdges(feature) * Profile.CountSteps(feature[Angle].AsNumber, feature);

    public override Shape Build(Definition feature) =>
        Lofts.Revolution(
            Profile.Of(feature).Loops,
            feature[Angle].AsNumber,
            feature[Segments].AsInteger,
            feature[Profile.EvenOdd].AsFlag
        );

    public override Func<int, string> FaceNames(Definition feature) => Profile.Of(feature).FaceNames("start", "end");
}
